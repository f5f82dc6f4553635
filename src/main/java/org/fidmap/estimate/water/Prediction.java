package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.water.ZeroSearch.Zero;

/**
 * Finds a signal's slow exponentials all at once, by linear prediction. One at a time they would be
 * found too roughly to cancel water that is still strong at the end of the FID.
 */
final class Prediction {
  private static final int ORDER = 14;
  private static final int MOST_ROUNDS = 60;

  /** The roots that noise gives fall by more e-folds than this within the predictor's span. */
  private static final double LASTING_FALL = 1.5;

  /** A zero must decay, so it falls by at least this many e-folds over the signal. */
  private static final double LEAST_FALL = 0.05;

  private Prediction() {}

  /** The exponentials within a reach of a frequency, in cycles a sample, that last. */
  static List<Zero> slowZeros(double[] real, double[] imaginary, double centre, double reach) {
    int stride = Math.max(1, Math.min(real.length / (3 * ORDER), (int) (0.7 / reach)));
    int order = Math.min(ORDER, real.length / 3);
    int span = order * stride;
    Projection fit =
        new Projection(
            Arrays.copyOfRange(real, span, real.length),
            Arrays.copyOfRange(imaginary, span, real.length));
    for (int from = span - stride; from >= 0; from -= stride) {
      int to = from + real.length - span;
      fit.add(Arrays.copyOfRange(real, from, to), Arrays.copyOfRange(imaginary, from, to));
    }
    List<Zero> zeros = new ArrayList<>();
    for (Complex root : roots(fit.amplitudes())) {
      double turns =
          Math.atan2(root.getImaginary(), root.getReal()) / (2 * Math.PI) - centre * stride;
      double rate = -Math.log(root.abs()) / stride;
      double offset = (turns - Math.rint(turns)) / stride;
      if (Math.abs(rate) * span < LASTING_FALL && Math.abs(offset) < reach) {
        zeros.add(new Zero(centre + offset, Math.max(rate, LEAST_FALL / real.length), 0));
      }
    }
    return zeros;
  }

  /** The roots of zᵖ − c₁zᵖ⁻¹ − … − cₚ, by Durand and Kerner's iteration. */
  private static List<Complex> roots(List<Complex> coefficients) {
    int count = coefficients.size();
    double[] x = new double[count];
    double[] y = new double[count];
    for (int k = 0; k < count; k++) {
      x[k] = 0.9 * Math.cos(2 * Math.PI * (k + 0.3) / count);
      y[k] = 0.9 * Math.sin(2 * Math.PI * (k + 0.3) / count);
    }
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > 1e-16; round++) {
      moved = 0;
      for (int k = 0; k < count; k++) {
        moved += improve(k, x, y, coefficients);
      }
    }
    List<Complex> roots = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      roots.add(new Complex(x[k], y[k]));
    }
    return roots;
  }

  /** Moves one root, and returns the square of its step. */
  private static double improve(int k, double[] x, double[] y, List<Complex> coefficients) {
    double valueX = 1;
    double valueY = 0;
    double productX = 1;
    double productY = 0;
    for (int i = 0; i < x.length; i++) {
      double next = valueX * x[k] - valueY * y[k] - coefficients.get(i).getReal();
      valueY = valueX * y[k] + valueY * x[k] - coefficients.get(i).getImaginary();
      valueX = next;
      if (i != k) {
        next = productX * (x[k] - x[i]) - productY * (y[k] - y[i]);
        productY = productX * (y[k] - y[i]) + productY * (x[k] - x[i]);
        productX = next;
      }
    }
    double scale = productX * productX + productY * productY;
    x[k] -= (valueX * productX + valueY * productY) / scale;
    y[k] -= (valueY * productX - valueX * productY) / scale;
    return (valueX * valueX + valueY * valueY) / scale;
  }
}
