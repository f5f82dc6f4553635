package org.fidmap.estimate.sinusoid;

import java.util.Arrays;
import org.fidmap.signal.LineClass;

/**
 * The sums Σ τᵐ·conj(a)·b, of which the whole Gauss-Newton system is made. Each call leaves them in
 * {@link #real} and {@link #imaginary}, from m = 0 up.
 */
final class Moments {
  private static final int MOST = 2 * LineClass.MAX_ORDER + 1;

  /**
   * A pair's sums have a closed form, good to about 1e-4, beyond this squared distance in widths.
   */
  private static final double FAR = 300;

  /** A stepped sum is good to about 1e-6 if a step spans no more radians or e-folds than this, */
  private static final double LONGEST_STEP = 0.6;

  /** and there are at least so many steps. */
  private static final int FEWEST_STEPS = 32;

  private static final double[][] BINOMIAL = binomials();

  final double[] real = new double[MOST + 2];
  final double[] imaginary = new double[MOST + 2];
  private final double[] tailReal = new double[MOST];
  private final double[] tailImaginary = new double[MOST];
  private double[][] powers = new double[MOST + 2][0];
  private double firstTau = Double.NaN;
  private int points;

  /** Sets the sample times τ = firstTau + n. */
  void setTimes(double first, int count) {
    points = count;
    if (first == firstTau && count <= powers[0].length) {
      return;
    }
    firstTau = first;
    powers = new double[MOST + 2][count];
    Arrays.fill(powers[0], 1);
    for (int m = 1; m < powers.length; m++) {
      for (int n = 0; n < count; n++) {
        powers[m][n] = powers[m - 1][n] * (first + n);
      }
    }
  }

  /** The first {@code count} sums of a line with any signal. */
  void against(LineSamples a, double[] otherReal, double[] otherImaginary, int length, int count) {
    for (int m = 0; m < count; m += 3) {
      three(a.real, a.imaginary, otherReal, otherImaginary, length, m, 1);
    }
  }

  /** The first {@code count} sums of two lines. */
  void between(LineSamples a, LineSamples b, int count) {
    int length = Math.min(a.length, b.length);
    double gapX = 1 - (a.start[2] * b.start[2] + a.start[3] * b.start[3]);
    double gapY = a.start[2] * b.start[3] - a.start[3] * b.start[2];
    double distance = gapX * gapX + gapY * gapY;
    if (distance * length * length > 16 && distance > FAR * (a.curvature + b.curvature)) {
      inClosedForm(a, b, length, count);
      return;
    }
    int step = length < points ? step(a, b, length) : 1;
    if (a == b) {
      for (int m = 0; m < count; m += 5) {
        fiveOfPower(a.real, a.imaginary, length, m, step);
      }
      Arrays.fill(imaginary, 0);
    } else {
      for (int m = 0; m < count; m += 3) {
        three(a.real, a.imaginary, b.real, b.imaginary, length, m, step);
      }
    }
    if (step > 1) {
      correctForStep(a, b, count, step);
    }
  }

  /** A product that dies away and changes slowly need only be summed at every few samples. */
  private static int step(LineSamples a, LineSamples b, int length) {
    double fall = a.slope + b.slope;
    double turn = b.omega - a.omega;
    double squaredRate = fall * fall + turn * turn + 6 * (a.curvature + b.curvature);
    int step = length / FEWEST_STEPS;
    while (step > 1 && step * step * squaredRate > LONGEST_STEP * LONGEST_STEP) {
      step--;
    }
    return Math.max(1, step);
  }

  /**
   * The Euler-Maclaurin formula: with f's Taylor coefficients fₖ at the first sample, the sum over
   * all samples is h times that over every h-th, − f₀(h − 1)/2 + f₁(h² − 1)/12 − f₃(h⁴ − 1)/120.
   */
  private void correctForStep(LineSamples a, LineSamples b, int count, int step) {
    double fall = a.slope + b.slope;
    double turn = b.omega - a.omega;
    double bend = a.firstCurvature + b.firstCurvature;
    double[] x = tailReal;
    double[] y = tailImaginary;
    x[0] = a.start[0] * b.start[0] + a.start[1] * b.start[1];
    y[0] = a.start[0] * b.start[1] - a.start[1] * b.start[0];
    for (int k = 1; k <= 3; k++) {
      x[k] = (fall * x[k - 1] - turn * y[k - 1] - (k > 1 ? 2 * bend * x[k - 2] : 0)) / k;
      y[k] = (fall * y[k - 1] + turn * x[k - 1] - (k > 1 ? 2 * bend * y[k - 2] : 0)) / k;
    }
    double zeroth = (1 - step) / 2.0;
    double first = (step * step - 1) / 12.0;
    double third = (1 - (double) step * step * step * step) / 120;
    for (int m = 0; m < count; m++) {
      real[m] = step * real[m] + zeroth * x[0] + first * x[1] + third * x[3];
      imaginary[m] = step * imaginary[m] + zeroth * y[0] + first * y[1] + third * y[3];
      for (int k = 3; k >= 0; k--) {
        x[k] = firstTau * x[k] + (k > 0 ? x[k - 1] : 0);
        y[k] = firstTau * y[k] + (k > 0 ? y[k - 1] : 0);
      }
    }
  }

