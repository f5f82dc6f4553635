package org.fidmap.estimate;

import org.fidmap.signal.Fid;

/** The power spectrum of FIDs under one window, in memory that is used again. One a thread. */
public final class PowerSpectrum {
  private static final int FEWEST_BINS = 4;

  private final double[] window;
  private final double[] real;
  private final double[] imaginary;
  private final double[] powers;
  private final Fft fft;

  /** A spectrum of a power of two of bins, and of four at least. It takes the window over. */
  public PowerSpectrum(double[] window, int bins) {
    this.window = window;
    powers = new double[Math.max(FEWEST_BINS, bins)];
    real = new double[powers.length];
    imaginary = new double[powers.length];
    fft = Fft.of(powers.length);
  }

  /** The last powers, in the FFT's order. It is always the same array. */
  public double[] powers() {
    return powers;
  }

  /** Finds the powers of the samples from one on, times a factor, and returns the highest. */
  public double transform(Fid fid, int from, double factor) {
    System.arraycopy(fid.real(), from, real, 0, window.length);
    System.arraycopy(fid.imaginary(), from, imaginary, 0, window.length);
    weigh(window, real, imaginary);
    return fft.power(real, imaginary, window.length, factor, powers);
  }

  private static void weigh(double[] weights, double[] re, double[] im) {
    for (int n = 0; n < weights.length; n++) {
      re[n] *= weights[n];
      im[n] *= weights[n];
    }
  }
}
