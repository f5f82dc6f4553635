package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Estimate;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Line;

/**
 * A line as it is matched with others.
 *
 * @param width of its peak in the spectrum, in Hz
 */
public record Peak(Line line, double width, double snr) {
  public static List<Peak> of(Estimate estimate, Tolerances tolerances) {
    List<Peak> peaks = new ArrayList<>();
    for (int j = 0; j < estimate.lines().size(); j++) {
      Line line = estimate.lines().get(j).line();
      peaks.add(new Peak(line, tolerances.peakWidth(line), estimate.snrs().get(j)));
    }
    return peaks;
  }

  public double hz() {
    return line.frequency();
  }

  /** Grows slowly with the SNR, so that a pattern of lines outweighs the tallest one. */
  public double strength() {
    return Math.log1p(snr / 3);
  }

  /** The place where a peak like this one is expected. A broad one says little of a shift. */
  public PatternMatch.ExpectedPeak asPlace(Tolerances tolerances, double share) {
    double tolerance = tolerances.tolerance(width);
    return new PatternMatch.ExpectedPeak(
        hz(),
        tolerance,
        share * strength() * tolerances.jitter() / tolerance,
        other -> tolerances.alike(width, other));
  }

  /**
   * Whether two peaks lie so near that the amplitude of one depends on the other's being fitted.
   */
  public boolean overlaps(Peak other) {
    return Math.abs(hz() - other.hz()) < width + other.width;
  }

  public Peak moved(double hz) {
    return new Peak(line.withFrequency(hz() + hz), width, snr);
  }
}
