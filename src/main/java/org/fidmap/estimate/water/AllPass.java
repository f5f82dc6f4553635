package org.fidmap.estimate.water;

import org.apache.commons.math3.complex.Complex;

/** The filter (z − p)/(1 − p̄z), where z is a step forward in time. It turns pⁿ into nothing. */
final class AllPass {
  private AllPass() {}

  /** Filters in place, from the last sample to the first. */
  static void apply(Complex pole, double[] real, double[] imaginary, int length) {
    double poleX = pole.getReal();
    double poleY = pole.getImaginary();
    double loss = 1 - poleX * poleX - poleY * poleY;
    double stateX = 0;
    double stateY = 0;
    for (int n = length - 1; n >= 0; n--) {
      double x = real[n];
      double y = imaginary[n];
      real[n] = loss * stateX - (poleX * x - poleY * y);
      imaginary[n] = loss * stateY - (poleX * y + poleY * x);
      double next = x + poleX * stateX + poleY * stateY;
      stateY = y + poleX * stateY - poleY * stateX;
      stateX = next;
    }
  }

  /** The adjoint, which restores all but the part that {@link #apply} removed. */
  static void applyAdjoint(Complex pole, double[] real, double[] imaginary) {
    reverse(real);
    reverse(imaginary);
    apply(pole.conjugate(), real, imaginary, real.length);
    reverse(real);
    reverse(imaginary);
  }

  private static void reverse(double[] values) {
    for (int low = 0, high = values.length - 1; low < high; low++, high--) {
      double kept = values[low];
      values[low] = values[high];
      values[high] = kept;
    }
  }
}
