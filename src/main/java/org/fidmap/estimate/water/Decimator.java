package org.fidmap.estimate.water;

import org.apache.commons.math3.complex.Complex;
import org.fidmap.signal.Fid;

/**
 * Moves one frequency to zero, filters and keeps every few samples. Only samples that the filter
 * covers whole are kept, so that an exponential stays exactly an exponential.
 */
final class Decimator {
  private final int step;
  private final double cycles;
  private final double[] tapsReal;
  private final double[] tapsImaginary;

  /** A decimator for the band around a frequency, in cycles a sample. */
  Decimator(int step, double cycles) {
    this.step = step;
    this.cycles = cycles;
    tapsReal = splineTaps(step);
    tapsImaginary = new double[tapsReal.length];
    for (int n = 0; n < tapsReal.length; n++) {
      tapsImaginary[n] = -tapsReal[n] * Math.sin(2 * Math.PI * cycles * n);
      tapsReal[n] *= Math.cos(2 * Math.PI * cycles * n);
    }
  }

  int outputLength(int points) {
    return (points - tapsReal.length) / step + 1;
  }

  /** The amplitude that pⁿ has afterwards. */
  Complex gain(Complex pole) {
    Complex sum = Complex.ZERO;
    for (int n = tapsReal.length - 1; n >= 0; n--) {
      sum = sum.multiply(pole).add(new Complex(tapsReal[n], tapsImaginary[n]));
    }
    return sum;
  }

  void apply(Fid fid, double[] real, double[] imaginary) {
    double[] re = fid.real();
    double[] im = fid.imaginary();
    double stepX = Math.cos(2 * Math.PI * cycles * step);
    double stepY = -Math.sin(2 * Math.PI * cycles * step);
    double turnX = 1;
    double turnY = 0;
    for (int i = 0; i < real.length; i++) {
      double x = 0;
      double y = 0;
      for (int n = 0, at = i * step; n < tapsReal.length; n++, at++) {
        x += tapsReal[n] * re[at] - tapsImaginary[n] * im[at];
        y += tapsReal[n] * im[at] + tapsImaginary[n] * re[at];
      }
      real[i] = x * turnX - y * turnY;
      imaginary[i] = x * turnY + y * turnX;
      double next = turnX * stepX - turnY * stepY;
      turnY = turnX * stepY + turnY * stepX;
      turnX = next;
    }
  }

  /** Three moving averages in a row: their nulls lie on all that would alias onto zero. */
  private static double[] splineTaps(int step) {
    double[] taps = {1};
    for (int pass = 0; pass < 3; pass++) {
      double[] longer = new double[taps.length + step - 1];
      for (int n = 0; n < taps.length * step; n++) {
        longer[n / step + n % step] += taps[n / step] / step;
      }
      taps = longer;
    }
    return taps;
  }
}
