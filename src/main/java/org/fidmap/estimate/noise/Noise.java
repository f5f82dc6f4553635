package org.fidmap.estimate.noise;

import org.apache.commons.math3.special.Erf;

/**
 * An estimate of the noise, and the thresholds that allow for its own uncertainty.
 *
 * @param variance of one complex sample
 * @param freedom how many independent complex samples the estimate is worth
 */
public record Noise(double variance, double freedom) {
  /** The value that a standard normal variable exceeds with this probability. */
  public static double normalQuantile(double probability) {
    return Math.sqrt(2) * Erf.erfcInv(2 * probability);
  }

  /** A normal quantile widened to Student's, by an approximation good to 1% from 4 samples on. */
  public double student(double normalQuantile) {
    double real = Math.max(2, 2 * freedom);
    return Math.sqrt(
        real
            * Math.expm1(
                normalQuantile * normalQuantile * (real - 1.5) / ((real - 1) * (real - 1))));
  }

  /** The energy, in variances, that one complex amplitude takes from noise with probability e⁻ˣ. */
  public double energyQuantile(double x) {
    return freedom * Math.expm1(x / freedom);
  }
}
