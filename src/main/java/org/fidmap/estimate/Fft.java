package org.fidmap.estimate;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.signal.Fid;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * Discrete Fourier transforms in place, with the kernel exp(−2πikn/N) and no scaling. Powers of two
 * have a transform of their own on split arrays: its one small loop is fast under either of Java's
 * compilers, where JTransforms' large unrolled methods are not. JTransforms does other lengths.
 */
public final class Fft {
  private static final Map<Integer, Fft> PLANS = new ConcurrentHashMap<>();

  private final int size;
  private final int[] reversed;

  /** For each pass, the cosine and sine of one, two and three times each butterfly's angle. */
  private final double[][] twiddles;

  /** Loaded only when a length needs it. */
  private static final class AnyLength {
    static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
      // JTransforms' own threads would keep the JVM alive, and we run in parallel over voxels.
      ConcurrencyUtils.setNumberOfThreads(1);
    }

    static void forward(double[] pairs) {
      PLANS.computeIfAbsent(pairs.length / 2, size -> new DoubleFFT_1D(size)).complexForward(pairs);
    }
  }

  private Fft(int size) {
    this.size = size;
    int bits = Integer.numberOfTrailingZeros(size);
    reversed = new int[size];
    for (int k = 1; k < size; k++) {
      reversed[k] = Integer.reverse(k) >>> (Integer.SIZE - bits);
    }
    twiddles = new double[bits / 2][];
    for (int pass = 0; pass < twiddles.length; pass++) {
      int span = size >> (2 * pass);
      twiddles[pass] = new double[6 * (span / 4)];
      for (int at = 0; at < twiddles[pass].length; at += 2) {
        int steps = (at / 6) * (at % 6 / 2 + 1);
        twiddles[pass][at] = Math.cos(2 * Math.PI * steps / span);
        twiddles[pass][at + 1] = -Math.sin(2 * Math.PI * steps / span);
      }
    }
  }

  /** The transform of one length, which must be a power of two. Threads may share it. */
  public static Fft of(int size) {
    if (Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException(size + " is no power of two");
    }
    Fft known = PLANS.get(size);
    return known != null ? known : PLANS.computeIfAbsent(size, Fft::new);
  }

  /** Transforms split arrays whose length is a power of two. Swap them for the inverse, times N. */
  public static void forward(double[] real, double[] imaginary) {
    Fft plan = of(real.length);
    plan.scrambled(real, imaginary);
    for (int k = 0; k < plan.size; k++) {
      int other = plan.reversed[k];
      if (other > k) {
        double x = real[k];
        double y = imaginary[k];
        real[k] = real[other];
        imaginary[k] = imaginary[other];
        real[other] = x;
        imaginary[other] = y;
      }
    }
  }

  /** Transforms (real, imaginary) pairs of any number. */
  public static void forward(double[] pairs) {
    int size = pairs.length / 2;
    if (Integer.bitCount(size) != 1) {
      AnyLength.forward(pairs);
      return;
    }
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (int n = 0; n < size; n++) {
      real[n] = pairs[2 * n];
      imaginary[n] = pairs[2 * n + 1];
    }
    Fft plan = of(size);
    plan.scrambled(real, imaginary);
    for (int k = 0; k < size; k++) {
      pairs[2 * k] = real[plan.reversed[k]];
      pairs[2 * k + 1] = imaginary[plan.reversed[k]];
    }
  }

  /** Undoes {@link #forward(double[])}. */
  public static void inverse(double[] pairs) {
    for (int at = 1; at < pairs.length; at += 2) {
      pairs[at] = -pairs[at];
    }
    forward(pairs);
    for (int at = 0; at < pairs.length; at++) {
      pairs[at] *= (at % 2 == 0 ? 2.0 : -2.0) / pairs.length;
    }
  }

  /** The least power of two that is not below {@code points}. */
  public static int paddedSize(int points) {
    return points <= 1 ? 1 : Integer.highestOneBit(points - 1) << 1;
  }

  /** Fills two arrays with a FID's samples from one on, times a window, and then with zeros. */
  public static void windowed(
      Fid fid, int from, double[] window, double[] real, double[] imaginary) {
    double[] x = fid.real();
    double[] y = fid.imaginary();
    for (int n = 0; n < window.length; n++) {
      real[n] = window[n] * x[from + n];
      imaginary[n] = window[n] * y[from + n];
    }
    Arrays.fill(real, window.length, real.length, 0);
    Arrays.fill(imaginary, window.length, imaginary.length, 0);
  }

  /** The squared magnitudes of the transform, times a factor. It overwrites the samples. */
  public void power(double[] real, double[] imaginary, double factor, double[] power) {
    scrambled(real, imaginary);
    int[] order = reversed;
    for (int k = 0; k < order.length; k++) {
      double x = real[k];
      double y = imaginary[k];
      power[order[k]] = factor * (x * x + y * y);
    }
  }

  /** Decimation in frequency, four points at a time. The bins come out in bit-reversed order. */
  private void scrambled(double[] real, double[] imaginary) {
    int span = size;
    for (double[] pass : twiddles) {
      if (span == 4) {
        lastOfFour(real, imaginary, size);
      } else {
        butterflies(real, imaginary, pass, span / 4, size);
      }
      span /= 4;
    }
    if (span == 2) {
      lastOfTwo(real, imaginary, size);
    }
  }

  private static void butterflies(double[] re, double[] im, double[] turns, int quarter, int size) {
    for (int from = 0; from < size; from += 4 * quarter) {
      for (int a = from, at = 0; at < turns.length; a++, at += 6) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double evenX = re[a] + re[c];
        double restX = re[a] - re[c];
        double oddX = re[b] + re[d];
        double turnY = re[d] - re[b];
        double evenY = im[a] + im[c];
        double restY = im[a] - im[c];
        double oddY = im[b] + im[d];
        double turnX = im[b] - im[d];
        re[a] = evenX + oddX;
        im[a] = evenY + oddY;
        double x = evenX - oddX;
        double y = evenY - oddY;
        re[b] = x * turns[at + 2] - y * turns[at + 3];
        im[b] = x * turns[at + 3] + y * turns[at + 2];
        x = restX + turnX;
        y = restY + turnY;
        re[c] = x * turns[at] - y * turns[at + 1];
        im[c] = x * turns[at + 1] + y * turns[at];
        x = restX - turnX;
        y = restY - turnY;
        re[d] = x * turns[at + 4] - y * turns[at + 5];
        im[d] = x * turns[at + 5] + y * turns[at + 4];
      }
    }
  }

  private static void lastOfFour(double[] re, double[] im, int size) {
    for (int a = 0; a < size; a += 4) {
      double evenX = re[a] + re[a + 2];
      double restX = re[a] - re[a + 2];
      double oddX = re[a + 1] + re[a + 3];
      double turnY = re[a + 3] - re[a + 1];
      double evenY = im[a] + im[a + 2];
      double restY = im[a] - im[a + 2];
      double oddY = im[a + 1] + im[a + 3];
      double turnX = im[a + 1] - im[a + 3];
      re[a] = evenX + oddX;
      im[a] = evenY + oddY;
      re[a + 1] = evenX - oddX;
      im[a + 1] = evenY - oddY;
      re[a + 2] = restX + turnX;
      im[a + 2] = restY + turnY;
      re[a + 3] = restX - turnX;
      im[a + 3] = restY - turnY;
    }
  }

  private static void lastOfTwo(double[] re, double[] im, int size) {
    for (int a = 0; a < size; a += 2) {
      double x = re[a + 1];
      double y = im[a + 1];
      re[a + 1] = re[a] - x;
      im[a + 1] = im[a] - y;
      re[a] += x;
      im[a] += y;
    }
  }
}
