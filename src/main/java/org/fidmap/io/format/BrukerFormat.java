package org.fidmap.io.format;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextDecoding;

/** Bruker TopSpin: acqus, with one FID in fid or several in ser. */
final class BrukerFormat extends FolderFormat {
  /** Each FID may be padded to a multiple of this many bytes. */
  private static final int BLOCK = 1024;

  BrukerFormat() {
    super("acqus", "fid", "ser");
  }

  @Override
  StoredScan read(Path samplesFile, Path parameterFile) throws IOException {
    Header acqus = new Header();
    TextDecoding.read(parameterFile)
        .lines()
        .map(line -> line.strip().replace("##$", "").split("\\$\\$", -1)[0])
        .forEach(line -> acqus.addLine(line, '='));
    int stored = (int) Limits.count("points", acqus.number("TD") / 2, Limits.POINTS);
    SampleType type = sampleType(acqus);
    ByteOrder order = byteOrder(acqus);
    Bytes bytes = Bytes.of(samplesFile);
    long length = (long) stored * type.bytes;
    long padded = (length + BLOCK - 1) / BLOCK * BLOCK;
    long rows = 1;
    if (Siblings.name(samplesFile).equalsIgnoreCase("ser")) {
      rows =
          Limits.count("frames", Math.ceil((double) bytes.size() / (double) padded), Limits.FRAMES);
      Limits.requireBytes(samplesFile, rows * padded, bytes.size());
    } else if (bytes.size() < length || bytes.size() > padded) {
      Limits.requireBytes(samplesFile, length, bytes.size());
    }
    Facts facts = facts(acqus);
    double delay = BrukerFilter.delay(acqus);
    if (delay > stored - 1) {
      throw new InputException("the digital filter's delay is longer than the FID" + Limits.REMEDY);
    }
    int dropped = (int) Math.ceil(delay);
    facts.filterLag = dropped - delay;
    if (dropped > 0) {
      facts.step(
          "Dropped "
              + dropped
              + " points for the digital filter's delay of "
              + Numbers.plain(delay)
              + " points.");
    }
    FidLoader source =
        Sources.placed(bytes, type, order, 1, row -> row * padded + (long) dropped * type.bytes);
    List<ExtraAxis> axes =
        rows == 1 ? List.of() : List.of(new ExtraAxis("DIM_INDIRECT_0", (int) rows));
    return StoredScan.ofOneVoxel(facts, axes, stored - dropped, Sources.conjugated(source));
  }

  private static Facts facts(Header acqus) {
    Facts facts = new Facts("Bruker TopSpin");
    facts.dwell = 1 / acqus.number("SW_h");
    facts.mhz = acqus.number("SFO1");
    facts.nucleus = acqus.text("NUC1");
    facts.centrePpm = acqus.number("O1") / acqus.number("BF1");
    return facts;
  }

  private static SampleType sampleType(Header acqus) {
    double mode = acqus.number("AQ_mod", 1);
    if (mode != 1 && mode != 3) {
      throw new InputException(
          "its samples are not complex (AQ_mod is not 1 or 3); record in qsim or DQD mode");
    }
    double code = acqus.number("DTYPA", 0);
    if (code != 0 && code != 2) {
      throw new InputException("its sample type DTYPA is not 0 or 2" + Limits.REMEDY);
    }
    return code == 0 ? SampleType.INT_32 : SampleType.FLOAT_64;
  }

  private static ByteOrder byteOrder(Header acqus) {
    double code = acqus.number("BYTORDA");
    if (code != 0 && code != 1) {
      throw new InputException("acqus does not give the byte order BYTORDA" + Limits.REMEDY);
    }
    return code == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }
}
