package org.fidmap.io.render;

import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;

/** Tells the stray lines, whose maps nobody misses, from those that matter. For one thread. */
public final class Rarity {
  /** A rare line is in at most one in this many of the voxels that have lines. */
  private static final long ONE_IN = 50;

  private final ScanFit fit;
  private final int commonest;
  private int withLines = -1;

  public Rarity(ScanFit fit) {
    this.fit = fit;
    int most = 0;
    for (ScanLine line : fit.lines()) {
      most = Math.max(most, line.voxels());
    }
    this.commonest = most;
  }

  /** Whether no table names a line or derived value, and it is in few voxels. */
  public boolean isRare(String name, int voxels) {
    // The commonest line mostly settles it, which spares a pass over a result on disk.
    return MapSet.isUnnamed(name)
        && (ONE_IN * voxels <= commonest || ONE_IN * voxels <= voxelsWithLines());
  }

  private int voxelsWithLines() {
    if (withLines < 0) {
      withLines = 0;
      for (VoxelFit voxel : fit.voxels()) {
        withLines += voxel.lines().isEmpty() ? 0 : 1;
      }
    }
    return withLines;
  }
}
