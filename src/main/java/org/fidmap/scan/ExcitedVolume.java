package org.fidmap.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The box that the sequence excites: Siemens' VOI, Philips' volume.
 *
 * @param affine of the box as one voxel: its columns are the edges, at right angles, and the centre
 */
public record ExcitedVolume(Affine affine) {
  /** Points along each edge of a voxel; a share is then right to about 1 in 2 × this. */
  private static final int SAMPLES_PER_EDGE = 20;

  /** Of the angle between two edges: what rounding in a header can cause. */
  private static final double LARGEST_COSINE = 0.02;

  /** The box of an affine from a header; empty unless it has three edges at right angles. */
  public static Optional<ExcitedVolume> of(Affine affine) {
    for (int edge = 0; edge < 3; edge++) {
      int next = (edge + 1) % 3;
      double dot = 0;
      for (int row = 0; row < 3; row++) {
        dot += affine.get(row, edge) * affine.get(row, next);
      }
      double cosine = dot / affine.voxelSize(edge) / affine.voxelSize(next);
      if (!(Math.abs(cosine) < LARGEST_COSINE && Double.isFinite(affine.get(edge, 3)))) {
        return Optional.empty();
      }
    }
    return Optional.of(new ExcitedVolume(affine));
  }

  /** Whether a position in millimetres, RAS, lies in the box. */
  public boolean contains(double[] position) {
    for (int edge = 0; edge < 3; edge++) {
      if (Math.abs(along(edge, position)) > 0.5) {
        return false;
      }
    }
    return true;
  }

  /**
   * The corners, in order, of the box's cut through the middle of a slice, as fractional voxel
   * indices x and y within the grid. There are none where the box misses the slice.
   */
  public List<double[]> outline(Grid grid, int slice) {
    double right = grid.nx() - 0.5;
    double bottom = grid.ny() - 0.5;
    List<double[]> corners =
        List.of(
            new double[] {-0.5, -0.5},
            new double[] {right, -0.5},
            new double[] {right, bottom},
            new double[] {-0.5, bottom});
    for (int face = 0; face < 6; face++) {
      int edge = face / 2;
      int side = face % 2 == 0 ? 1 : -1;
      corners =
          clipped(
              corners, at -> side * along(edge, grid.affine().apply(at[0], at[1], slice)) - 0.5);
    }
    return corners;
  }

  /** The part of a convex polygon where a linear function is not positive. */
  private static List<double[]> clipped(List<double[]> corners, ToDoubleFunction<double[]> excess) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      double[] from = corners.get(i);
      double[] to = corners.get((i + 1) % corners.size());
      double start = excess.applyAsDouble(from);
      double end = excess.applyAsDouble(to);
      if (start <= 0) {
        kept.add(from);
      }
      if (start * end < 0) {
        double share = start / (start - end);
        kept.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
    }
    return kept;
  }

  /** How far a position is from the centre along an edge, in lengths of that edge. */
  private double along(int edge, double[] position) {
    double along = 0;
    double squaredLength = 0;
    for (int row = 0; row < 3; row++) {
      along += affine.get(row, edge) * (position[row] - affine.get(row, 3));
      squaredLength += affine.get(row, edge) * affine.get(row, edge);
    }
    return along / squaredLength;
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
