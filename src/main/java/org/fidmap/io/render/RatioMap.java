package org.fidmap.io.render;

import java.util.List;
import java.util.Objects;

/**
 * A ratio of sums that is made after the fit. A result keeps no covariances between lines, so the
 * CRLB treats the parts as independent.
 */
record RatioMap(String title, List<MapEntry.Subject> above, List<MapEntry.Subject> below) {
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
    double[][] top = sumAndVariance(above, values.length);
    double[][] bottom = sumAndVariance(below, values.length);
    double[][] both =
        sumAndVariance(above.stream().filter(below::contains).toList(), values.length);
    for (int i = 0; i < values.length; i++) {
      double divisor =
          Math.abs(bottom[0][i]) > CLEAR * Math.sqrt(bottom[1][i]) ? bottom[0][i] : Double.NaN;
      double ratio = top[0][i] / divisor;
      double variance = top[1][i] - 2 * ratio * both[1][i] + ratio * ratio * bottom[1][i];
      values[i] = (float) (sd ? Math.sqrt(Math.max(0, variance)) / Math.abs(divisor) : ratio);
    }
    return any.withValues(sd ? title + " CRLB" : title, "", values);
  }

  private static double[][] sumAndVariance(List<MapEntry.Subject> parts, int length) {
    double[][] total = new double[2][length];
    for (MapEntry.Subject part : parts) {
      float[] size = Objects.requireNonNull(part.size()).get().values();
      float[] sd = Objects.requireNonNull(part.sd()).get().values();
      for (int i = 0; i < length; i++) {
        total[0][i] += size[i];
        total[1][i] += (double) sd[i] * sd[i];
      }
    }
    return total;
  }
}
