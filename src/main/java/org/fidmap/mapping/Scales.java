package org.fidmap.mapping;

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
record Scales(double shiftRange, double jitter, double widest, double resolution) {
  static Scales of(Acquisition acquisition) {
    double mhz = acquisition.mhz();
    double resolution = 1 / acquisition.axis().duration();
    Scales usual =
        switch (acquisition.nucleus()) {
          case "1H" ->
              new Scales(
                  Math.max(0.45 * mhz, 42), 0.035 * mhz, Math.max(0.1 * mhz + 19, 30), resolution);
          case "2H" -> new Scales(Math.max(mhz, 20), 0.2 * mhz, Math.max(2 * mhz, 60), resolution);
          default -> new Scales(3 * mhz, 0.35 * mhz, Math.max(3 * mhz, 150), resolution);
        };
    return new Scales(
        Math.min(usual.shiftRange, acquisition.axis().bandwidth() / 4),
        usual.jitter,
        Math.max(usual.widest, 6 * resolution),
        resolution);
  }

  /** The width of a line's peak in the spectrum. */
  double peakWidth(Line line) {
    return Math.max(line.width(), resolution);
  }

  /** The width above which a line may be a hump as well as a poorly shimmed metabolite. */
  double narrow() {
    return 0.55 * widest;
  }

  /** How far from its place a line of this width may be found and still be the same line. */
  double tolerance(double width) {
    return Math.max(jitter, 0.5 * width);
  }

  /** Whether peaks of these widths may be one line seen in two voxels. */
  boolean alike(double width, double other) {
    double wider = Math.max(width, other);
    return wider < 3 * Math.min(width, other) || wider < 0.5 * widest;
  }

  /** How long a baseline lasts: by then a line of four times the widest has fallen to about 1%. */
  double baselineTime() {
    return 1.2 / (Math.PI * widest);
  }
}
