package org.fidmap.estimate.paper;

import java.util.List;
import org.apache.commons.math3.distribution.FDistribution;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * Proposition 3: the residual's mean periodogram near a line, over its mean outside the
 * neighbourhoods of all lines. Each bin of white noise is χ²(2), so the ratio is F(2|I|, 2|O|).
 */
final class SpectrumTest {
  /** The misfit of a line's shape lies within this many widths of its centre. */
  private static final double REACH = 0.75;

  /** With fewer bins left than this, the noise is taken outside the tested neighbourhood alone. */
  private static final int FEWEST_NOISE_BINS = 16;

  private final double level;
  private final Band gap;
  private final double noiseFloor;

  /** The bins within {@code reach} of bin {@code centre}. */
  record Neighbourhood(int centre, int reach) {
    /** One bin either side, which reproduces the paper, and more for a wide line. */
    static Neighbourhood of(double hz, double widthHz, TimeAxis axis) {
      long reach = Math.max(1, Math.round(REACH * widthHz * axis.duration()));
      return new Neighbourhood(
          (int) Math.round(hz * axis.duration()), (int) Math.min(axis.points() / 4, reach));
    }

    static Neighbourhood of(Line line, TimeAxis axis) {
      return of(line.frequency(), line.width(), axis);
    }
  }

  /** The statistic ξ, and the quantile of its distribution that it is held against. */
  record Outcome(double statistic, double threshold) {
    Decision about(Line line, int term, Decision.Step step) {
      return new Decision(step, term, line, statistic, threshold);
    }
  }

  /**
   * A test at a level.
   *
   * @param gap frequencies that hold no noise
   * @param noiseFloor the least noise variance to believe
   */
  SpectrumTest(double level, Band gap, double noiseFloor) {
    this.level = level;
    this.gap = gap;
    this.noiseFloor = noiseFloor;
  }

  /** Scaled so that white noise has its variance as the mean. */
  static double[] periodogram(Fid fid) {
    double[] pairs = new double[2 * fid.points()];
    for (int n = 0; n < fid.points(); n++) {
      pairs[2 * n] = fid.real()[n];
      pairs[2 * n + 1] = fid.imaginary()[n];
    }
    Fft.forward(pairs);
    double[] power = new double[fid.points()];
    for (int k = 0; k < power.length; k++) {
      power[k] = (pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1]) / power.length;
    }
    return power;
  }

  /** Tests one neighbourhood of a residual's periodogram, among those of all lines. */
  Outcome run(double[] power, TimeAxis axis, Neighbourhood tested, List<Neighbourhood> all) {
    boolean[] taken = new boolean[power.length];
    for (int k = 0; k < power.length; k++) {
      taken[k] = gap.contains(axis.wrap(k / axis.duration()));
    }
    Tally inside = take(tested, power, taken);
    Tally outside = rest(power, taken);
    for (Neighbourhood other : all) {
      take(other, power, taken);
    }
    Tally clear = rest(power, taken);
    Tally noise = clear.bins() >= FEWEST_NOISE_BINS ? clear : outside;
    if (inside.bins() == 0 || noise.bins() == 0) {
      return new Outcome(0, 1);
    }
    double statistic =
        inside.sum() / inside.bins() / Math.max(noiseFloor, noise.sum() / noise.bins());
    return new Outcome(statistic, threshold(inside.bins(), noise.bins()));
  }

  private double threshold(int insideBins, int noiseBins) {
    // The lower tail of the reciprocal keeps its precision at tiny levels.
    FDistribution reciprocal = new FDistribution(null, 2.0 * noiseBins, 2.0 * insideBins, 1e-9);
    return 1 / reciprocal.inverseCumulativeProbability(level);
  }

  private record Tally(double sum, int bins) {}

  private static Tally take(Neighbourhood neighbourhood, double[] power, boolean[] taken) {
    double sum = 0;
    int bins = 0;
    for (int offset = -neighbourhood.reach(); offset <= neighbourhood.reach(); offset++) {
      int k = Math.floorMod(neighbourhood.centre() + offset, power.length);
      sum += taken[k] ? 0 : power[k];
      bins += taken[k] ? 0 : 1;
      taken[k] = true;
    }
    return new Tally(sum, bins);
  }

  private static Tally rest(double[] power, boolean[] taken) {
    double sum = 0;
    int bins = 0;
    for (int k = 0; k < power.length; k++) {
      sum += taken[k] ? 0 : power[k];
      bins += taken[k] ? 0 : 1;
    }
    return new Tally(sum, bins);
  }
}
