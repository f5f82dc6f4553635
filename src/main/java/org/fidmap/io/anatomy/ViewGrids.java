package org.fidmap.io.anatomy;

import java.util.Optional;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;

/**
 * The pixels of an overlay: square, over the whole anatomy, and turned as radiologists expect, with
 * the patient's right or front on the left and the front or head at the top.
 */
public final class ViewGrids {
  private static final int LONGEST_SIDE = 512;

  /** An anatomy with voxels this much longer than wide looks good only in its own slices. */
  private static final double THICK = 2;

  private ViewGrids() {}

  /** The anatomy's slices that lie most like the scan's; absent if none of them meets the scan. */
  public static Optional<Grid> alongAnatomy(Grid anatomy, Grid scan) {
    int through = 2;
    for (int axis = 0; axis < 2; axis++) {
      if (Math.abs(agreement(anatomy, axis, scan)) > Math.abs(agreement(anatomy, through, scan))) {
        through = axis;
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      double finest =
          Math.min(
              anatomy.affine().voxelSize((axis + 1) % 3),
              anatomy.affine().voxelSize((axis + 2) % 3));
      if (Geometry.size(anatomy, axis) == 1 || anatomy.affine().voxelSize(axis) > THICK * finest) {
        through = axis;
      }
    }
    return cover(upright(anatomy, through), anatomy, scan);
  }

  /** The scan's own slices, in their order. */
  public static Optional<Grid> alongScan(Grid anatomy, Grid scan) {
    return cover(upright(scan, 2), anatomy, scan);
  }

  /** The scan's grid in the file's order, with each voxel split into this many pixels each way. */
  public static Grid refined(Grid scan, int factor) {
    double step = 1.0 / factor;
    double first = step / 2 - 0.5;
    Affine toScan = new Affine(step, 0, 0, first, 0, step, 0, first, 0, 0, 1, 0);
    return Geometry.within(scan, scan.nx() * factor, scan.ny() * factor, scan.nz(), toScan);
  }

  private static Optional<Grid> cover(Grid slices, Grid anatomy, Grid scan) {
    DisplayRange across = Geometry.reach(anatomy, slices, 0);
    DisplayRange down = Geometry.reach(anatomy, slices, 1);
    DisplayRange through = Geometry.reach(scan, slices, 2);
    int first = (int) Math.max(0, Math.ceil(through.low()));
    int last = (int) Math.min(slices.nz() - 1, Math.ceil(through.high()) - 1);
    if (last < first) {
      return Optional.empty();
    }
    double width = (across.high() - across.low()) * slices.affine().voxelSize(0);
    double height = (down.high() - down.low()) * slices.affine().voxelSize(1);
    double pixel = Math.max(width, height) / LONGEST_SIDE;
    double dx = pixel / slices.affine().voxelSize(0);
    double dy = pixel / slices.affine().voxelSize(1);
    Affine toSlices =
        new Affine(dx, 0, 0, across.low() + dx / 2, 0, dy, 0, down.low() + dy / 2, 0, 0, 1, first);
    int columns = (int) Math.max(LONGEST_SIDE / 2, Math.round(width / pixel));
    int rows = (int) Math.max(1, Math.round(height / pixel));
    return Optional.of(Geometry.within(slices, columns, rows, last - first + 1, toSlices));
  }

  /**
   * The same voxels with their axes swapped and reversed, so that one of them counts the slices.
   */
  private static Grid upright(Grid grid, int through) {
    int normal = Geometry.nearestWorldAxis(grid, through);
    int[] world = {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2};
    int[] axes = {(through + 1) % 3, (through + 2) % 3, through};
    if (match(grid, axes[1], axes[0], world) > match(grid, axes[0], axes[1], world)) {
      axes = new int[] {axes[1], axes[0], through};
    }
    double[] toGrid = new double[12];
    for (int shown = 0; shown < 3; shown++) {
      int axis = axes[shown];
      boolean reversed = shown < 2 && Geometry.cosine(grid, axis, world[shown]) > 0;
      toGrid[4 * axis + shown] = reversed ? -1 : 1;
      toGrid[4 * axis + 3] = reversed ? Geometry.size(grid, axis) - 1 : 0;
    }
    return Geometry.within(
        grid,
        Geometry.size(grid, axes[0]),
        Geometry.size(grid, axes[1]),
        Geometry.size(grid, through),
        new Affine(toGrid));
  }

  private static double match(Grid grid, int across, int down, int[] world) {
    return Math.abs(Geometry.cosine(grid, across, world[0]))
        + Math.abs(Geometry.cosine(grid, down, world[1]));
  }

  /** The cosine between an axis of the anatomy and the axis that counts the scan's slices. */
  private static double agreement(Grid anatomy, int axis, Grid scan) {
    double cosine = 0;
    for (int world = 0; world < 3; world++) {
      cosine += Geometry.cosine(anatomy, axis, world) * Geometry.cosine(scan, 2, world);
    }
    return cosine;
  }
}
