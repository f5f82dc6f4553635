package org.fidmap.io.render;

import java.util.Arrays;

/** Maps that have values in the same voxels. Only those voxels take memory. */
final class SparseMaps {
  private final int maps;
  private int[] voxels;
  private float[] values;
  private int count;

  SparseMaps(int maps, int expectedVoxels) {
    this.maps = maps;
    this.voxels = new int[Math.max(1, expectedVoxels)];
    this.values = new float[voxels.length * maps];
  }

  /** Takes one voxel's value of each map. Voxels may come in any order. */
  synchronized void add(int voxel, float[] row) {
    if (count == voxels.length) {
      voxels = Arrays.copyOf(voxels, 2 * count);
      values = Arrays.copyOf(values, 2 * count * maps);
    }
    voxels[count] = voxel;
    System.arraycopy(row, 0, values, count++ * maps, maps);
  }

  int count() {
    return count;
  }

  /** One of the maps, with NaN in the other voxels. Call it once all voxels are in. */
  float[] dense(int map, int length) {
    float[] dense = new float[length];
    dense[0] = Float.NaN;
    for (int filled = 1; filled < length; filled *= 2) {
      System.arraycopy(dense, 0, dense, filled, Math.min(filled, length - filled));
    }
    for (int i = 0; i < count; i++) {
      dense[voxels[i]] = values[i * maps + map];
    }
    return dense;
  }
}
