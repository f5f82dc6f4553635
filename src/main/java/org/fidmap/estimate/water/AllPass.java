package org.fidmap.estimate.water;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Filters (z − p)/(1 − p̄z), where z is a step forward in time. Each turns pⁿ into nothing. */
final class AllPass {
  private AllPass() {}

  /** Filters in place, from the last sample to the first. */
  static void apply(List<Complex> poles, double[] real, double[] imaginary) {
    for (int k = 0; k + 1 < poles.size(); k += 2) {
      applyTwo(poles.get(k), poles.get(k + 1), real, imaginary);
    }
    if (poles.size() % 2 == 1) {
      applyOne(poles.get(poles.size() - 1), real, imaginary);
    }
  }

  /** The adjoint, which restores all but the part that {@link #apply} removed. */
  static void applyAdjoint(List<Complex> poles, double[] real, double[] imaginary) {
    reverse(real);
    reverse(imaginary);
    apply(poles.stream().map(Complex::conjugate).toList(), real, imaginary);
    reverse(real);
    reverse(imaginary);
  }

  private static void applyOne(Complex pole, double[] real, double[] imaginary) {
    double poleX = pole.getReal();
    double poleY = pole.getImaginary();
    double stateX = 0;
    double stateY = 0;
    for (int n = real.length - 1; n >= 0; n--) {
      double x = real[n] + (poleX * stateX + poleY * stateY);
      double y = imaginary[n] + (poleX * stateY - poleY * stateX);
      real[n] = stateX - (poleX * x - poleY * y);
      imaginary[n] = stateY - (poleX * y + poleY * x);
      stateX = x;
      stateY = y;
    }
  }

  /** Each sample waits for the last one, so two filters in one loop take little longer than one. */
  private static void applyTwo(Complex first, Complex second, double[] real, double[] imaginary) {
    double firstX = first.getReal();
    double firstY = first.getImaginary();
    double secondX = second.getReal();
    double secondY = second.getImaginary();
    double earlyX = 0;
    double earlyY = 0;
    double lateX = 0;
    double lateY = 0;
    for (int n = real.length - 1; n >= 0; n--) {
      double x = real[n] + (firstX * earlyX + firstY * earlyY);
      double y = imaginary[n] + (firstX * earlyY - firstY * earlyX);
      double u = earlyX - (firstX * x - firstY * y) + (secondX * lateX + secondY * lateY);
      double v = earlyY - (firstX * y + firstY * x) + (secondX * lateY - secondY * lateX);
      real[n] = lateX - (secondX * u - secondY * v);
      imaginary[n] = lateY - (secondX * v + secondY * u);
      earlyX = x;
      earlyY = y;
      lateX = u;
      lateY = v;
    }
  }

  private static void reverse(double[] values) {
    for (int low = 0, high = values.length - 1; low < high; low++, high--) {
      double kept = values[low];
      values[low] = values[high];
      values[high] = kept;
    }
  }
}
