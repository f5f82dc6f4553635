package org.fidmap.fiji.host;

import java.awt.Rectangle;
import java.util.stream.IntStream;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Intensity;
import org.fidmap.scan.Scan;

/** Chooses the voxel that a preview starts at and takes its model from. */
public final class FirstVoxel {
  /** A wide grid is sampled at no more than this many places along each axis. */
  private static final int MOST_ACROSS = 16;

  private FirstVoxel() {}

  /**
   * The middle voxel if it has a clear signal, since a head's strongest ones hold lipid or water.
   * Otherwise the strongest of its slice within the bounds.
   */
  public static int of(Scan scan, int middle, Rectangle bounds) {
    if (Intensity.isClear(scan.fid(middle, 0))) {
      return middle;
    }
    Grid grid = scan.grid();
    Rectangle inside = bounds.intersection(new Rectangle(grid.nx(), grid.ny()));
    int step = 1 + Math.max(0, Math.max(inside.width, inside.height) - 1) / MOST_ACROSS;
    IntStream.Builder voxels = IntStream.builder().add(middle);
    for (int y = 0; y < inside.height; y += step) {
      for (int x = 0; x < inside.width; x += step) {
        voxels.add(grid.index(inside.x + x, inside.y + y, grid.z(middle)));
      }
    }
    return Intensity.strongest(scan, voxels.build().toArray(), 1)[0];
  }
}
