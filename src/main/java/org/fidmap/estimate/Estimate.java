package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.Line;

/**
 * The lines of one FID.
 *
 * @param snrs for each line, the root of its energy over the noise variance
 * @param noiseSd the standard deviation of one complex sample, near the lines
 * @param fitQuality the residual's power near the lines over the noise's: 1 if it is white
 */
public record Estimate(
    List<FittedLine> lines,
    List<Double> snrs,
    Covariance covariance,
    double noiseSd,
    double fitQuality) {
  public Estimate {
    lines = List.copyOf(lines);
    snrs = List.copyOf(snrs);
  }

  /** This estimate with the bounds for the residual's power near the lines, if that is higher. */
  public Estimate countingMisfit() {
    if (!(fitQuality > 1)) {
      return this;
    }
    List<Line> shapes = shapes();
    return withValues(shapes, covariance.times(shapes, fitQuality));
  }

  /** The same lines and decisions, with other values and the uncertainties of this covariance. */
  public Estimate withValues(List<Line> shapes, Covariance spread) {
    List<FittedLine> described = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      described.add(spread.describe(j, shapes.get(j), lines.get(j).decisions()));
    }
    return new Estimate(described, snrs, spread, noiseSd, fitQuality);
  }

  /** The lines without their uncertainties. */
  public List<Line> shapes() {
    List<Line> shapes = new ArrayList<>();
    for (FittedLine fitted : lines) {
      shapes.add(fitted.line());
    }
    return shapes;
  }
}
