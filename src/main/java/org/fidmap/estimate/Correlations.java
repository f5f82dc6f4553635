package org.fidmap.estimate;

import java.util.Arrays;
import org.fidmap.signal.Line;
import org.jspecify.annotations.Nullable;

/**
 * The part of a fit's covariance that a line keeps beside its own uncertainties: how its parameters
 * correlate with one another, and its amplitude with those of the lines before it. The whole matrix
 * would outweigh the scan. Values are kept to five decimals, as a result folder has them.
 */
public final class Correlations {

  /** Of a line from a result that has none. */
  public static final Correlations UNKNOWN = new Correlations(new double[0], new double[0]);

  private static final double STEPS = 1e5;

  private final float[] parameters;
  private final float[] amplitudes;

  /**
   * Copies both lists.
   *
   * @param parameters the triangle below the diagonal, row by row, numbered as in {@link Line}
   * @param amplitudes with each earlier line of the estimate, so their count is this line's number
   */
  public Correlations(double[] parameters, double[] amplitudes) {
    this.parameters = inSteps(parameters);
    this.amplitudes = inSteps(amplitudes);
  }

  /** Those of line {@code j}, which has this many parameters. */
  static Correlations of(Covariance covariance, int j, int count) {
    double[] parameters = new double[count * (count - 1) / 2];
    for (int row = 1, next = 0; row < count; row++) {
      for (int column = 0; column < row; column++) {
        parameters[next++] = correlation(covariance, j, row, j, column);
      }
    }
    double[] amplitudes = new double[j];
    Arrays.setAll(amplitudes, k -> correlation(covariance, j, Line.AMPLITUDE, k, Line.AMPLITUDE));
    return new Correlations(parameters, amplitudes);
  }

  public boolean isKnown() {
    return parameters.length > 0;
  }

  public double[] parameters() {
    return values(parameters);
  }

  public double[] amplitudes() {
    return values(amplitudes);
  }

  /** Of two of the line's own parameters. It is 0 if the line lacks one, and NaN if unknown. */
  public double between(int parameter, int other) {
    if (parameter == other) {
      return 1;
    }
    int row = Math.max(parameter, other);
    int index = row * (row - 1) / 2 + Math.min(parameter, other);
    return !isKnown() ? Double.NaN : index < parameters.length ? parameters[index] / STEPS : 0;
  }

  /** Of this line's amplitude and that of another line of the same estimate; NaN if unknown. */
  public double withAmplitudeOf(Correlations other) {
    if (!isKnown() || !other.isKnown() || amplitudes.length == other.amplitudes.length) {
      return Double.NaN;
    }
    return amplitudes.length > other.amplitudes.length
        ? amplitudes[other.amplitudes.length] / STEPS
        : other.amplitudes[amplitudes.length] / STEPS;
  }

  /** A parameter that is fixed, or not determined at all, correlates with nothing. */
  private static double correlation(Covariance covariance, int j, int p, int k, int q) {
    double scale = Math.sqrt(covariance.get(j, p, j, p)) * Math.sqrt(covariance.get(k, q, k, q));
    double correlation = covariance.get(j, p, k, q) / scale;
    return Double.isFinite(correlation) ? correlation : 0;
  }

  private static float[] inSteps(double[] values) {
    float[] steps = new float[values.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (float) Math.round(STEPS * Math.max(-1, Math.min(1, values[i])));
    }
    return steps;
  }

  private static double[] values(float[] steps) {
    double[] values = new double[steps.length];
    Arrays.setAll(values, i -> steps[i] / STEPS);
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Correlations same
        && Arrays.equals(parameters, same.parameters)
        && Arrays.equals(amplitudes, same.amplitudes);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(parameters) + Arrays.hashCode(amplitudes);
  }

  @Override
  public String toString() {
    return Arrays.toString(parameters()) + " " + Arrays.toString(amplitudes());
  }
}
