package org.fidmap.scan;

import java.util.Optional;

/**
 * The voxels of a scan, numbered with x fastest.
 *
 * @param located whether the affine gives a true place in the scanner, rather than sizes alone
 * @param excited the excited volume, in the same space as the affine
 */
public record Grid(
    int nx, int ny, int nz, Affine affine, boolean located, Optional<ExcitedVolume> excited) {
  /** The voxel size that NIfTI-MRS gives to a scan that is not localised, in millimetres. */
  public static final double NOT_LOCALISED = 10000;

  /** With no known excited volume. */
  public Grid(int nx, int ny, int nz, Affine affine, boolean located) {
    this(nx, ny, nz, affine, located, Optional.empty());
  }

  /** A grid of unknown size and place. */
  public static Grid unlocated(int nx, int ny, int nz) {
    return new Grid(nx, ny, nz, Affine.scaling(NOT_LOCALISED, NOT_LOCALISED, NOT_LOCALISED), false);
  }

  /** This grid with an excited volume, which means nothing unless the grid is located. */
  public Grid withExcited(Optional<ExcitedVolume> volume) {
    return new Grid(nx, ny, nz, affine, located, located ? volume : Optional.empty());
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
