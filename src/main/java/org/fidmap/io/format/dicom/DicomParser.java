package org.fidmap.io.format.dicom;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of a little-endian DICOM file and puts those of {@link DicomTag} in a header.
 */
final class DicomParser {
  /** The keys of where the samples lie. */
  static final String OFFSET = "samples offset";

  static final String LENGTH = "samples length";

  private static final String IMPLICIT = "1.2.840.10008.1.2";
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");
  private static final long UNDEFINED = 0xFFFFFFFFL;
  private static final int ITEM = 0xFFFEE000;
  private static final int ITEM_END = 0xFFFEE00D;
  private static final int SEQUENCE_END = 0xFFFEE0DD;
  private static final int LONGEST_VALUE = 1024;
  private static final int LONGEST_CSA_HEADER = 4 << 20;
  private static final int SERIES_AFTER_IMAGE = 0x10;

  /**
   * Where the parser is.
   *
   * @param prefix what precedes the keys of elements here
   */
  private record Scope(String prefix, int depth, boolean explicit) {}

  private final DataInputStream in;
  private final long size;
  private final HeaderKeys header;
  private long position;
  private int csaTag = -1;
  private boolean atSamples;

  private DicomParser(DataInputStream in, long size, HeaderKeys header) {
    this.in = in;
    this.size = size;
    this.header = header;
  }

  /**
   * Fills the header up to the samples, or until it holds enough. After a fault it holds a part.
   */
  static void parse(Path file, HeaderKeys header, Predicate<HeaderKeys> enough) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      DicomParser parser = new DicomParser(in, Files.size(file), header);
      parser.skip(132);
      while (parser.position < parser.size && !parser.atSamples && !enough.test(header)) {
        int tag = parser.tag();
        parser.element(tag, new Scope("", 0, tag >>> 16 == 2 || parser.isExplicit()));
      }
    }
  }

  private boolean isExplicit() {
    String syntax = header.text(DicomTag.TRANSFER_SYNTAX.name());
    if (syntax.equals(IMPLICIT + ".2") || syntax.equals(IMPLICIT + ".1.99")) {
      throw new InputException("it is big-endian or deflated DICOM; export it uncompressed");
    }
    return !syntax.equals(IMPLICIT);
  }

  private void element(int number, Scope scope) throws IOException {
    String form = scope.explicit ? new String(bytes(2), StandardCharsets.ISO_8859_1) : "";
    long length = length(form);
    DicomTag tag = DicomTag.of(number);
    if (length == UNDEFINED || (tag != null && tag.kind == DicomTag.Kind.SEQUENCE)) {
      String prefix = tag == null ? "?/" : scope.depth == 0 ? tag + "/" : scope.prefix;
      items(length, new Scope(prefix, scope.depth + 1, scope.explicit && !form.equals("UN")));
    } else if (scope.depth == 0 && number >>> 16 == 0x0029) {
      siemensElement(number, length);
    } else if (tag == null || scope.prefix.startsWith("?")) {
      skip(length);
    } else {
      value(tag, length, scope);
    }
  }

  private long length(String form) throws IOException {
    if (form.isEmpty()) {
      return unsignedInt();
    }
    int brief = unsignedShort();
    return LONG_FORMS.contains(form) ? unsignedInt() : brief;
  }

  private void items(long length, Scope scope) throws IOException {
    if (scope.depth > SizeLimits.NESTING) {
      throw SizeLimits.nestedTooDeeply();
    }
    long end = length == UNDEFINED ? Long.MAX_VALUE : position + length;
    while (position < end) {
      int tag = tag();
      long itemLength = unsignedInt();
      if (tag == SEQUENCE_END) {
        return;
      }
      if (tag != ITEM) {
        throw new InputException(
            "a DICOM sequence is damaged at byte " + position + SizeLimits.REMEDY);
      }
      item(itemLength, scope);
    }
  }

  private void item(long length, Scope scope) throws IOException {
    long end = length == UNDEFINED ? Long.MAX_VALUE : position + length;
    while (position < end) {
      int tag = tag();
      if (tag == ITEM_END) {
        skip(4);
        return;
      }
      element(tag, scope);
    }
  }

  /** A private block's number is claimed by an element that holds its owner's name. */
  private void siemensElement(int number, long length) throws IOException {
    int element = number & 0xFFFF;
    if (element <= 0xFF && length <= LONGEST_VALUE) {
      if (text(bytes((int) length)).equals("SIEMENS CSA HEADER")) {
        csaTag = 0x00290010 | element << 8;
      }
    } else if (number == csaTag && length <= LONGEST_CSA_HEADER && CsaScan.isKindOf(header)) {
      CsaHeader.parse(bytes((int) length), header);
    } else if (number == csaTag + SERIES_AFTER_IMAGE
        && length <= LONGEST_CSA_HEADER
        && CsaScan.isKindOf(header)) {
      SiemensProtocol.parse(bytes((int) length), header);
    } else {
      skip(length);
    }
  }

  private void value(DicomTag tag, long length, Scope scope) throws IOException {
    if (tag.kind == DicomTag.Kind.SAMPLES && scope.depth == 0 && tag == samplesTag()) {
      header.add(OFFSET, Long.toString(position));
      header.add(LENGTH, Long.toString(length));
      // Only in Philips' private class do facts follow the samples.
      atSamples = tag != DicomTag.PHILIPS_SAMPLES;
      skip(atSamples ? 0 : length);
    } else if (tag.kind == DicomTag.Kind.SAMPLES || length > LONGEST_VALUE) {
      skip(length);
    } else if (tag.kind == DicomTag.Kind.TEXT) {
      for (String part : text(bytes((int) length)).split("\\\\", -1)) {
        header.add(scope.prefix + tag, part);
      }
    } else {
      ByteBuffer values = ByteBuffer.wrap(bytes((int) length)).order(ByteOrder.LITTLE_ENDIAN);
      for (String next = next(values, tag); next != null; next = next(values, tag)) {
        header.add(scope.prefix + tag, next);
      }
    }
  }

  private DicomTag samplesTag() {
    if (CsaScan.isKindOf(header)) {
      return DicomTag.CSA_SAMPLES;
    }
    return StandardScan.isPhilipsPrivate(header) ? DicomTag.PHILIPS_SAMPLES : DicomTag.SAMPLES;
  }

  private static @Nullable String next(ByteBuffer values, DicomTag tag) {
    int left = values.remaining();
    return switch (tag.kind) {
      case UINT_16 -> left < 2 ? null : Integer.toString(values.getChar());
      case UINT_32 -> left < 4 ? null : Integer.toUnsignedString(values.getInt());
      case FLOAT_32 -> left < 4 ? null : Float.toString(values.getFloat());
      default -> left < 8 ? null : Double.toString(values.getDouble());
    };
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  private int tag() throws IOException {
    int tag = Integer.rotateLeft((int) unsignedInt(), 16);
    if (tag == 0) {
      throw new InputException("the DICOM header is blank at byte " + position + SizeLimits.REMEDY);
    }
    return tag;
  }

  private int unsignedShort() throws IOException {
    advance(2);
    return Character.reverseBytes(in.readChar());
  }

  private long unsignedInt() throws IOException {
    advance(4);
    return Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
  }

  private byte[] bytes(int length) throws IOException {
    advance(length);
    return in.readNBytes(length);
  }

  private void skip(long length) throws IOException {
    advance(length);
    in.skipNBytes(length);
  }

  private void advance(long length) throws EOFException {
    if (length > size - position) {
      throw new EOFException();
    }
    position += length;
  }
}
