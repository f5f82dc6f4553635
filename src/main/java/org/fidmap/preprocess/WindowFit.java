package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the window that explains a noise profile. Costs are sums of squared errors of the
 * logarithm in standard deviations, made robust, with a price for each parameter.
 */
final class WindowFit {
  /** The gain over steady noise that a window needs: about five standard deviations. */
  private static final double EVIDENCE = 25;

  /** The price of a parameter, as in Schwarz's criterion. */
  private static final double PARAMETER_COST = 5;

  /** The price of a shape that is seldom used, so that a common one wins a close contest. */
  private static final double RARE_SHAPE_COST = 4;

  /** A signal this many times the noise's power adds noise of its own, as the scanner drifts. */
  private static final double OVERWHELMING = 300;

  /** What a header's word for a shape is worth. */
  private static final double DECLARED_GAIN = 10;

  /** The share by which remnants of signal may move a level, however precise it is. */
  private static final double SYSTEMATIC_ERROR = 0.04;

  /** The same when a window is judged good enough: 7% in the noise's standard deviation. */
  private static final double TOLERATED_ERROR = 0.14;

  /** The least change in noise power that is worth undoing. */
  private static final double LEAST_CHANGE = 1.5;

  /** Broad lines fill the whole band in this first share of a FID, so an excess there is cheap. */
  private static final double EARLY_SHARE = 0.15;

  /** Errors beyond this many standard deviations count as outliers. */
  private static final double OUTLIER = 2.5;

  /** No segment of the later half may miss a good window by more standard deviations. */
  private static final double WORST_LATE_ERROR = 4.5;

  /** A signal's power falls by at least e to this power over a FID, or it is no early excess. */
  private static final double SLOWEST_EXCESS = 5;

  /** By this share of the FID an early excess has fallen to the noise. */
  private static final double LATEST_EXCESS = 0.8;

  /** Points at which a window is evaluated within a segment. */
  private static final int NODES = 8;

  private static final int MOST_STEPS = 300;

  private final NoiseProfile profile;
  private final int span;
  private final double[] logLevel;
  private final double[] nodeTaper = Periodogram.taper(NODES);
  private final double sd;
  private final double steadyCost;

  /**
   * For windows that run over {@code span} samples, of which the profile may show only the first.
   */
  WindowFit(NoiseProfile profile, int span) {
    this.profile = profile;
    this.span = span;
    logLevel = new double[profile.segments()];
    Arrays.setAll(logLevel, s -> Math.log(profile.level(s)));
    sd = Math.sqrt(profile.logVariance() + SYSTEMATIC_ERROR * SYSTEMATIC_ERROR);
    steadyCost = cost(sample -> 1);
  }

  /** Whether steady noise fits about as well as chance allows, so that no window need be tried. */
  boolean isSteady() {
    return steadyCost < logLevel.length * profile.segmentWeight() + EVIDENCE / 4;
  }

  /** Whether a window that the header gives in full fits, and no worse than steady noise does. */
  boolean allows(Window window) {
    return fits(window) && cost(window::weight) < steadyCost + DECLARED_GAIN;
  }

  /**
   * The best window, if it beats steady noise with or without a broad signal at its start.
   *
   * @param expected whether the header or other traces of processing speak for a window
   */
  Optional<Window> best(@Nullable String declaredShape, boolean expected) {
    double rivalPrice = expected ? EVIDENCE : profile.isCrowded() ? 0 : 2 * PARAMETER_COST;
    Window best = new Window(WindowShape.NONE, new double[0], span);
    double least = Math.min(steadyCost - EVIDENCE + PARAMETER_COST, earlyExcessCost() + rivalPrice);
    least = Math.min(least, unsteadySignalCost());
    for (WindowShape shape : WindowShape.values()) {
      double[] parameters =
          minimise(p -> cost(sample -> shape.weight(p, sample / span)), shape.start());
      Window window = new Window(shape, parameters, span);
      double cost = cost(window::weight) + PARAMETER_COST * parameters.length;
      cost += shape.isCommon() ? 0 : RARE_SHAPE_COST;
      cost -= declaredShape != null && shape.isCalled(declaredShape) ? DECLARED_GAIN : 0;
      if (cost < least) {
        least = cost;
        best = window;
      }
    }
    double[] logGains = logGains(best::weight);
    double change = Periodogram.quantile(logGains, 0.9) - Arrays.stream(logGains).min().orElse(0);
    return change > Math.log(LEAST_CHANGE) ? Optional.of(best) : Optional.empty();
  }

