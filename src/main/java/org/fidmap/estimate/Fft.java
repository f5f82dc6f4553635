package org.fidmap.estimate;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * Discrete Fourier transforms in place, with the kernel exp(−2πikn/N) and no scaling. Powers of two
 * have a transform of their own on split arrays, since a search for lines is mostly such
 * transforms: it skips padding, needs no pass to reorder the bins for a power spectrum, and is a
 * few small loops for Java to compile. JTransforms does other lengths.
 *
 * <p>A block of samples is a polynomial modulo zᴸ − ω. Each pass splits it in four by the fourth
 * roots of ω, so a block needs one set of twiddle factors, and the bins end in bit-reversed order.
 */
public final class Fft {
  private static final Map<Integer, Fft> PLANS = new ConcurrentHashMap<>();

  private final int size;
  private final int[] reversed;

  /** For each block, the real and imaginary parts of ω to the powers ¼, ½ and ¾. */
  private final double[] twiddles;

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

    static void forward(double[] real, double[] imaginary) {
      double[] pairs = new double[2 * real.length];
      for (int n = 0; n < real.length; n++) {
        pairs[2 * n] = real[n];
        pairs[2 * n + 1] = imaginary[n];
      }
      forward(pairs);
      Arrays.setAll(real, n -> pairs[2 * n]);
      Arrays.setAll(imaginary, n -> pairs[2 * n + 1]);
    }
  }

  private Fft(int size) {
    this.size = size;
    int bits = Integer.numberOfTrailingZeros(size);
    reversed = new int[size];
    for (int k = 1; k < size; k++) {
      reversed[k] = Integer.reverse(k) >>> (Integer.SIZE - bits);
    }
    twiddles = new double[6 * (size / 4)];
    for (int at = 0; at < twiddles.length; at += 2) {
      int power = at % 6 / 2 + 1;
      double angle = 2 * Math.PI * power * reversed[at / 6 * 4] / size;
      twiddles[at] = Math.cos(angle);
      twiddles[at + 1] = -Math.sin(angle);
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

  /** Transforms split arrays of any length. Swap them for the inverse, times N. */
  public static void forward(double[] real, double[] imaginary) {
    if (Integer.bitCount(real.length) != 1) {
      AnyLength.forward(real, imaginary);
      return;
    }
    Fft plan = of(real.length);
    plan.split(real, imaginary, plan.size, 1);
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
    plan.split(real, imaginary, plan.size, 1);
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

  /**
   * The squared magnitudes of the transform, times a factor, and as the result the highest. Only
   * the first samples are read, and all are overwritten. The size must be 4 or more.
   */
  public double power(double[] re, double[] im, int samples, double factor, double[] power) {
    int span = size;
    // Where the upper half of a block is zero, both of its parts are the lower half.
    while (span / 2 >= samples && span > 4) {
      span /= 2;
    }
    span *= Integer.numberOfTrailingZeros(span) % 2 == 1 && span < size ? 2 : 1;
    Arrays.fill(re, samples, span, 0);
    Arrays.fill(im, samples, span, 0);
    for (int from = span; from < size; from += span) {
      System.arraycopy(re, 0, re, from, span);
      System.arraycopy(im, 0, im, from, span);
    }
    split(re, im, span, 4);
    return lastPowers(re, im, factor, power);
  }

  /** Splits blocks of one length down to another. Only the whole may have an odd power of two. */
  private void split(double[] re, double[] im, int from, int to) {
    int span = from;
    if (Integer.numberOfTrailingZeros(span) % 2 == 1) {
      span /= 2;
      halve(re, span);
      halve(im, span);
    }
    for (; span > to; span /= 4) {
      quarter(re, im, span / 4);
    }
  }

  private static void halve(double[] values, int half) {
    for (int n = 0; n < half; n++) {
      double upper = values[n + half];
      values[n + half] = values[n] - upper;
      values[n] += upper;
    }
  }

  private void quarter(double[] re, double[] im, int quarter) {
    double[] turns = twiddles;
    for (int from = 0, at = 0; from < size; from += 4 * quarter, at += 6) {
      double cos1 = turns[at];
      double sin1 = turns[at + 1];
      double cos2 = turns[at + 2];
      double sin2 = turns[at + 3];
      double cos3 = turns[at + 4];
      double sin3 = turns[at + 5];
      for (int a = from, end = from + quarter; a < end; a++) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double bx = re[b] * cos1 - im[b] * sin1;
        double by = re[b] * sin1 + im[b] * cos1;
        double cx = re[c] * cos2 - im[c] * sin2;
        double cy = re[c] * sin2 + im[c] * cos2;
        double dx = re[d] * cos3 - im[d] * sin3;
        double dy = re[d] * sin3 + im[d] * cos3;
        double evenX = re[a] + cx;
        double restX = re[a] - cx;
        double evenY = im[a] + cy;
        double restY = im[a] - cy;
        re[a] = evenX + (bx + dx);
        im[a] = evenY + (by + dy);
        re[b] = evenX - (bx + dx);
        im[b] = evenY - (by + dy);
        re[c] = restX + (by - dy);
        im[c] = restY - (bx - dx);
        re[d] = restX - (by - dy);
        im[d] = restY + (bx - dx);
      }
    }
  }

  /** The last pass, whose four bins lie a quarter of the band apart. */
  private double lastPowers(double[] re, double[] im, double factor, double[] power) {
    double[] turns = twiddles;
    int[] bins = reversed;
    int quarter = size / 4;
    double highest = 0;
    for (int a = 0, at = 0; a < bins.length; a += 4, at += 6) {
      double bx = re[a + 1] * turns[at] - im[a + 1] * turns[at + 1];
      double by = re[a + 1] * turns[at + 1] + im[a + 1] * turns[at];
      double cx = re[a + 2] * turns[at + 2] - im[a + 2] * turns[at + 3];
      double cy = re[a + 2] * turns[at + 3] + im[a + 2] * turns[at + 2];
      double dx = re[a + 3] * turns[at + 4] - im[a + 3] * turns[at + 5];
      double dy = re[a + 3] * turns[at + 5] + im[a + 3] * turns[at + 4];
      double evenX = re[a] + cx;
      double restX = re[a] - cx;
      double evenY = im[a] + cy;
      double restY = im[a] - cy;
      double first = factor * squared(evenX + (bx + dx), evenY + (by + dy));
      double second = factor * squared(restX + (by - dy), restY - (bx - dx));
      double third = factor * squared(evenX - (bx + dx), evenY - (by + dy));
      double fourth = factor * squared(restX - (by - dy), restY + (bx - dx));
      int bin = bins[a];
      power[bin] = first;
      power[bin + quarter] = second;
      power[bin + 2 * quarter] = third;
      power[bin + 3 * quarter] = fourth;
      if (first > highest || second > highest || third > highest || fourth > highest) {
        highest = Math.max(Math.max(first, second), Math.max(third, fourth));
      }
    }
    return highest;
  }

  private static double squared(double x, double y) {
    return x * x + y * y;
  }
}
