package org.fidmap.mapping;

import java.util.Arrays;

/** Order statistics that are always one of the values. */
final class Quantiles {
  private Quantiles() {}

  static double median(double[] values) {
    return of(values, 0.5);
  }

  /** The value with this share of the others below it. It sorts the array, which is not empty. */
  static double of(double[] values, double share) {
    Arrays.sort(values);
    return values[Math.min(values.length - 1, (int) (share * values.length))];
  }
}
