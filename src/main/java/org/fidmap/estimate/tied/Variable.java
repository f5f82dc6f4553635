package org.fidmap.estimate.tied;

/** One fitted number, with its start and inclusive bounds. Equal bounds fix it. */
public record Variable(double start, double low, double high) {
  public static Variable fixed(double value) {
    return new Variable(value, value, value);
  }

  public static Variable free(double start) {
    return new Variable(start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public static Variable around(double start, double reach) {
    return new Variable(start, start - reach, start + reach);
  }

  boolean isFixed() {
    return low == high;
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
