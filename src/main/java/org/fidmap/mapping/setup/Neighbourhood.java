package org.fidmap.mapping.setup;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fidmap.scan.Grid;

/** Which cells lie near each other, in space and from frame to frame. */
public final class Neighbourhood {
  /** The radius of the widest pool, by the number of axes: 30 to 350 cells. */
  private static final int[] WIDE_RADIUS = {0, 15, 3, 3, 1};

  private final int[] sizes;
  private final int axes;

  /** The axes that have more than one cell, each as its size and its step in cell numbers. */
  private final int[] lengths;

  private final int[] strides;

  public Neighbourhood(Grid grid, int frames) {
    sizes = new int[] {grid.nx(), grid.ny(), grid.nz(), frames};
    axes = (int) Arrays.stream(sizes).filter(size -> size > 1).count();
    int[] steps = {1, sizes[0], sizes[0] * sizes[1], sizes[0] * sizes[1] * sizes[2]};
    lengths = Arrays.stream(sizes).filter(size -> size > 1).toArray();
    strides =
        IntStream.range(0, sizes.length).filter(k -> sizes[k] > 1).map(k -> steps[k]).toArray();
  }

  public int cells() {
    return sizes[0] * sizes[1] * sizes[2] * sizes[3];
  }

  private int wideRadius() {
    return WIDE_RADIUS[axes];
  }

  /** How many cells touch one in the interior. */
  public int touching() {
    return (int) Math.pow(3, axes) - 1;
  }

  /** An array that holds the cells that touch one. */
  public int[] buffer() {
    return new int[touching() + 1];
  }

  /** Lists the other cells within a radius along every axis, and returns their number. */
  public int around(int cell, int radius, int[] found) {
    int x = cell % sizes[0];
    int y = cell / sizes[0] % sizes[1];
    int z = cell / sizes[0] / sizes[1] % sizes[2];
    int frame = cell / sizes[0] / sizes[1] / sizes[2];
    int count = 0;
    for (int f = Math.max(0, frame - radius); f <= Math.min(sizes[3] - 1, frame + radius); f++) {
      for (int k = Math.max(0, z - radius); k <= Math.min(sizes[2] - 1, z + radius); k++) {
        for (int j = Math.max(0, y - radius); j <= Math.min(sizes[1] - 1, y + radius); j++) {
          int row = sizes[0] * (j + sizes[1] * (k + sizes[2] * f));
          for (int i = Math.max(0, x - radius); i <= Math.min(sizes[0] - 1, x + radius); i++) {
            found[count] = row + i;
            count += row + i == cell ? 0 : 1;
          }
        }
      }
    }
    return count;
  }

  /** How many cells share a face with one in the interior. Faces 2k and 2k + 1 are opposite. */
  public int faces() {
    return 2 * axes;
  }

  /** The cell beyond a face, or −1 at the edge of the scan. */
  public int beyond(int cell, int face) {
    int axis = face / 2;
    int step = face % 2 == 0 ? -1 : 1;
    int position = cell / strides[axis] % lengths[axis] + step;
    return position < 0 || position >= lengths[axis] ? -1 : cell + step * strides[axis];
  }

  /** For each cell, the sum of a value over itself and the cells within the wide radius. */
  public double[] wideSums(IntToDoubleFunction value) {
    double[] sums = new double[cells()];
    Arrays.setAll(sums, value);
    int radius = wideRadius();
    for (int axis = 0; axis < axes; axis++) {
      double[] before = sums.clone();
      int stride = strides[axis];
      for (int cell = 0; cell < sums.length; cell++) {
        int position = cell / stride % lengths[axis];
        int last = Math.min(radius, lengths[axis] - 1 - position);
        double sum = 0;
        for (int step = -Math.min(radius, position); step <= last; step++) {
          sum += before[cell + step * stride];
        }
        sums[cell] = sum;
      }
    }
    return sums;
  }
}
