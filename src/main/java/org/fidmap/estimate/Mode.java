package org.fidmap.estimate;

import java.util.Arrays;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * A line in the units of a fit: time τ in samples from excitation, and the complex amplitude at the
 * first sample, which a dead time does not couple to the other parameters.
 */
final class Mode {
  /** A line that falls by more than 1/e in two samples is a distorted sample, not a line. */
  private static final double FASTEST_RATE = 0.5;

  /** Term k may hide no more than exp(4/k) of a line in the dead time. */
  private static final double MOST_HIDDEN = 4;

  /** For each term k, the rate d^(1/k) that alone makes a line 1 Hz wide, in 1/s. */
  private static final double[] RATE_OF_ONE_HZ = {Math.PI, 1.887, 1.673};

  final double real;
  final double imaginary;
  final double omega;
  final int order;

  /** Always {@link LineClass#MAX_ORDER} long, and zero above the order. */
  private final double[] decay;

  /** Lowest and highest ω, then the highest value of each decay term. */
  private final double[] bounds;

  private Mode(
      double real, double imaginary, double omega, int order, double[] decay, double[] bounds) {
    this.real = real;
    this.imaginary = imaginary;
    this.omega = Math.max(bounds[0], Math.min(bounds[1], omega));
    this.order = order;
    this.decay = decay;
    this.bounds = bounds;
  }

  static Mode of(Line line, Limits limits, TimeAxis axis) {
    double dwell = axis.dwell();
    double turn = 2 * Math.PI * dwell;
    double[] bounds = new double[2 + LineClass.MAX_ORDER];
    bounds[0] = limits.band().low() * turn;
    bounds[1] = limits.band().high() * turn;
    for (int k = 0; k < LineClass.MAX_ORDER; k++) {
      double rate = Math.min(FASTEST_RATE, limits.widthHz() * RATE_OF_ONE_HZ[k] * dwell);
      bounds[2 + k] =
          Math.min(
              power(rate, k + 1),
              MOST_HIDDEN / (k + 1) / power(Math.abs(axis.start() / dwell), k + 1));
    }
    return within(bounds, line, axis);
  }

  static Mode unbounded(Line line, TimeAxis axis) {
    double[] bounds = new double[2 + LineClass.MAX_ORDER];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    bounds[0] = Double.NEGATIVE_INFINITY;
    return within(bounds, line, axis);
  }

  /** How far a line's parameter moves for a step of 1 in the units of a fit. */
  static double unit(Line line, int parameter, TimeAxis axis) {
    return switch (parameter) {
      case Line.AMPLITUDE -> line.amplitude();
      case Line.PHASE -> 1;
      case Line.FREQUENCY -> 1 / (2 * Math.PI * axis.dwell());
      default -> 1 / power(axis.dwell(), parameter - Line.FREQUENCY);
    };
  }

  private static Mode within(double[] bounds, Line line, TimeAxis axis) {
    double dwell = axis.dwell();
    double turn = 2 * Math.PI * dwell;
    double[] decay = new double[LineClass.MAX_ORDER];
    for (int k = 0; k < decay.length; k++) {
      decay[k] = Math.min(bounds[2 + k], Math.max(0, line.decay(k + 1) * power(dwell, k + 1)));
    }
    double size = line.amplitude() * line.envelope(axis.start());
    double angle = line.phase() + 2 * Math.PI * line.frequency() * axis.start();
    return new Mode(
        size * Math.cos(angle),
        size * Math.sin(angle),
        line.frequency() * turn,
        line.order(),
        decay,
        bounds);
  }

  Line toLine(TimeAxis axis) {
    double[] terms = new double[order];
    for (int k = 0; k < order; k++) {
      terms[k] = decay[k] / power(axis.dwell(), k + 1);
    }
    double hz = axis.wrap(omega / (2 * Math.PI * axis.dwell()));
    double phase = Math.atan2(imaginary, real) - 2 * Math.PI * hz * axis.start();
    return new Line(
        magnitude() * Math.exp(exponent(axis.start() / axis.dwell())),
        phase - 2 * Math.PI * Math.rint(phase / (2 * Math.PI)),
        hz,
        terms);
  }

  double magnitude() {
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  double decay(int term) {
    return decay[term - 1];
  }

  /** The decay polynomial at τ. */
  double exponent(double tau) {
    return tau * (decay[0] + tau * (decay[1] + tau * decay[2]));
  }

  /** How far a parameter, from the frequency on, may fall: zero or less. */
  double roomBelow(int parameter) {
    return parameter == Line.FREQUENCY ? bounds[0] - omega : -decay[parameter - Line.FREQUENCY - 1];
  }

  /** How far a parameter, from the frequency on, may rise. */
  double roomAbove(int parameter) {
    return bounds[parameter - 1]
        - (parameter == Line.FREQUENCY ? omega : decay[parameter - Line.FREQUENCY - 1]);
  }

  /** Whether a limit holds the frequency or keeps a decay term from rising. */
  boolean atLimit() {
    boolean held = roomBelow(Line.FREQUENCY) >= 0;
    for (int p = Line.FREQUENCY; p <= Line.FREQUENCY + order; p++) {
      held |= roomAbove(p) <= 0;
    }
    return held;
  }

  Mode withOrder(int other) {
    double[] terms = Arrays.copyOf(Arrays.copyOf(decay, other), decay.length);
    // The width that a dropped term gave goes to the highest one left, as a start for the refit.
    for (int k = other; k < order && other > 0; k++) {
      terms[other - 1] =
          Math.min(bounds[1 + other], terms[other - 1] + Math.pow(decay[k], other / (k + 1.0)));
    }
    return new Mode(real, imaginary, omega, other, terms, bounds);
  }

  /**
   * This mode after a Gauss-Newton step in the first {@code count} of: log amplitude and phase at τ
   * = 0, ω, and the decay terms. The amplitude moves along a straight line, which is exact where
   * nothing else moves.
   */
  Mode stepped(double[] step, int offset, int count, double firstTau) {
    double along = 1 + step[offset];
    double across = step[offset + 1];
    double turned = omega;
    double[] terms = decay;
    if (count > Line.FREQUENCY) {
      turned += step[offset + Line.FREQUENCY];
      across += step[offset + Line.FREQUENCY] * firstTau;
      terms = decay.clone();
      for (int k = 0; k < order; k++) {
        double change = step[offset + Line.FREQUENCY + 1 + k];
        terms[k] = Math.min(bounds[2 + k], Math.max(0, decay[k] + change));
        along -= change * power(firstTau, k + 1);
      }
    }
    return new Mode(
        real * along - imaginary * across,
        real * across + imaginary * along,
        turned,
        order,
        terms,
        bounds);
  }

  static double power(double base, int exponent) {
    double product = 1;
    for (int k = 0; k < exponent; k++) {
      product *= base;
    }
    return product;
  }
}
