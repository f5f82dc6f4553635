package org.fidmap.io.render;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.fidmap.io.render.MapEntry.Subject;

/**
 * A ratio of sums that is made after the fit, with its CRLB to first order.
 *
 * @param correlation a map of how the errors of two parts correlate
 */
record RatioMap(
    String title,
    List<Subject> above,
    List<Subject> below,
    BiFunction<Subject, Subject, float[]> correlation) {

  /** A divisor must be this many times its CRLB, as for the ratios of the fit itself. */
  private static final double CLEAR = 2;

  ParameterMap value() {
    return map(false);
  }

  ParameterMap sd() {
    return map(true);
  }

  private ParameterMap map(boolean sd) {
    ParameterMap any = Objects.requireNonNull(above.get(0).size()).get();
    float[] values = new float[any.values().length];
    double[] top = sum(above, values.length);
    double[] bottom = sum(below, values.length);
    double[] ofTop = covariance(above, above, values.length);
    double[] ofBottom = covariance(below, below, values.length);
    double[] shared = covariance(above, below, values.length);
    for (int i = 0; i < values.length; i++) {
      double divisor =
          Math.abs(bottom[i]) > CLEAR * Math.sqrt(ofBottom[i]) ? bottom[i] : Double.NaN;
      double ratio = top[i] / divisor;
      double variance = ofTop[i] - 2 * ratio * shared[i] + ratio * ratio * ofBottom[i];
      values[i] = (float) (sd ? Math.sqrt(Math.max(0, variance)) / Math.abs(divisor) : ratio);
    }
    return any.withValues(sd ? title + " CRLB" : title, "", values);
  }

  private static double[] sum(List<Subject> parts, int length) {
    double[] sum = new double[length];
    for (Subject part : parts) {
      float[] size = Objects.requireNonNull(part.size()).get().values();
      Arrays.setAll(sum, i -> sum[i] + size[i]);
    }
    return sum;
  }

  private double[] covariance(List<Subject> some, List<Subject> others, int length) {
    double[] total = new double[length];
    for (Subject one : some) {
      float[] sd = Objects.requireNonNull(one.sd()).get().values();
      for (Subject other : others) {
        float[] otherSd = Objects.requireNonNull(other.sd()).get().values();
        float[] r = one.equals(other) ? null : correlation.apply(one, other);
        Arrays.setAll(total, i -> total[i] + (r == null ? 1.0 : r[i]) * sd[i] * otherSd[i]);
      }
    }
    return total;
  }
}
