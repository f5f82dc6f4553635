package org.fidmap.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.text.Numbers;

/** Short words for numbers and scans, the same in every locale. */
final class Describe {
  private Describe() {}

  /** A number with at most this many significant digits. */
  static String number(double value, int digits) {
    return Double.isFinite(value) ? Numbers.plain(value, digits) : "unknown";
  }

  static String decimals(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }

  static String shape(Grid grid) {
    return grid.nx() + " x " + grid.ny() + " x " + grid.nz();
  }

  static String scan(Acquisition acquisition, Grid grid, int frames) {
    return shape(grid)
        + " voxels, "
        + (frames > 1 ? frames + " frames, " : "")
        + acquisition.axis().points()
        + " points, "
        + acquisition.nucleus()
        + " at "
        + number(acquisition.mhz(), 6)
        + " MHz";
  }
}
