package org.fidmap.mapping.setup;

import java.util.Arrays;

/** Order statistics that are always one of the values. */
public final class Quantiles {
  private Quantiles() {}

  public static double median(double[] values) {
    return of(values, 0.5);
  }

  /** The value with this share of the others below it. It sorts the array, which is not empty. */
  public static double of(double[] values, double share) {
    Arrays.sort(values);
    return values[Math.min(values.length - 1, (int) (share * values.length))];
  }
}
