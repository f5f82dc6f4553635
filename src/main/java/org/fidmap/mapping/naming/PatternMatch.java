package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The shift at which a list of peaks best covers a pattern.
 *
 * @param shift the peaks' frequencies less the pattern's, in Hz
 * @param matched the pattern's places that have a peak at that shift
 */
public record PatternMatch(double shift, double score, List<Pairing> matched) {
  /** Among equal matches the smaller shift wins. */
  private static final double SHIFT_PENALTY = 0.15;

  /** Where a pattern expects a peak, and of what widths. */
  public record ExpectedPeak(
      double hz, double tolerance, double weight, DoublePredicate fitsWidth) {}

  /** A place and the peak on it. */
  public record Pairing(ExpectedPeak place, Peak peak) {}

  /** The best match within a range of shifts; absent if no peak can reach any place. */
  public static Optional<PatternMatch> best(
      List<Peak> peaks, List<ExpectedPeak> pattern, double range) {
    Optional<PatternMatch> best = Optional.empty();
    for (ExpectedPeak place : pattern) {
      for (Peak peak : peaks) {
        double shift = peak.hz() - place.hz();
        if (Math.abs(shift) <= range && place.fitsWidth().test(peak.width())) {
          PatternMatch match =
              at(at(shift, peaks, pattern, range).meanShift(), peaks, pattern, range);
          if (!match.matched.isEmpty() && (best.isEmpty() || match.score > best.get().score)) {
            best = Optional.of(match);
          }
        }
      }
    }
    return best;
  }

  private static PatternMatch at(
      double shift, List<Peak> peaks, List<ExpectedPeak> pattern, double range) {
    List<Pairing> matched = new ArrayList<>();
    double score = 0;
    for (ExpectedPeak place : pattern) {
      int best = -1;
      double highest = 0;
      for (int j = 0; j < peaks.size(); j++) {
        double miss = (peaks.get(j).hz() - shift - place.hz()) / place.tolerance();
        if (Math.abs(miss) < 1 && place.fitsWidth().test(peaks.get(j).width())) {
          double worth = place.weight() * peaks.get(j).strength() * (1 - miss * miss / 2);
          best = worth > highest ? j : best;
          highest = Math.max(highest, worth);
        }
      }
      if (best >= 0) {
        matched.add(new Pairing(place, peaks.get(best)));
        score += highest;
      }
    }
    return new PatternMatch(shift, score * (1 - SHIFT_PENALTY * Math.abs(shift) / range), matched);
  }

  private double meanShift() {
    double sum = 0;
    double weights = 0;
    for (Pairing pairing : matched) {
      ExpectedPeak place = pairing.place();
      double weight = Math.pow(place.weight() * pairing.peak().strength() / place.tolerance(), 2);
      sum += weight * (pairing.peak().hz() - place.hz());
      weights += weight;
    }
    return weights > 0 ? sum / weights : shift;
  }
}
