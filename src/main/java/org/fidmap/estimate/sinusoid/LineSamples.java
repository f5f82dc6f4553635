package org.fidmap.estimate.sinusoid;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fidmap.estimate.model.Model;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** The samples of one line, up to where it has died away. Time τ is in samples from excitation. */
public final class LineSamples {
  /** The recurrence is restarted this often, to keep its rounding errors below 1e-10. */
  private static final int RESTART = 1024;

  /** A weak line is still followed down to e⁻⁶, where its derivatives have lost their weight. */
  private static final double LEAST_FALL = 6;

  /** A sum follows each line down to this share of its first sample. */
  private static final double ROUNDING = 1e-12;

  final double[] real;
  final double[] imaginary;
  int length;

  /** The value and the ratio to the next sample, at the first sample and one past the last. */
  final double[] start = new double[4];

  final double[] end = new double[4];

  /** Half the largest second derivative of the decay polynomial. */
  double curvature;

  /** The same at the first sample. */
  double firstCurvature;

  /** The amplitude at t = 0 that the samples have, and their magnitude at the first sample. */
  double amplitude;

  double magnitude;

  /** The slope of the log magnitude at the first sample, and the turn from sample to sample. */
  double slope;

  double omega;

  private double beta;
  private double gamma;
  private double delta;

  private double firstTau;

  LineSamples(int points) {
    real = new double[points];
    imaginary = new double[points];
  }

  /** The sum of some lines, as {@link Fid#of} gives it but many times faster. */
  public static Fid sum(TimeAxis axis, List<Line> lines) {
    Fid sum = new Fid(axis, new double[axis.points()], new double[axis.points()]);
    LineSamples samples = new LineSamples(lines.isEmpty() ? 0 : axis.points());
    for (Line line : lines) {
      samples.set(line::parameter, axis, -line.amplitude());
      samples.subtract(
          ROUNDING * samples.magnitude + Double.MIN_NORMAL, sum.real(), sum.imaginary());
    }
    return sum;
  }

  /** Takes a component's values. The sums differentiate by log amplitude, so none may be zero. */
  void set(Model model, int j, TimeAxis axis, double leastAmplitude) {
    double given = model.parameter(j, Line.AMPLITUDE);
    set(
        p -> model.parameter(j, p),
        axis,
        Math.abs(given) < leastAmplitude ? leastAmplitude : given);
  }

  private void set(IntToDoubleFunction parameters, TimeAxis axis, double chosenAmplitude) {
    double dwell = axis.dwell();
    double hz = parameters.applyAsDouble(Line.FREQUENCY);
    amplitude = chosenAmplitude;
    beta = parameters.applyAsDouble(Line.FREQUENCY + 1) * dwell;
    gamma = parameters.applyAsDouble(Line.FREQUENCY + 2) * dwell * dwell;
    delta = parameters.applyAsDouble(Line.FREQUENCY + 3) * dwell * dwell * dwell;
    omega = 2 * Math.PI * hz * dwell;
    firstTau = axis.start() / dwell;
    double size = amplitude * Math.exp(-exponent(firstTau));
    double angle = parameters.applyAsDouble(Line.PHASE) + omega * firstTau;
    magnitude = Math.abs(size);
    firstCurvature = gamma + 3 * delta * firstTau;
    slope = -(beta + firstTau * (2 * gamma + 3 * delta * firstTau));
    start[0] = size * Math.cos(angle);
    start[1] = size * Math.sin(angle);
  }

  /** Follows the line until it falls below {@code negligible}, and takes it from the residual. */
  void subtract(double negligible, double[] residualReal, double[] residualImaginary) {
    length = lifetime(Math.max(LEAST_FALL, Math.log(magnitude / negligible)), residualReal.length);
    curvature = gamma + 3 * delta * (firstTau + length);
    double cosine = Math.cos(omega);
    double sine = Math.sin(omega);
    end[0] = start[0];
    end[1] = start[1];
    for (int from = 0; from < length; from += RESTART) {
      double tau = firstTau + from;
      double fall = Math.exp(exponent(tau) - exponent(tau + 1));
      end[2] = fall * cosine;
      end[3] = fall * sine;
      if (from == 0) {
        start[2] = end[2];
        start[3] = end[3];
      }
      double bend = Math.exp(-2 * gamma - 6 * delta * (tau + 1));
      recur(from, Math.min(length, from + RESTART), bend, residualReal, residualImaginary);
    }
  }

  /** The differences of a polynomial exponent become products, so no sample needs exp or sin. */
  private void recur(
      int from, int to, double firstBend, double[] residualReal, double[] residualImaginary) {
    double[] re = real;
    double[] im = imaginary;
    double x = end[0];
    double y = end[1];
    double ratioX = end[2];
    double ratioY = end[3];
    double bend = firstBend;
    double twist = delta == 0 ? 1 : Math.exp(-6 * delta);
    for (int n = from; n < to; n++) {
      re[n] = x;
      im[n] = y;
      residualReal[n] -= x;
      residualImaginary[n] -= y;
      double next = x * ratioX - y * ratioY;
      y = x * ratioY + y * ratioX;
      x = next;
      ratioX *= bend;
      ratioY *= bend;
      bend *= twist;
    }
    end[0] = x;
    end[1] = y;
    end[2] = ratioX;
    end[3] = ratioY;
  }

  private double exponent(double tau) {
    return tau * (beta + tau * (gamma + tau * delta));
  }

  private int lifetime(double fall, int points) {
    double limit = exponent(firstTau) + fall;
    int alive = 0;
    int dead = points;
    while (dead - alive > 4) {
      int middle = (alive + dead) >>> 1;
      if (exponent(firstTau + middle) > limit) {
        dead = middle;
      } else {
        alive = middle;
      }
    }
    return dead;
  }
}
