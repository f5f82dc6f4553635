package org.fidmap.io.format.exchange;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.Nuclei;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.reader.Siblings;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.FileBytes;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.scan.FidLoader;
import org.fidmap.text.TextDecoding;

/** jMRUI's binary format: big-endian float64 throughout, with a header of 64 values. */
public final class MruiFormat implements FormatReader {
  private static final int HEADER = 512;
  private static final SampleType TYPE = SampleType.FLOAT_64;
  private static final List<String> NUCLEI = List.of("", "1H", "31P", "13C", "19F", "23Na");

  /** There is no signature, but hardly any other file starts with such numbers. */
  @Override
  public boolean recognises(FileHead file) {
    if (file.head().length >= HEADER) {
      DoubleBuffer header = ByteBuffer.wrap(file.head()).asDoubleBuffer();
      double points = header.get(1);
      if (Math.abs(header.get(0)) < 100
          && points >= 2
          && points <= Integer.MAX_VALUE
          && points == Math.rint(points)
          && header.get(2) >= 0
          && header.get(2) < 1e4
          && header.get(5) >= 0
          && header.get(5) < 1e10) {
        return true;
      }
    }
    return Siblings.name(file.path()).toLowerCase(Locale.ROOT).endsWith(".mrui")
        && file.text().indexOf('\0') >= 0;
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    FileBytes bytes = FileBytes.of(file);
    DoubleBuffer header = bytes.read(0, HEADER, ByteOrder.BIG_ENDIAN).asDoubleBuffer();
    int points = (int) SizeLimits.count("points", header.get(1), SizeLimits.POINTS);
    long fidBytes = (long) points * TYPE.bytes;
    long held = bytes.size() - HEADER;
    long signals = held / fidBytes;
    if (signals == 0 || !isText(bytes, HEADER + signals * fidBytes)) {
      SizeLimits.requireBytes(file, (signals + 1) * fidBytes, held);
    }
    SizeLimits.samples(points, 1, 1, 1, (double) signals);
    HeaderFacts facts =
        facts(
            "jMRUI binary",
            header.get(2),
            header.get(3),
            header.get(5),
            header.get(6),
            header.get(7));
    notePhase(header.get(4), facts);
    // Where the reference is the same in Hz and in ppm, it is the place of 0 ppm.
    double reference = header.get(9);
    if (header.get(8) == 0
        ? reference < 0
        : Math.abs(header.get(8) / facts.mhz - reference) < 0.01) {
      facts.centrePpm = -reference;
    }
    FidLoader source = FidLoaders.packed(bytes, TYPE, ByteOrder.BIG_ENDIAN, HEADER, points, 1);
    return StoredScan.ofOneVoxel(
        facts, FrameAxes.apart((int) signals, "signals"), points, FidLoaders.conjugated(source));
  }

  /** The facts that both of jMRUI's formats hold, from the units in which they hold them. */
  static HeaderFacts facts(
      String format,
      double dwellMs,
      double beginMs,
      double frequency,
      double tesla,
      double nucleus) {
    HeaderFacts facts = new HeaderFacts(format);
    facts.dwell = dwellMs / 1e3;
    facts.deadTime = beginMs / 1e3;
    facts.mhz = frequency < 1e5 ? frequency : frequency / 1e6;
    facts.tesla = tesla;
    // The codes are unconfirmed, so the physics wins where the two disagree.
    String coded = nucleus >= 0 && nucleus < NUCLEI.size() ? NUCLEI.get((int) nucleus) : "";
    facts.nucleus = Nuclei.inferred(facts.mhz, tesla).orElse(coded).equals(coded) ? coded : "";
    return facts;
  }

  static void notePhase(double degrees, HeaderFacts facts) {
    if (degrees != 0) {
      facts.warn(
          "jMRUI's zero-order phase was not applied; the fitted phases are those of the stored samples.");
    }
  }

  /** Whether what follows the last whole FID is nothing or a remark, rather than a cut FID. */
  private static boolean isText(FileBytes bytes, long from) {
    String tail = TextDecoding.decode(bytes.upTo(from, 4096));
    long odd = tail.chars().filter(c -> c > '~' || (c < ' ' && !Character.isWhitespace(c))).count();
    return odd <= 2 + tail.length() / 8;
  }
}
