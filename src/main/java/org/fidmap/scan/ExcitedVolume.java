package org.fidmap.scan;

/**
 * The box that the sequence excites: Siemens' VOI, Philips' volume.
 *
 * @param affine of the box as one voxel: its columns are the edges, at right angles, and the centre
 */
public record ExcitedVolume(Affine affine) {
  /** Points along each edge of a voxel; a share is then right to about 1 in 2 × this. */
  private static final int SAMPLES_PER_EDGE = 20;

  /** Whether a position in millimetres, RAS, lies in the box. */
  public boolean contains(double[] position) {
    for (int edge = 0; edge < 3; edge++) {
      double along = 0;
      double squaredLength = 0;
      for (int row = 0; row < 3; row++) {
        along += affine.get(row, edge) * (position[row] - affine.get(row, 3));
        squaredLength += affine.get(row, edge) * affine.get(row, edge);
      }
      if (Math.abs(along) > squaredLength / 2) {
        return false;
      }
    }
    return true;
  }

  /** The share of a voxel's nominal volume that lies in the box, from 0 to 1. */
  public double share(Grid grid, int voxel) {
    // The box is convex, so it holds a voxel whose corners it holds.
    return share(grid, voxel, 2, 0) == 1 ? 1 : share(grid, voxel, SAMPLES_PER_EDGE, 0.5);
  }

  private double share(Grid grid, int voxel, int samples, double inset) {
    double step = 1 / (samples - 1 + 2 * inset);
    int total = samples * samples * samples;
    int inside = 0;
    for (int i = 0; i < total; i++) {
      int column = i % samples;
      int row = i / samples % samples;
      int layer = i / samples / samples;
      double x = grid.x(voxel) - 0.5 + (column + inset) * step;
      double y = grid.y(voxel) - 0.5 + (row + inset) * step;
      double z = grid.z(voxel) - 0.5 + (layer + inset) * step;
      inside += contains(grid.affine().apply(x, y, z)) ? 1 : 0;
    }
    return (double) inside / total;
  }
}
