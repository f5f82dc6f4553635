package org.fidmap.preprocess;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.scan.FidLoader;

/**
 * Keeps the FIDs that were computed first, up to a share of the heap. The mapper sweeps a scan
 * several times, and a cache that evicts would then never be hit.
 */
final class CachedSource implements FidLoader {
  private static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 24;

  private final FidLoader source;
  private final Map<Long, double[]> kept = new ConcurrentHashMap<>();

  CachedSource(FidLoader source) {
    this.source = source;
  }

  @Override
  public void read(int voxel, int frame, double[] real, double[] imaginary) {
    int points = real.length;
    Long key = ((long) frame << 32) + voxel;
    double[] samples = kept.get(key);
    if (samples != null) {
      System.arraycopy(samples, 0, real, 0, points);
      System.arraycopy(samples, points, imaginary, 0, points);
      return;
    }
    source.read(voxel, frame, real, imaginary);
    if ((kept.size() + 1L) * (2L * Double.BYTES * points + 80) <= BUDGET_BYTES) {
      samples = new double[2 * points];
      System.arraycopy(real, 0, samples, 0, points);
      System.arraycopy(imaginary, 0, samples, points, points);
      kept.put(key, samples);
    }
  }
}
