package org.fidmap.estimate.spectral;

import java.util.Arrays;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * The factor exp(iφ + i2πft − βt − γ·s(t) − δt³ − qt⁴) that multiplies a carrier, with its
 * derivatives.
 *
 * <p>Its exponent is the cumulant series of the field within a voxel. Without skew, s(t) = t². A
 * skew rate θ makes the field's distribution Pearson's type III, with s′(t) = 2t/(1 − iθt). That
 * adds the imaginary t³ term together with the higher terms that a skewed field must have: the t³
 * term alone leaves β too high by 2 /s at a skewness of 0.7.
 */
public final class Envelope {
  /** The parameters of a component that follow those of a {@link Line}: q in 1/s⁴, θ in 1/s. */
  public static final int QUARTIC = 6;

  public static final int SKEW = 7;
  public static final int PARAMETERS = 8;

  private static final int BETA = Line.FREQUENCY + 1;
  private static final int GAMMA = BETA + 1;
  private static final int CUBIC = GAMMA + 1;

  /** An envelope is zero from where it has fallen by this many factors of e. */
  private static final double DEAD = 18;

  /** Up to this magnitude, the series for exp has an error below 10⁻⁹. */
  private static final double SMALL_EXPONENT = 0.05;

  final double[] real;
  final double[] imaginary;
  int length;

  private final TimeAxis axis;
  private final double[] times;
  private final double[] values = new double[PARAMETERS];

  /** s(t) and its derivative by θ: real and imaginary part of each. */
  private final double[][] spread;

  Envelope(TimeAxis axis) {
    this.axis = axis;
    real = new double[axis.points()];
    imaginary = new double[axis.points()];
    times = new double[axis.points()];
    Arrays.setAll(times, axis::time);
    spread = new double[4][axis.points()];
    Arrays.fill(values, Double.NaN);
  }

  /** The samples for these parameters. The amplitude among them is ignored. */
  public static Fid of(TimeAxis axis, double[] parameters) {
    Envelope envelope = new Envelope(axis);
    envelope.set(parameters);
    return new Fid(axis, envelope.real, envelope.imaginary);
  }

  boolean has(double[] parameters) {
    return Arrays.equals(values, 1, PARAMETERS, parameters, 1, PARAMETERS);
  }

  void set(double[] parameters) {
    if (has(parameters)) {
      return;
    }
    System.arraycopy(parameters, 0, values, 0, PARAMETERS);
    integrateSpread();
    double angle = values[Line.PHASE] + 2 * Math.PI * values[Line.FREQUENCY] * times[0];
    double x = Math.cos(angle);
    double y = Math.sin(angle);
    double turnX = Math.cos(2 * Math.PI * values[Line.FREQUENCY] * axis.dwell());
    double turnY = Math.sin(2 * Math.PI * values[Line.FREQUENCY] * axis.dwell());
    double lastFall = 0;
    double lastTurn = 0;
    for (int n = 0; n < length; n++) {
      double fall = fall(n);
      double turn = values[GAMMA] * spread[1][n];
      double a = lastFall - fall;
      double b = lastTurn - turn;
      double size;
      double cosine;
      double sine;
      if (a * a + b * b < SMALL_EXPONENT * SMALL_EXPONENT) {
        size = 1 + a * (1 + a * (0.5 + a * (1.0 / 6 + a * (1.0 / 24 + a * (1.0 / 120)))));
        cosine = 1 + b * b * (b * b * (1.0 / 24) - 0.5);
        sine = b * (1 + b * b * (b * b * (1.0 / 120) - 1.0 / 6));
      } else {
        size = Math.exp(a);
        cosine = b == 0 ? 1 : Math.cos(b);
        sine = b == 0 ? 0 : Math.sin(b);
      }
      real[n] = size * (x * cosine - y * sine);
      imaginary[n] = size * (x * sine + y * cosine);
      x = real[n] * turnX - imaginary[n] * turnY;
      y = real[n] * turnY + imaginary[n] * turnX;
      lastFall = fall;
      lastTurn = turn;
    }
    Arrays.fill(real, length, real.length, 0);
    Arrays.fill(imaginary, length, real.length, 0);
  }

  /** Adds a weight times the derivative, by one parameter, of a signal that has this envelope. */
  void addDerivative(int parameter, double weight, Fid signal, double[] outX, double[] outY) {
    double[] x = signal.real();
    double[] y = signal.imaginary();
    switch (parameter) {
      case Line.PHASE -> addPower(0, weight, y, x, -1, outX, outY);
      case Line.FREQUENCY -> addPower(1, 2 * Math.PI * weight, y, x, -1, outX, outY);
      case BETA -> addPower(1, -weight, x, y, 1, outX, outY);
      case CUBIC -> addPower(3, -weight, x, y, 1, outX, outY);
      case QUARTIC -> addPower(4, -weight, x, y, 1, outX, outY);
      case GAMMA -> Vectors.addProduct(-weight, spread[0], spread[1], x, y, length, outX, outY);
      default ->
          Vectors.addProduct(
              -weight * values[GAMMA], spread[2], spread[3], x, y, length, outX, outY);
    }
  }

  private void addPower(
      int power, double weight, double[] x, double[] y, int sign, double[] outX, double[] outY) {
    for (int n = 0; n < length; n++) {
      double t = times[n];
      double factor = weight * (power == 0 ? 1 : power == 1 ? t : t * t * (power == 3 ? t : t * t));
      outX[n] += sign * factor * x[n];
      outY[n] += factor * y[n];
    }
  }

  private double fall(int n) {
    double t = times[n];
    return t * (values[BETA] + t * t * (values[CUBIC] + t * values[QUARTIC]))
        + values[GAMMA] * spread[0][n];
  }

  /** The midpoint rule, which is exact without skew. It also finds where the envelope has died. */
  private void integrateSpread() {
    double x = 0;
    double y = 0;
    double slopeX = 0;
    double slopeY = 0;
    double last = 0;
    for (length = 0; length < times.length; length++) {
      double t = (times[length] + last) / 2;
      double b = values[SKEW] * t;
      double inverse = 1 / (1 + b * b);
      double part = 2 * t * (times[length] - last) * inverse;
      x += part;
      y += part * b;
      slopeX -= part * t * inverse * 2 * b;
      slopeY += part * t * inverse * (1 - b * b);
      spread[0][length] = x;
      spread[1][length] = y;
      spread[2][length] = slopeX;
      spread[3][length] = slopeY;
      last = times[length];
      if (last > 0 && fall(length) > DEAD) {
        return;
      }
    }
  }
}
