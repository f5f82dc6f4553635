package org.fidmap.io.nifti;

import java.nio.file.Path;
import java.util.BitSet;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** Reads the voxels to fit from a NIfTI image on the scan's grid. */
public final class MaskFile {
  /** How far a mask's voxel may lie from the scan's, in voxels. */
  private static final double TOLERANCE = 0.25;

  private MaskFile() {}

  /**
   * The scan's voxels where the mask is neither zero nor NaN. A mask that stores the same voxels in
   * another order, as reorienting tools do, is matched through the affines.
   *
   * @throws InputException if the mask is empty or lies on other voxels
   */
  public static BitSet read(Path file, Grid grid) {
    Volume mask = NiftiVolumes.read(file);
    Grid own = mask.grid();
    if (mask.frames() > 1) {
      throw new InputException(
          file + ": the mask has " + mask.frames() + " frames; save it as one 3D image");
    }
    boolean byPlace = grid.located() && own.located() && !isPlaceholder(own.affine(), grid);
    if (own.voxels() != grid.voxels() || !(byPlace || shape(own).equals(shape(grid)))) {
      throw mismatch(file, own, grid);
    }
    BitSet chosen = new BitSet(grid.voxels());
    for (int voxel = 0; voxel < own.voxels(); voxel++) {
      int target = byPlace ? voxelAt(grid, centre(own, voxel)) : voxel;
      if (target < 0) {
        throw mismatch(file, own, grid);
      }
      chosen.set(target, Math.abs(mask.values()[voxel]) > 0);
    }
    if (chosen.isEmpty()) {
      throw new InputException(file + ": the mask is empty; set the voxels to fit to 1");
    }
    return chosen;
  }

  /** Scripts and image editors that know no geometry write a bare scaling. */
  private static boolean isPlaceholder(Affine affine, Grid scan) {
    for (int i = 0; i < 12; i++) {
      double value = affine.get(i / 4, i % 4);
      if (i % 5 == 0 ? value <= 0 : value != 0) {
        return false;
      }
    }
    return voxelAt(scan, new double[3]) < 0
        || Math.abs(QuaternionForm.determinant(affine) / QuaternionForm.determinant(scan.affine()))
            < 0.5;
  }

  private static double[] centre(Grid grid, int voxel) {
    return grid.affine().apply(grid.x(voxel), grid.y(voxel), grid.z(voxel));
  }

  /** The voxel centred on a position, by Cramer's rule; -1 if there is none. */
  private static int voxelAt(Grid grid, double[] position) {
    Affine affine = grid.affine();
    int[] sizes = {grid.nx(), grid.ny(), grid.nz()};
    int[] index = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] rows = affine.toArray();
      for (int row = 0; row < 3; row++) {
        rows[4 * row + axis] = position[row] - affine.get(row, 3);
      }
      double exact =
          QuaternionForm.determinant(new Affine(rows)) / QuaternionForm.determinant(affine);
      index[axis] = (int) Math.rint(exact);
      if (index[axis] < 0
          || index[axis] >= sizes[axis]
          || Math.abs(exact - index[axis]) > TOLERANCE) {
        return -1;
      }
    }
    return grid.index(index[0], index[1], index[2]);
  }

  private static InputException mismatch(Path file, Grid mask, Grid scan) {
    String fault =
        shape(mask).equals(shape(scan))
            ? "the mask's affine puts its voxels elsewhere than the scan's"
            : "the mask has " + shape(mask) + " voxels and the scan " + shape(scan);
    return new InputException(
        file + ": " + fault + "; resample it to the scan's grid, or draw it on one of the maps");
  }

  private static String shape(Grid grid) {
    return grid.nx() + " x " + grid.ny() + " x " + grid.nz();
  }
}
