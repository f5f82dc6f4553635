package org.fidmap.basis;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.fidmap.signal.Fid;

/** Continues a sum of damped lines beyond its samples. Arrays hold (real, imaginary) pairs. */
final class LinearPrediction {
  /** Relative to the signal's energy. It selects the stable predictor of least norm. */
  private static final double RIDGE = 1e-9;

  /** Taps that span most of the FID resolve multiplets, which neighbouring samples cannot. */
  private static final double FORWARD_SPAN = 0.7;

  private static final int BACKWARD_ORDER = 64;
  private static final int BACKWARD_SAMPLES = 512;
  private static final int FORWARD_ORDER = 128;

  /** Broad lines grow backwards in time; beyond this factor they would drown the rest. */
  private static final double BACKWARD_GROWTH = 30;

  /** A FID decays, but the lines of a multiplet beat. */
  private static final double FORWARD_GROWTH = 1.5;

  private LinearPrediction() {}

  /** Up to {@code count} samples before the FID's first, the nearest first. */
  static double[] before(Fid fid, int count) {
    int used = Math.min(fid.points(), BACKWARD_SAMPLES);
    double[] reversed = new double[2 * used];
    for (int n = 0; n < used; n++) {
      reversed[2 * n] = fid.real()[used - 1 - n];
      reversed[2 * n + 1] = fid.imaginary()[used - 1 - n];
    }
    int order = Math.min(BACKWARD_ORDER, used / 3);
    return continued(reversed, order, 1, count, BACKWARD_GROWTH * largest(reversed, 0));
  }

  /** Up to {@code count} samples after the FID's last. */
  static double[] after(Fid fid, int count) {
    double[] pairs = Fids.pairs(fid, fid.points());
    int order = Math.min(FORWARD_ORDER, fid.points() / 3);
    int stride = Math.max(1, (int) (FORWARD_SPAN * fid.points() / order));
    return continued(
        pairs, order, stride, count, FORWARD_GROWTH * largest(pairs, 3 * fid.points() / 4));
  }

  /** It ends early where the prediction exceeds the limit. */
  private static double[] continued(
      double[] known, int order, int stride, int count, double limit) {
    if (limit == 0) {
      return new double[2 * count];
    }
    double[] taps = taps(known, order, stride);
    double[] x = Arrays.copyOf(known, known.length + 2 * count);
    int at = known.length;
    for (; at < x.length; at += 2) {
      double re = 0;
      double im = 0;
      for (int k = 0, from = at - 2 * stride; k < order; k++, from -= 2 * stride) {
        re += taps[k] * x[from] - taps[order + k] * x[from + 1];
        im += taps[k] * x[from + 1] + taps[order + k] * x[from];
      }
      if (re * re + im * im > limit * limit) {
        break;
      }
      x[at] = re;
      x[at + 1] = im;
    }
    return Arrays.copyOfRange(x, known.length, at);
  }

  /** The least-squares predictor: its real parts, then its imaginary parts. */
  private static double[] taps(double[] x, int order, int stride) {
    int points = x.length / 2;
    double[][] matrix = new double[2 * order][2 * order];
    double[] right = new double[2 * order];
    double ridge = RIDGE * correlation(x, 0, 0, points)[0];
    for (int lag = 0; lag <= order; lag++) {
      // Along a diagonal, the sum's window moves back by one stride at each step.
      int from = order * stride;
      int to = points;
      double[] sum = correlation(x, lag * stride, from, to);
      if (lag > 0) {
        right[lag - 1] = sum[0];
        right[order + lag - 1] = -sum[1];
      }
      for (int i = 0, j = lag; j < order; i++, j++, from -= stride, to -= stride) {
        double[] gained = correlation(x, lag * stride, from - stride, from);
        double[] lost = correlation(x, lag * stride, to - stride, to);
        sum[0] += gained[0] - lost[0];
        sum[1] += gained[1] - lost[1];
        double re = sum[0] + (lag == 0 ? ridge : 0);
        matrix[i][j] = matrix[j][i] = re;
        matrix[order + i][order + j] = matrix[order + j][order + i] = re;
        matrix[order + i][j] = matrix[j][order + i] = sum[1];
        matrix[order + j][i] = matrix[i][order + j] = -sum[1];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }

  /** The sum of conj(x[n]) · x[n − lag]. */
  private static double[] correlation(double[] x, int lag, int from, int to) {
    double re = 0;
    double im = 0;
    for (int a = 2 * from, b = 2 * (from - lag); a < 2 * to; a += 2, b += 2) {
      re += x[a] * x[b] + x[a + 1] * x[b + 1];
      im += x[a] * x[b + 1] - x[a + 1] * x[b];
    }
    return new double[] {re, im};
  }

  private static double largest(double[] pairs, int from) {
    double power = 0;
    for (int at = 2 * from; at < pairs.length; at += 2) {
      power = Math.max(power, pairs[at] * pairs[at] + pairs[at + 1] * pairs[at + 1]);
    }
    return Math.sqrt(power);
  }
}
