package org.fidmap.io.format.header;

import java.util.Arrays;
import java.util.Optional;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;

/**
 * A slice of voxels as DICOM and RDA describe it: in millimetres, towards left, posterior and
 * superior. What a header lacks is NaN.
 *
 * @param row the unit vector along x
 * @param column the unit vector along y
 * @param position the centre of the first voxel
 */
public record SlicePlane(
    Vector row, Vector column, Vector position, double dx, double dy, double thickness) {
  /** A direction or a place. */
  public record Vector(double x, double y, double z) {
    public static Vector of(double[] values, int from) {
      return new Vector(values[from], values[from + 1], values[from + 2]);
    }

    public Vector plus(Vector other, double times) {
      return new Vector(x + times * other.x, y + times * other.y, z + times * other.z);
    }

    public Vector times(double factor) {
      return new Vector(x * factor, y * factor, z * factor);
    }

    public double dot(Vector other) {
      return x * other.x + y * other.y + z * other.z;
    }

    /** False where either holds NaN. */
    public boolean isNear(Vector other, double distance) {
      Vector gap = plus(other, -1);
      return gap.dot(gap) <= distance * distance;
    }
  }

  public Vector normal() {
    return new Vector(
        row.y * column.z - row.z * column.y,
        row.z * column.x - row.x * column.z,
        row.x * column.y - row.y * column.x);
  }

  public SlicePlane at(Vector other) {
    return new SlicePlane(row, column, other, dx, dy, thickness);
  }

  /** The plane whose outer corner, as Siemens gives it, is this one's position. */
  public SlicePlane fromCorner() {
    return at(position.plus(row, dx / 2).plus(column, dy / 2));
  }

  /** A box with this plane's directions. */
  public Optional<ExcitedVolume> box(
      Vector centre, double alongRow, double alongColumn, double depth) {
    return box(row.times(alongRow), column.times(alongColumn), normal().times(depth), centre);
  }

  /** The box with these edges, if they are known and at right angles. */
  public static Optional<ExcitedVolume> box(Vector x, Vector y, Vector z, Vector centre) {
    return ExcitedVolume.of(new Affine(ras(x, y, z, centre)));
  }

  private static double[] ras(Vector x, Vector y, Vector z, Vector p) {
    return new double[] {-x.x, -y.x, -z.x, -p.x, -x.y, -y.y, -z.y, -p.y, x.z, y.z, z.z, p.z};
  }

  /** A grid of Siemens' older formats, whose header does not say which way its slices run. */
  public Grid siemensGrid(int nx, int ny, int nz, HeaderFacts facts) {
    Vector n = normal();
    double largest = Math.abs(n.y) >= Math.abs(n.x) ? n.y : n.x;
    largest = Math.abs(n.z) >= Math.abs(largest) ? n.z : largest;
    if (nz > 1) {
      facts.warnOfOrientation("the slice order of a Siemens 3D grid in one file");
    }
    return grid(nx, ny, nz, n.times(nz > 1 && largest < 0 ? -thickness : thickness), facts);
  }

  /** The grid whose slices lie a step apart, the first being this. */
  public Grid grid(int nx, int ny, int nz, Vector step, HeaderFacts facts) {
    double[] ras = ras(row.times(dx), column.times(dy), step, position);
    boolean square =
        Math.abs(row.dot(row) - 1) + Math.abs(column.dot(column) - 1) + Math.abs(row.dot(column))
            < 0.02;
    if (square
        && dx > 0
        && dy > 0
        && step.dot(step) > 0
        && Arrays.stream(ras).allMatch(Double::isFinite)) {
      return new Grid(nx, ny, nz, new Affine(ras), true);
    }
    return unplaced(nx, ny, nz, new double[] {dx, dy, thickness}, facts);
  }

  /** A grid whose header gives no place, and perhaps no voxel size. */
  public static Grid unplaced(int nx, int ny, int nz, double[] size, HeaderFacts facts) {
    if (nx * ny * nz > 1) {
      facts.warn("The file does not give the grid's place and orientation, so the maps have none.");
    }
    return Arrays.stream(size).allMatch(edge -> edge > 0 && Double.isFinite(edge))
        ? new Grid(nx, ny, nz, Affine.scaling(size[0], size[1], size[2]), false)
        : Grid.unlocated(nx, ny, nz);
  }
}
