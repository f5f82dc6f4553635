package org.fidmap.scan;

/**
 * The voxels of a scan, numbered with x fastest.
 *
 * @param located whether the affine gives a true place in the scanner, rather than sizes alone
 */
public record Grid(int nx, int ny, int nz, Affine affine, boolean located) {
  /** The voxel size that NIfTI-MRS gives to a scan that is not localised, in millimetres. */
  public static final double NOT_LOCALISED = 10000;

  /** A grid of unknown size and place. */
  public static Grid unlocated(int nx, int ny, int nz) {
    return new Grid(nx, ny, nz, Affine.scaling(NOT_LOCALISED, NOT_LOCALISED, NOT_LOCALISED), false);
  }

  public int voxels() {
    return nx * ny * nz;
  }

  public int index(int x, int y, int z) {
    return x + nx * (y + ny * z);
  }

  public int x(int voxel) {
    return voxel % nx;
  }

  public int y(int voxel) {
    return voxel / nx % ny;
  }

  public int z(int voxel) {
    return voxel / nx / ny;
  }
}
