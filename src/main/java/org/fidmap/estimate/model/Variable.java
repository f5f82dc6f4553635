package org.fidmap.estimate.model;

/**
 * One fitted number, with its start and inclusive bounds. Equal bounds fix it.
 *
 * @param priorMean the mean of its Gaussian prior, which may depend on other variables
 * @param priorSd infinite where there is no prior
 */
public record Variable(double start, double low, double high, Term priorMean, double priorSd) {
  /** A variable without a prior. */
  public Variable(double start, double low, double high) {
    this(start, low, high, Term.ZERO, Double.POSITIVE_INFINITY);
  }

  public static Variable fixed(double value) {
    return new Variable(value, value, value);
  }

  public static Variable free(double start) {
    return new Variable(start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public static Variable around(double start, double reach) {
    return new Variable(start, start - reach, start + reach);
  }

  public static Variable nonNegative(double start) {
    return new Variable(start, 0, Double.POSITIVE_INFINITY);
  }

  public Variable withPrior(double mean, double sd) {
    return withPrior(Term.constant(mean), sd);
  }

  public Variable withPrior(Term mean, double sd) {
    return new Variable(start, low, high, mean, sd);
  }

  public boolean hasPrior() {
    return priorSd < Double.POSITIVE_INFINITY;
  }

  public boolean isFixed() {
    return low == high;
  }

  public double clamp(double value) {
    return value < low ? low : value > high ? high : value;
  }

  boolean isUnconstrained() {
    return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY && !hasPrior();
  }
}
