package org.fidmap.io.format.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.signal.InputException;

/** Siemens' private header inside DICOM: named entries, each with items of text. */
final class CsaHeader {
  /** What precedes the names of the entries in a header. */
  static final String PREFIX = "csa/";

  private static final int ENTRY_BYTES = 84;
  private static final int ITEM_BYTES = 16;

  private CsaHeader() {}

  static void parse(byte[] content, HeaderKeys header) {
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    if (content.length < 16 || !text(content, 0, 4).equals("SV10")) {
      throw new InputException(
          "its Siemens CSA header is damaged or of the old kind; export the scan as RDA");
    }
    int at = 16;
    for (int entry = 0; entry < bytes.getInt(8); entry++) {
      require(ENTRY_BYTES, at, content);
      String key = PREFIX + text(content, at, 64);
      int items = bytes.getInt(at + 76);
      at += ENTRY_BYTES;
      for (int item = 0; item < items; item++) {
        require(ITEM_BYTES, at, content);
        int length = bytes.getInt(at + 4);
        at += ITEM_BYTES;
        require(length, at, content);
        header.add(key, text(content, at, length));
        at += (length + 3) & ~3;
      }
    }
  }

  private static void require(int length, int at, byte[] content) {
    if (length < 0 || length > content.length - at) {
      throw new InputException("its Siemens CSA header is damaged" + SizeLimits.REMEDY);
    }
  }

  private static String text(byte[] content, int from, int length) {
    int end = from;
    while (end < from + length && content[end] != 0) {
      end++;
    }
    return new String(content, from, end - from, StandardCharsets.ISO_8859_1);
  }
}
