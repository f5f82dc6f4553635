package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Estimate;
import org.fidmap.signal.Line;

/**
 * A line as it is matched with others.
 *
 * @param width of its peak in the spectrum, in Hz
 */
record Peak(Line line, double width, double snr) {
  static List<Peak> of(Estimate estimate, Scales scales) {
    List<Peak> peaks = new ArrayList<>();
    for (int j = 0; j < estimate.lines().size(); j++) {
      Line line = estimate.lines().get(j).line();
      peaks.add(new Peak(line, scales.peakWidth(line), estimate.snrs().get(j)));
    }
    return peaks;
  }

  double hz() {
    return line.frequency();
  }

  /** Grows slowly with the SNR, so that a pattern of lines outweighs the tallest one. */
  double strength() {
    return Math.log1p(snr / 3);
  }

  /** The place where a peak like this one is expected. A broad one says little of a shift. */
  PatternMatch.Place asPlace(Scales scales, double share) {
    double tolerance = scales.tolerance(width);
    return new PatternMatch.Place(
        hz(),
        tolerance,
        share * strength() * scales.jitter() / tolerance,
        other -> scales.alike(width, other));
  }

  Peak moved(double hz) {
    return new Peak(line.withFrequency(hz() + hz), width, snr);
  }
}
