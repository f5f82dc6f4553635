package org.fidmap.estimate;

/** The samples of one mode, up to where it has died away. */
final class Trace {
  /** The recurrence is restarted this often, to keep its rounding errors below 1e-10. */
  private static final int RESTART = 1024;

  /** A weak line is still followed down to e⁻⁶, where its derivatives have lost their weight. */
  private static final double LEAST_FALL = 6;

  final double[] real;
  final double[] imaginary;
  int length;

  /** The value and the ratio to the next sample, at the first sample and one past the last. */
  final double[] start = new double[4];

  final double[] end = new double[4];

  /** Half the largest second derivative of the decay polynomial. */
  double curvature;

  Trace(int points) {
    real = new double[points];
    imaginary = new double[points];
  }

  /** Follows a mode until it falls below {@code negligible}, and takes it from the residual. */
  void subtract(
      Mode mode,
      double firstTau,
      double negligible,
      int points,
      double[] residualReal,
      double[] residualImaginary) {
    length =
        lifetime(
            mode, firstTau, Math.max(LEAST_FALL, Math.log(mode.magnitude() / negligible)), points);
    curvature = mode.decay(2) + 3 * mode.decay(3) * (firstTau + length);
    double cosine = Math.cos(mode.omega);
    double sine = Math.sin(mode.omega);
    end[0] = mode.real;
    end[1] = mode.imaginary;
    for (int from = 0; from < length; from += RESTART) {
      double tau = firstTau + from;
      double fall = Math.exp(mode.exponent(tau) - mode.exponent(tau + 1));
      end[2] = fall * cosine;
      end[3] = fall * sine;
      if (from == 0) {
        System.arraycopy(end, 0, start, 0, 4);
      }
      double bend = Math.exp(-2 * mode.decay(2) - 6 * mode.decay(3) * (tau + 1));
      recur(
          from,
          Math.min(length, from + RESTART),
          bend,
          mode.order > 2 ? Math.exp(-6 * mode.decay(3)) : 1,
          residualReal,
          residualImaginary);
    }
  }

  /** The differences of a polynomial exponent become products, so no sample needs exp or sin. */
  private void recur(
      int from,
      int to,
      double firstBend,
      double twist,
      double[] residualReal,
      double[] residualImaginary) {
    double[] re = real;
    double[] im = imaginary;
    double x = end[0];
    double y = end[1];
    double ratioX = end[2];
    double ratioY = end[3];
    double bend = firstBend;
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

  private static int lifetime(Mode mode, double firstTau, double fall, int points) {
    double limit = mode.exponent(firstTau) + fall;
    int alive = 0;
    int dead = points;
    while (dead - alive > 4) {
      int middle = (alive + dead) >>> 1;
      if (mode.exponent(firstTau + middle) > limit) {
        dead = middle;
      } else {
        alive = middle;
      }
    }
    return dead;
  }
}
