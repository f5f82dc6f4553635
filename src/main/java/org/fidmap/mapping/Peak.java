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

  Peak moved(double hz) {
    return new Peak(line.withFrequency(hz() + hz), width, snr);
  }
}
