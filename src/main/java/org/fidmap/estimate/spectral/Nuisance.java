package org.fidmap.estimate.spectral;

import java.util.Arrays;

/**
 * Integrates a {@link NuisanceBasis} out of a fit. With B its lines and Λ their prior variances in
 * units of the noise's, the energy of a residual r becomes |r|² − |L⁻¹Bᴴr|², where LLᴴ = BᴴB + Λ⁻¹.
 * Vectors are (real, imaginary) pairs. One a thread.
 */
public final class Nuisance {
  private final NuisanceBasis basis;
  private final int size;
  private final double[][] lower;
  private final double[] inverseDiagonal;
  private double[] strengths;

  /** The nuisance with these prior variances, one for each family. */
  public Nuisance(NuisanceBasis basis, double[] strengths) {
    this.basis = basis;
    this.strengths = strengths.clone();
    size = basis.size;
    lower = new double[size][2 * size];
    inverseDiagonal = new double[size];
    factor();
  }

  /**
   * The most probable spectrum of some families in a residual that holds the nuisance and noise.
   */
  public double[] spectrum(double[] residual, int fromFamily, int toFamily) {
    double[] amplitudes = new double[2 * size];
    basis.project(residual, amplitudes);
    forward(amplitudes, 0);
    backward(amplitudes);
    for (int at = 0; at < amplitudes.length; at++) {
      int family = basis.family[at / 2];
      amplitudes[at] = family >= fromFamily && family < toFamily ? amplitudes[at] : 0;
    }
    double[] spectrum = new double[residual.length];
    Vectors.addRows(amplitudes, basis.columns, 2 * size, spectrum);
    return spectrum;
  }

  double[] strengths() {
    return strengths.clone();
  }

  void setStrengths(double[] others) {
    strengths = others.clone();
    factor();
  }

  /** Replaces z by L⁻¹z, where its entries before {@code from} are zero. */
  void forward(double[] z, int from) {
    for (int i = from; i < size; i++) {
      double[] row = lower[i];
      double x = z[2 * i];
      double y = z[2 * i + 1];
      for (int at = 2 * from; at < 2 * i; at += 2) {
        x -= row[at] * z[at] - row[at + 1] * z[at + 1];
        y -= row[at] * z[at + 1] + row[at + 1] * z[at];
      }
      z[2 * i] = x * inverseDiagonal[i];
      z[2 * i + 1] = y * inverseDiagonal[i];
    }
  }

  /** Replaces z by L⁻ᴴz. */
  void backward(double[] z) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = lower[i];
      double x = z[2 * i] * inverseDiagonal[i];
      double y = z[2 * i + 1] * inverseDiagonal[i];
      z[2 * i] = x;
      z[2 * i + 1] = y;
      for (int at = 0; at < 2 * i; at += 2) {
        z[at] -= row[at] * x + row[at + 1] * y;
        z[at + 1] -= row[at] * y - row[at + 1] * x;
      }
    }
  }

  /** Each amplitude's posterior variance, in noise variances, while the model is held. */
  double[] variances() {
    double[] variances = new double[size];
    double[] unit = new double[2 * size];
    for (int k = 0; k < size; k++) {
      Arrays.fill(unit, 0);
      unit[2 * k] = 1;
      forward(unit, k);
      variances[k] = Vectors.dot(unit, unit);
    }
    return variances;
  }

  private void factor() {
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      double pivot = basis.gram[i][2 * i] + 1 / strengths[basis.family[i]];
      for (int j = 0; j < i; j++) {
        double[] other = lower[j];
        double x = basis.gram[i][2 * j];
        double y = basis.gram[i][2 * j + 1];
        for (int at = 0; at < 2 * j; at += 2) {
          x -= row[at] * other[at] + row[at + 1] * other[at + 1];
          y -= row[at + 1] * other[at] - row[at] * other[at + 1];
        }
        row[2 * j] = x * inverseDiagonal[j];
        row[2 * j + 1] = y * inverseDiagonal[j];
        pivot -= row[2 * j] * row[2 * j] + row[2 * j + 1] * row[2 * j + 1];
      }
      // In exact arithmetic the prior alone keeps the pivot this large.
      inverseDiagonal[i] = 1 / Math.sqrt(Math.max(pivot, 1 / strengths[basis.family[i]]));
    }
  }
}
