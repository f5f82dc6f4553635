package org.fidmap.io.basis;

import static org.fidmap.text.Numbers.plain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.basis.StoredBasis;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;

/** A format with one file for each molecule, which is named after its file. */
abstract class FolderBasis implements BasisFormat {
  /** The relative difference in field that rounding in headers explains. */
  private static final double SAME_FIELD = 1e-3;

  /** What one file holds. */
  record Member(Fid fid, double mhz, String nucleus) {}

  private final String format;

  FolderBasis(String format) {
    this.format = format;
  }

  abstract Member read(Path file) throws IOException;

  @Override
  public final StoredBasis read(List<Path> files) throws IOException {
    List<StoredBasis.Entry> entries = new ArrayList<>();
    double mhz = Double.NaN;
    for (Path file : files) {
      String name = BasisFiles.name(file);
      Member member = read(file);
      if (!member.nucleus().equals("1H")) {
        throw new InputException(
            name
                + " is of "
                + member.nucleus()
                + ", and a basis must be of 1H; for other nuclei use --prior");
      }
      mhz = entries.isEmpty() ? member.mhz() : mhz;
      if (Math.abs(member.mhz() / mhz - 1) > SAME_FIELD) {
        throw new InputException(
            name
                + " is for "
                + plain(member.mhz())
                + " MHz and the files before it for "
                + plain(mhz)
                + " MHz; keep one basis in a folder");
      }
      entries.add(new StoredBasis.Entry(BasisFiles.stem(file), member.fid()));
    }
    return new StoredBasis(format, mhz, Acquisition.defaultCentre("1H"), Double.NaN, entries);
  }

  @Override
  public final boolean isFolder() {
    return true;
  }
}
