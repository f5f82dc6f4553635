package org.fidmap.prior;

/** Inclusive limits, infinite where there is none. */
public record Range(double low, double high) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static Range only(double value) {
    return new Range(value, value);
  }

  public boolean isPoint() {
    return low == high;
  }

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  boolean isEmpty() {
    return !(low <= high);
  }

  Range within(Range other) {
    return new Range(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** The values x for which {@code factor * x + offset} lies in this range. */
  Range before(double factor, double offset) {
    double first = (low - offset) / factor;
    double second = (high - offset) / factor;
    return new Range(Math.min(first, second), Math.max(first, second));
  }
}
