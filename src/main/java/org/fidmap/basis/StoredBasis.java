package org.fidmap.basis;

import java.util.List;
import org.fidmap.signal.Fid;

/**
 * A basis as its file has it, but in the NIfTI-MRS sign as far as the format says.
 *
 * @param format such as "LCModel"
 * @param centrePpm the shift at zero frequency that the format implies
 * @param echoTime in seconds; NaN if the file has none
 */
public record StoredBasis(
    String format, double mhz, double centrePpm, double echoTime, List<Entry> entries) {
  /** One molecule, under the file's name for it. */
  public record Entry(String name, Fid fid) {}

  public StoredBasis {
    entries = List.copyOf(entries);
  }
}
