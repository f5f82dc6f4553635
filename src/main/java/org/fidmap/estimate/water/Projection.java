package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The least-squares fit of a growing set of vectors to a signal, by Gram-Schmidt. */
final class Projection {
  /** A vector that the others give to within this share adds only rounding errors. */
  private static final double LEAST_NEW = 1e-7;

  final double[] residualReal;
  final double[] residualImaginary;
  private final List<Direction> directions = new ArrayList<>();

  /** A unit vector, with its source's parts along the earlier ones and itself, and the signal's. */
  private static final class Direction {
    final double[] real;
    final double[] imaginary;
    final List<Complex> parts = new ArrayList<>();
    Complex signal = Complex.ZERO;
    double length;

    Direction(double[] real, double[] imaginary) {
      this.real = real;
      this.imaginary = imaginary;
    }

    /** Takes this direction out of a vector, and returns how much of it there was. */
    Complex takeFrom(double[] re, double[] im) {
      double x = 0;
      double y = 0;
      for (int n = 0; n < re.length; n++) {
        x += real[n] * re[n] + imaginary[n] * im[n];
        y += real[n] * im[n] - imaginary[n] * re[n];
      }
      for (int n = 0; n < re.length; n++) {
        re[n] -= x * real[n] - y * imaginary[n];
        im[n] -= x * imaginary[n] + y * real[n];
      }
      return new Complex(x, y);
    }

    double norm() {
      double sum = 0;
      for (int n = 0; n < real.length; n++) {
        sum += real[n] * real[n] + imaginary[n] * imaginary[n];
      }
      return Math.sqrt(sum);
    }
  }

  Projection(double[] real, double[] imaginary) {
    residualReal = real.clone();
    residualImaginary = imaginary.clone();
  }

  /** Adds amplitude·pⁿ to a signal. */
  static void addExponential(Complex amplitude, Complex pole, double[] real, double[] imaginary) {
    double x = amplitude.getReal();
    double y = amplitude.getImaginary();
    double poleX = pole.getReal();
    double poleY = pole.getImaginary();
    // Beyond e⁻⁶⁰ nothing is left, and the numbers would soon be slow subnormal ones.
    int length = (int) Math.min(real.length, -60 / Math.log(pole.abs()));
    for (int n = 0; n < length; n++) {
      real[n] += x;
      imaginary[n] += y;
      double next = x * poleX - y * poleY;
      y = x * poleY + y * poleX;
      x = next;
    }
  }

  /** Adds the exponential pⁿ. */
  void add(Complex pole) {
    double[] real = new double[residualReal.length];
    double[] imaginary = new double[real.length];
    addExponential(Complex.ONE, pole, real, imaginary);
    add(real, imaginary);
  }

  /** Adds any vector, and takes over its arrays. */
  void add(double[] real, double[] imaginary) {
    Direction added = new Direction(real, imaginary);
    double whole = added.norm();
    for (Direction earlier : directions) {
      added.parts.add(earlier.takeFrom(added.real, added.imaginary));
    }
    double length = added.norm();
    added.length = length > LEAST_NEW * whole ? length : Double.POSITIVE_INFINITY;
    double scale = 1 / added.length;
    for (int n = 0; n < added.real.length; n++) {
      added.real[n] *= scale;
      added.imaginary[n] *= scale;
    }
    added.signal = added.takeFrom(residualReal, residualImaginary);
    directions.add(added);
  }

  /** The amplitude of each vector. */
  List<Complex> amplitudes() {
    Complex[] amplitudes = new Complex[directions.size()];
    for (int k = amplitudes.length - 1; k >= 0; k--) {
      Complex rest = directions.get(k).signal;
      for (int later = k + 1; later < amplitudes.length; later++) {
        rest = rest.subtract(directions.get(later).parts.get(k).multiply(amplitudes[later]));
      }
      amplitudes[k] = rest.multiply(1 / directions.get(k).length);
    }
    return List.of(amplitudes);
  }
}
