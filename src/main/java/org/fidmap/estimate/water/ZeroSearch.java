package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.estimate.sinusoid.MatchedFilter;
import org.fidmap.signal.Fid;

/**
 * Finds the exponential that takes most from a band of a signal. Its units are those of samples.
 */
final class ZeroSearch {
  /**
   * The gains, in noise variances, that earn a zero found near the last one, and found anywhere.
   */
  private static final double LEAST_LOCAL_GAIN = 5;

  private static final double LEAST_GAIN = 10;

  private final Fid signal;
  private final double slowest;
  private final double fastest;
  private final List<MatchedFilter> bank = new ArrayList<>();

  /** An exponential, in cycles and nepers a sample, with the energy that it takes. */
  record Zero(double cycles, double rate, double gain) {
    Complex pole() {
      double fall = Math.exp(-rate);
      return new Complex(
          fall * Math.cos(2 * Math.PI * cycles), fall * Math.sin(2 * Math.PI * cycles));
    }
  }

  /** A search of a signal whose samples change between calls, for rates up to a limit. */
  ZeroSearch(Fid signal, double fastest) {
    this.signal = signal;
    this.fastest = fastest;
    int points = signal.points();
    slowest = Math.min(fastest, 1.0 / points);
    for (double rate = 2 * slowest; rate < fastest || bank.isEmpty(); rate *= 5) {
      bank.add(
          new MatchedFilter(
              points, rate, Math.min(Fft.paddedSize(points), Fft.paddedSize((int) (8 / rate)))));
    }
  }

  /** The next zero: near the last one if there is water left there, else anywhere in the band. */
  Optional<Zero> after(Zero last, Band band, double variance) {
    Optional<Zero> near = polished(last, band, LEAST_LOCAL_GAIN * variance);
    return near.isPresent() ? near : anywhere(band, variance);
  }

  Optional<Zero> anywhere(Band band, double variance) {
    List<Zero> peaks = new ArrayList<>();
    for (MatchedFilter filter : bank) {
      filter.apply(signal);
      int bin = filter.highestPeak(band.low(), band.high());
      if (bin != MatchedFilter.NO_PEAK && filter.gain(bin) > LEAST_GAIN * variance) {
        peaks.add(new Zero(filter.peakNear(bin) / filter.bins(), filter.rate(), filter.gain(bin)));
      }
    }
    peaks.sort((a, b) -> Double.compare(b.gain(), a.gain()));
    for (Zero peak : peaks) {
      Optional<Zero> zero = polished(peak, band, LEAST_GAIN * variance);
      if (zero.isPresent()) {
        return zero;
      }
    }
    return Optional.empty();
  }

  /**
   * Moves a zero to the line that it sees: for xₙ = zⁿ, the sums Y = Σ xₙp̄ⁿ and Y' = Σ n·xₙp̄ⁿ
   * give z·p̄ = Y'/(Y + Y'). On the tail of a line outside the band Y is large too, but then Y' is
   * noise, or z lies out there, and no zero is placed.
   */
  private Optional<Zero> polished(Zero start, Band band, double least) {
    double[] real = signal.real();
    double[] imaginary = signal.imaginary();
    double rate = start.rate();
    double cycles = start.cycles();
    Optional<Zero> best = Optional.empty();
    for (int round = 0; round < 3; round++) {
      double fall = Math.exp(-rate);
      double poleX = fall * Math.cos(2 * Math.PI * cycles);
      double poleY = fall * Math.sin(2 * Math.PI * cycles);
      double sumX = 0;
      double sumY = 0;
      double totalX = 0;
      double totalY = 0;
      for (int i = Math.min(real.length, (int) (14 / rate)) - 1; i >= 0; i--) {
        double x = real[i] + poleX * sumX + poleY * sumY;
        sumY = imaginary[i] + poleX * sumY - poleY * sumX;
        sumX = x;
        x = sumX + poleX * totalX + poleY * totalY;
        totalY = sumY + poleX * totalY - poleY * totalX;
        totalX = x;
      }
      double loss = 1 - fall * fall;
      double scale = totalX * totalX + totalY * totalY;
      double gain =
          Math.min(loss * (sumX * sumX + sumY * sumY), 2 * scale * loss * loss * loss / (2 - loss));
      double x = 1 - (sumX * totalX + sumY * totalY) / scale;
      double y = (sumX * totalY - sumY * totalX) / scale;
      double seenCycles = cycles + Math.atan2(y, x) / (2 * Math.PI);
      double seenRate = -Math.log(x * x + y * y) / 2 - rate;
      if (!band.contains(seenCycles) || !(Math.abs(seenRate) < 1.5 * fastest)) {
        break;
      }
      if (gain > least && (best.isEmpty() || gain > best.get().gain())) {
        best = Optional.of(new Zero(cycles, rate, gain));
      }
      cycles = seenCycles;
      rate = Math.max(slowest, Math.min(fastest, Math.abs(seenRate)));
    }
    return best;
  }
}
