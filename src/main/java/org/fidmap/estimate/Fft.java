package org.fidmap.estimate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** Discrete Fourier transforms of any length, in place on (real, imaginary) pairs. */
public final class Fft {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // JTransforms' own threads would keep the JVM alive, and we run in parallel over voxels.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Fft() {}

  /** The transform with kernel exp(−2πikn/N), unscaled. */
  public static void forward(double[] pairs) {
    plan(pairs).complexForward(pairs);
  }

  /** Undoes {@link #forward}. */
  public static void inverse(double[] pairs) {
    plan(pairs).complexInverse(pairs, true);
  }

  /** The least power of two that is not below {@code points}. */
  public static int paddedSize(int points) {
    return points <= 1 ? 1 : Integer.highestOneBit(points - 1) << 1;
  }

  private static DoubleFFT_1D plan(double[] pairs) {
    DoubleFFT_1D known = PLANS.get(pairs.length / 2);
    return known != null
        ? known
        : PLANS.computeIfAbsent(pairs.length / 2, size -> new DoubleFFT_1D(size));
  }
}
