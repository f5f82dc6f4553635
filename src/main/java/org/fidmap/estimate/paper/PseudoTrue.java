package org.fidmap.estimate.paper;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** The paper's Propositions 1 and 2: what a fit of too simple a model to one line converges to. */
public final class PseudoTrue {
  /** Sums end where the Lorentzian template has fallen below this share. */
  private static final double NEGLIGIBLE = 1e-14;

  private PseudoTrue() {}

  /** A range of linear decays, in 1/s. */
  public record Bracket(double low, double high) {}

  /** Proposition 1: the frequency and phase are kept, and the amplitude is the mean magnitude. */
  static Line sinusoid(Line line, TimeAxis axis) {
    return new Line(amplitude(line, 0, axis), line.phase(), line.frequency());
  }

  /** Proposition 2: the frequency and phase are kept, and the decay is the root of Ψ. */
  static Line lorentzian(Line line, TimeAxis axis) {
    Bracket bracket = bracket(line, axis);
    double beta = root(trial -> psi(line, trial, axis), bracket.low(), bracket.high(), 1e-12);
    return new Line(amplitude(line, beta, axis), line.phase(), line.frequency(), beta);
  }

  /**
   * Where the pseudo-true decay lies: between the decay polynomial's slopes over the first two and
   * the last two samples. For a Voigt line the upper end is the paper's β + γ(t_N + t_N−1); the
   * lower, β + γ(t_1 + t_2), follows from the same proof and is tighter than the paper's β.
   */
  public static Bracket bracket(Line line, TimeAxis axis) {
    return new Bracket(slope(line, 0, axis), slope(line, Math.max(0, axis.points() - 2), axis));
  }

  /**
   * The paper's Ψ, divided by positive sums: the mean sample number under the squared template,
   * less that under the template times the line. It is positive below the pseudo-true decay.
   */
  static double psi(Line line, double beta, TimeAxis axis) {
    double[] sums = sums(line, beta, axis);
    return sums[3] / sums[2] - sums[1] / sums[0];
  }

  /** A zero of a function that changes sign in the range, or else the end that is nearer to one. */
  static double root(UnivariateFunction function, double low, double high, double accuracy) {
    double atLow = function.value(low);
    double atHigh = function.value(high);
    if (!(atLow * atHigh < 0 && high - low > accuracy * high)) {
      return Math.abs(atHigh) < Math.abs(atLow) ? high : low;
    }
    return new BrentSolver(accuracy, Double.MIN_NORMAL, 0).solve(2000, function, low, high);
  }

  private static double amplitude(Line line, double beta, TimeAxis axis) {
    double[] sums = sums(line, beta, axis);
    double atStart = line.amplitude() * line.envelope(axis.start()) * sums[0] / sums[2];
    return atStart * Math.exp(beta * axis.start());
  }

  /** Σαe, Σnαe, Σe² and Σne², with envelope α and template e both 1 at the first sample. */
  private static double[] sums(Line line, double beta, TimeAxis axis) {
    double[] sums = new double[4];
    double fall = Math.exp(-beta * axis.dwell());
    double template = 1;
    double first = exponent(line, axis.start());
    for (int n = 0; n < axis.points() && template > NEGLIGIBLE; n++) {
      double product = template * Math.exp(first - exponent(line, axis.time(n)));
      sums[0] += product;
      sums[1] += n * product;
      sums[2] += template * template;
      sums[3] += n * template * template;
      template *= fall;
    }
    return sums;
  }

  private static double slope(Line line, int sample, TimeAxis axis) {
    return (exponent(line, axis.time(sample + 1)) - exponent(line, axis.time(sample)))
        / axis.dwell();
  }

  private static double exponent(Line line, double t) {
    double exponent = 0;
    for (int term = line.order(); term > 0; term--) {
      exponent = (exponent + line.decay(term)) * t;
    }
    return exponent;
  }
}
