package org.fidmap.mapping.setup;

import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;

/**
 * The distances that are usual for a nucleus in living tissue, in Hz.
 *
 * @param shiftRange how far the field or a wrong centre may move a whole spectrum
 * @param jitter how far one line may move against the others
 * @param widest the widest metabolite line; wider ones are lipid or baseline
 * @param resolution the width below which the FID's length, not the decay, shapes a peak
 */
public record Tolerances(double shiftRange, double jitter, double widest, double resolution) {
  /** Lines nearer than this share of the wider one's width show as one peak. */
  public static final double UNRESOLVED = 0.6;

  public static Tolerances of(Acquisition acquisition) {
    double mhz = acquisition.mhz();
    double resolution = 1 / acquisition.axis().duration();
    Tolerances usual =
        switch (acquisition.nucleus()) {
          case "1H" ->
              new Tolerances(
                  Math.max(0.45 * mhz, 42), 0.035 * mhz, Math.max(0.1 * mhz + 19, 30), resolution);
          case "2H" ->
              new Tolerances(Math.max(mhz, 20), 0.2 * mhz, Math.max(2 * mhz, 60), resolution);
          default -> new Tolerances(3 * mhz, 0.35 * mhz, Math.max(3 * mhz, 150), resolution);
        };
    return new Tolerances(
        Math.min(usual.shiftRange, acquisition.axis().bandwidth() / 4),
        usual.jitter,
        Math.max(usual.widest, 6 * resolution),
        resolution);
  }

  /** The width of a line's peak in the spectrum. */
  public double peakWidth(Line line) {
    return Math.max(line.width(), resolution);
  }

  /** The width above which a line may be a hump as well as a poorly shimmed metabolite. */
  public double narrow() {
    return 0.55 * widest;
  }

  /** How far from its place a line of this width may be found and still be the same line. */
  public double tolerance(double width) {
    return Math.max(jitter, 0.5 * width);
  }

  /** Whether peaks of these widths may be one line seen in two voxels. */
  public boolean alike(double width, double other) {
    double wider = Math.max(width, other);
    return wider < 3 * Math.min(width, other) || wider < 0.5 * widest;
  }

  /** Whether two lines would show as one peak. A narrow one on a hump does not. */
  public boolean unresolved(double hz, double width, double otherHz, double otherWidth) {
    return Math.abs(hz - otherHz) < UNRESOLVED * Math.max(width, otherWidth)
        && alike(width, otherWidth);
  }

  /** How long a baseline lasts: by then a line of four times the widest has fallen to about 1%. */
  public double baselineTime() {
    return 1.2 / (Math.PI * widest);
  }
}
