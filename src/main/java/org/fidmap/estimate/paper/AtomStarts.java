package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;

/**
 * The coarse grid that a gridless estimator starts from. Of a whole grid, the reweighting would at
 * once drop all but the peaks, so only those are handed over, side lobes and all.
 */
final class AtomStarts {
  private static final int MOST = 24;
  private static final double RATE_STEP = 4;
  private static final double FASTEST_RATE = 0.3;

  /** Peaks further below the highest wait for the next round, when its leakage has gone. */
  private static final double DYNAMIC_RANGE = 0.03;

  private static final double SAME_PEAK = 0.2;

  private AtomStarts() {}

  /** Wanted atoms that would each take more than the least energy, strongest first. */
  static List<Atom> of(
      Fid residual, boolean damped, double least, Band gap, Predicate<Atom> wanted) {
    List<Atom> peaks = new ArrayList<>();
    double fastest = damped ? Math.min(FASTEST_RATE, Atom.fastestRate(residual.axis())) : 0;
    for (double rate = 0;
        rate <= fastest;
        rate = Math.max(2.0 / residual.points(), RATE_STEP * rate)) {
      addPeaks(residual, new Atom(0, rate, damped, 0, 0), least, peaks);
    }
    peaks.removeIf(
        peak -> !wanted.test(peak) || gap.contains(peak.toLine(residual.axis()).frequency()));
    peaks.sort(Comparator.comparingDouble(Atom::energy).reversed());
    List<Atom> seeds = new ArrayList<>();
    for (Atom peak : peaks) {
      if (seeds.size() == MOST || peak.energy() < DYNAMIC_RANGE * peaks.get(0).energy()) {
        break;
      }
      if (seeds.stream().allMatch(seed -> seed.coherence(peak, residual.points()) < SAME_PEAK)) {
        seeds.add(peak);
      }
    }
    return seeds;
  }

  private static void addPeaks(Fid residual, Atom shape, double least, List<Atom> peaks) {
    int points = (int) Math.min(residual.points(), 6 / shape.rate());
    int size = Fft.paddedSize(3 * points);
    double[] pairs = new double[2 * size];
    double window = 1 / Atom.length(shape.rate(), residual.points());
    double fall = Math.exp(-shape.rate());
    for (int n = 0; n < points; n++) {
      pairs[2 * n] = window * residual.real()[n];
      pairs[2 * n + 1] = window * residual.imaginary()[n];
      window *= fall;
    }
    Fft.forward(pairs);
    for (int k = 0; k < size; k++) {
      double energy = power(pairs, k);
      if (energy > least
          && energy >= power(pairs, (k + 1) % size)
          && energy >= power(pairs, (k + size - 1) % size)) {
        double omega = 2 * Math.PI * k / size;
        peaks.add(new Atom(omega, shape.rate(), shape.damped(), pairs[2 * k], pairs[2 * k + 1]));
      }
    }
  }

  private static double power(double[] pairs, int k) {
    return pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1];
  }
}