  private void three(
      double[] aReal,
      double[] aImaginary,
      double[] bReal,
      double[] bImaginary,
      int length,
      int first,
      int step) {
    double[] weight0 = powers[first];
    double[] weight1 = powers[first + 1];
    double[] weight2 = powers[first + 2];
    double x0 = 0;
    double y0 = 0;
    double x1 = 0;
    double y1 = 0;
    double x2 = 0;
    double y2 = 0;
    for (int n = 0; n < length; n += step) {
      double x = aReal[n] * bReal[n] + aImaginary[n] * bImaginary[n];
      double y = aReal[n] * bImaginary[n] - aImaginary[n] * bReal[n];
      x0 += x * weight0[n];
      y0 += y * weight0[n];
      x1 += x * weight1[n];
      y1 += y * weight1[n];
      x2 += x * weight2[n];
      y2 += y * weight2[n];
    }
    real[first] = x0;
    imaginary[first] = y0;
    real[first + 1] = x1;
    imaginary[first + 1] = y1;
    real[first + 2] = x2;
    imaginary[first + 2] = y2;
  }

  private void fiveOfPower(double[] re, double[] im, int length, int first, int step) {
    double[] weight = powers[first];
    double[] tau = powers[1];
    double[] square = powers[2];
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    for (int n = 0; n < length; n += step) {
      double power = (re[n] * re[n] + im[n] * im[n]) * weight[n];
      double later = power * square[n];
      sum0 += power;
      sum1 += power * tau[n];
      sum2 += later;
      sum3 += later * tau[n];
      sum4 += later * square[n];
    }
    real[first] = sum0;
    real[first + 1] = sum1;
    real[first + 2] = sum2;
    real[first + 3] = sum3;
    if (first + 4 < MOST) {
      real[first + 4] = sum4;
    }
  }

  /**
   * A product that turns or falls much faster than it bends is a geometric series near both ends,
   * and only the ends contribute. For Lorentzian lines this is exact.
   */
  private void inClosedForm(LineSamples a, LineSamples b, int length, int count) {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    addSeries(a.start, b.start, firstTau, count, 1);
    if (length == points) {
      addSeries(a.end, b.end, firstTau + points, count, -1);
    }
  }

  /** Adds Σ (τ + i)ᵐ·p·zⁱ over all i ≥ 0, by (1 − z)·Sₘ = p·τᵐ + z·Σ C(m, s)·Sₛ over s &lt; m. */
  private void addSeries(double[] a, double[] b, double tau, int count, double sign) {
    double valueX = a[0] * b[0] + a[1] * b[1];
    double valueY = a[0] * b[1] - a[1] * b[0];
    double ratioX = a[2] * b[2] + a[3] * b[3];
    double ratioY = a[2] * b[3] - a[3] * b[2];
    double scale = 1 / ((1 - ratioX) * (1 - ratioX) + ratioY * ratioY);
    double inverseX = (1 - ratioX) * scale;
    double inverseY = ratioY * scale;
    for (int m = 0; m < count; m++) {
      double lowerX = 0;
      double lowerY = 0;
      for (int s = 0; s < m; s++) {
        lowerX += BINOMIAL[m][s] * tailReal[s];
        lowerY += BINOMIAL[m][s] * tailImaginary[s];
      }
      double x = valueX + ratioX * lowerX - ratioY * lowerY;
      double y = valueY + ratioX * lowerY + ratioY * lowerX;
      tailReal[m] = x * inverseX - y * inverseY;
      tailImaginary[m] = x * inverseY + y * inverseX;
      real[m] += sign * tailReal[m];
      imaginary[m] += sign * tailImaginary[m];
      valueX *= tau;
      valueY *= tau;
    }
  }

  private static double[][] binomials() {
    double[][] table = new double[MOST][MOST];
    for (int m = 0; m < MOST; m++) {
      table[m][0] = 1;
      for (int s = 1; s <= m; s++) {
        table[m][s] = table[m - 1][s - 1] + table[m - 1][s];
      }
    }
    return table;
  }
}
