package org.fidmap.io.anatomy;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** How grids lie to each other and to the patient. A voxel reaches half a step from its index. */
public final class Geometry {
  private static final String TOWARDS = "RAS";
  private static final String AWAY = "LPI";

  private Geometry() {}

  /** The letters of the sides of the patient at the start and at the end of a grid's axis. */
  public static String sides(Grid grid, int axis) {
    int nearest = nearestWorldAxis(grid, axis);
    String letters = "" + AWAY.charAt(nearest) + TOWARDS.charAt(nearest);
    return cosine(grid, axis, nearest) > 0 ? letters : "" + letters.charAt(1) + letters.charAt(0);
  }

  /** Takes an index of one grid to the index of the same place in another. */
  public static Affine between(Grid from, Grid to) {
    RealMatrix inverse;
    try {
      inverse = MatrixUtils.inverse(matrix(to.affine()));
    } catch (SingularMatrixException e) {
      throw new InputException("the affine " + to.affine() + " gives its voxels no volume", e);
    }
    return affine(inverse.multiply(matrix(from.affine())));
  }

  /** The voxel that holds a fractional index; -1 outside the grid. */
  public static int voxelAt(Grid grid, double[] index) {
    long x = Math.round(index[0]);
    long y = Math.round(index[1]);
    long z = Math.round(index[2]);
    boolean inside = x >= 0 && x < grid.nx() && y >= 0 && y < grid.ny() && z >= 0 && z < grid.nz();
    return inside ? grid.index((int) x, (int) y, (int) z) : -1;
  }

  /** The indices along one axis of a grid between which the whole box of another lies. */
  public static DisplayRange reach(Grid box, Grid grid, int axis) {
    Affine toGrid = between(box, grid);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 8; corner++) {
      double[] index =
          toGrid.apply(
              corner % 2 * box.nx() - 0.5,
              corner / 2 % 2 * box.ny() - 0.5,
              (corner < 4 ? 0 : box.nz()) - 0.5);
      low = Math.min(low, index[axis]);
      high = Math.max(high, index[axis]);
    }
    return new DisplayRange(low, high);
  }

  /** A grid whose indices lead, through {@code toIndex}, to those of another. */
  public static Grid within(Grid other, int nx, int ny, int nz, Affine toIndex) {
    return new Grid(nx, ny, nz, affine(matrix(other.affine()).multiply(matrix(toIndex))), true);
  }

  /** Which of right, anterior and superior a grid's axis comes closest to. */
  static int nearestWorldAxis(Grid grid, int axis) {
    int nearest = 0;
    for (int world = 1; world < 3; world++) {
      if (Math.abs(cosine(grid, axis, world)) > Math.abs(cosine(grid, axis, nearest))) {
        nearest = world;
      }
    }
    return nearest;
  }

  static double cosine(Grid grid, int axis, int worldAxis) {
    return grid.affine().get(worldAxis, axis) / grid.affine().voxelSize(axis);
  }

  static int size(Grid grid, int axis) {
    return axis == 0 ? grid.nx() : axis == 1 ? grid.ny() : grid.nz();
  }

  private static RealMatrix matrix(Affine affine) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(4);
    for (int i = 0; i < 12; i++) {
      matrix.setEntry(i / 4, i % 4, affine.get(i / 4, i % 4));
    }
    return matrix;
  }

  private static Affine affine(RealMatrix matrix) {
    double[] rows = new double[12];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = matrix.getEntry(i / 4, i % 4);
    }
    return new Affine(rows);
  }
}
