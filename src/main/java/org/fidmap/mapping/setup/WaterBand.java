package org.fidmap.mapping.setup;

import org.fidmap.estimate.water.WaterFinder;
import org.fidmap.scan.Acquisition;

/** Where water lies in a scan. */
public final class WaterBand {
  private static final double PPM = 4.65;

  /** Covers a scan that is 0.25 ppm off, and stays clear of the lines at 4.1 ppm and below. */
  private static final double REACH_PPM = 0.42;

  private static final int FEWEST_POINTS = 64;

  private WaterBand() {}

  /** Whether the band holds water, in enough samples to filter. */
  public static boolean isSampled(Acquisition acquisition) {
    return Math.abs(acquisition.hz(PPM)) < acquisition.axis().bandwidth() / 2
        && acquisition.axis().points() >= FEWEST_POINTS;
  }

  /** The frequency of water at no field shift. */
  public static double hz(Acquisition acquisition) {
    return acquisition.hz(PPM);
  }

  /** Whether a line at this shift would be taken for water. */
  public static boolean holds(double ppm) {
    return Math.abs(ppm - PPM) < REACH_PPM;
  }

  public static WaterFinder finder(Acquisition acquisition) {
    return new WaterFinder(acquisition.axis(), acquisition.hz(PPM), REACH_PPM * acquisition.mhz());
  }
}
