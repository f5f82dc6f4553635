package org.fidmap.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maps a voxel index [x, y, z, 1] to the voxel's centre in millimetres: right, anterior, superior.
 */
public final class Affine {
  private final double[] rows;

  /** From the top three rows of the matrix, row by row. */
  public Affine(double... rows) {
    if (rows.length != 12) {
      throw new IllegalArgumentException("an affine has 12 numbers, not " + rows.length);
    }
    this.rows = rows.clone();
  }

  /** Voxels of these sizes along the axes, with the first at the origin. */
  public static Affine scaling(double dx, double dy, double dz) {
    return new Affine(dx, 0, 0, 0, 0, dy, 0, 0, 0, 0, dz, 0);
  }

  public double get(int row, int column) {
    return rows[4 * row + column];
  }

  /** A copy of the 12 numbers. */
  public double[] toArray() {
    return rows.clone();
  }

  /** The voxel's edge along index axis 0, 1 or 2, in millimetres. */
  public double voxelSize(int axis) {
    return Math.hypot(get(0, axis), Math.hypot(get(1, axis), get(2, axis)));
  }

  /** The position of a voxel index, which may be fractional. */
  public double[] apply(double x, double y, double z) {
    double[] position = new double[3];
    for (int row = 0; row < 3; row++) {
      position[row] = get(row, 0) * x + get(row, 1) * y + get(row, 2) * z + get(row, 3);
    }
    return position;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Affine affine && Arrays.equals(rows, affine.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(rows);
  }

  @Override
  public String toString() {
    return Arrays.toString(rows);
  }
}