  /** Whether the noise is steady once the window is divided out. */
  boolean fits(Window window) {
    double tolerance = Math.sqrt(profile.logVariance() + TOLERATED_ERROR * TOLERATED_ERROR);
    double[] errors = errors(logGains(window::weight));
    int wrong = 0;
    for (int s = 0; s < errors.length; s++) {
      double score = errors[s] / tolerance;
      if (2 * s >= errors.length && !(Math.abs(score) < WORST_LATE_ERROR)) {
        return false;
      }
      wrong += Math.abs(score) < OUTLIER || (score > 0 && isEarly(s)) ? 0 : 1;
    }
    return wrong <= errors.length / 8;
  }

  /**
   * The cost of the rival explanation: steady noise under a signal that fills the band and decays.
   */
  private double earlyExcessCost() {
    MultivariateFunction cost =
        p ->
            cost(
                sample -> {
                  double rate = SLOWEST_EXCESS + p[1] * p[1];
                  double first = Math.min(p[0], LATEST_EXCESS * rate);
                  return Math.sqrt(1 + Math.exp(first - rate * sample / profile.points()));
                });
    double[] best = minimise(cost, new double[] {logLevel[0] - logLevel[logLevel.length - 1], 2});
    return cost.value(best);
  }

  /**
   * The cost of the other rival: steady noise, and more that is in proportion to a strong signal.
   */
  private double unsteadySignalCost() {
    if (profile.noiseShare(logLevel.length / 2) * OVERWHELMING > 1) {
      return Double.MAX_VALUE;
    }
    double[] logTotal = new double[logLevel.length];
    Arrays.setAll(logTotal, s -> Math.log(profile.totalPower(s)));
    MultivariateFunction cost =
        p -> cost(Arrays.stream(logTotal).map(t -> Math.log1p(Math.exp(t - p[0]))).toArray());
    return cost.value(minimise(cost, new double[] {logTotal[logTotal.length / 2]}));
  }

  private double cost(DoubleUnaryOperator window) {
    return cost(logGains(window));
  }

  private double cost(double[] logGains) {
    double[] errors = errors(logGains);
    double sum = 0;
    for (int s = 0; s < errors.length; s++) {
      double score = errors[s] / sd;
      sum += score * score * weight(score, s);
    }
    return Double.isFinite(sum) ? sum * profile.segmentWeight() : Double.MAX_VALUE;
  }

  /** The errors of the levels' logarithms, at the noise level that suits the window best. */
  private double[] errors(double[] logGains) {
    double[] errors = new double[logGains.length];
    Arrays.setAll(errors, s -> logLevel[s] - logGains[s]);
    double median = Periodogram.quantile(errors, 0.5);
    double sum = 0;
    double weights = 0;
    for (int s = 0; s < errors.length; s++) {
      double weight = weight((errors[s] - median) / sd, s);
      sum += weight * errors[s];
      weights += weight;
    }
    double mean = sum / weights;
    Arrays.setAll(errors, s -> errors[s] - mean);
    return errors;
  }

  /** Huber's loss over the square; an early excess costs hardly more however large it is. */
  private double weight(double score, int segment) {
    double size = Math.abs(score);
    if (score > 1 && isEarly(segment)) {
      return (1 + 2 * Math.log(size)) / (size * size);
    }
    return size <= OUTLIER ? 1 : OUTLIER * (2 * size - OUTLIER) / (size * size);
  }

  private boolean isEarly(int segment) {
    return profile.start(segment) < EARLY_SHARE * profile.points();
  }

  /** The logarithm of the factor by which the window changes each segment's noise power. */
  private double[] logGains(DoubleUnaryOperator window) {
    double step = (double) profile.length() / NODES;
    int last = logLevel.length - 1;
    double[] weights = new double[(int) (profile.start(last) / step) + NODES];
    Arrays.setAll(weights, node -> window.applyAsDouble((node + 0.5) * step - 0.5));
    double[] gains = new double[logLevel.length];
    for (int s = 0; s <= last; s++) {
      int first = (int) (profile.start(s) / step);
      double sum = Double.MIN_NORMAL;
      for (int node = 0; node < NODES; node++) {
        double weighted = nodeTaper[node] * weights[first + node];
        sum += weighted * weighted;
      }
      gains[s] = Math.log(sum);
    }
    return gains;
  }

  private static double[] minimise(MultivariateFunction cost, double[] start) {
    if (start.length == 0) {
      return start;
    }
    double[] point = start;
    // A simplex can shrink before it arrives, so it starts a second time.
    for (double side : new double[] {0.2, 0.05}) {
      point =
          new SimplexOptimizer(new SimpleValueChecker(0, 1e-3, MOST_STEPS))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(cost),
                  GoalType.MINIMIZE,
                  new InitialGuess(point),
                  new NelderMeadSimplex(point.length, side))
              .getPoint();
    }
    return point;
  }
}
