package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fidmap.scan.Grid;

/**
 * The places around a cell, in space and frames, from which it is predicted. Place 0 is its own.
 */
final class KrigingWindow {
  /** Farther cells change a prediction by little. */
  private static final int NEIGHBOURS = 24;

  private static final double ROUNDING = 1e-9;

  private final int[] sizes;
  private final double[] steps;
  private final List<int[]> offsets = new ArrayList<>();

  KrigingWindow(Grid grid, int frames) {
    sizes = new int[] {grid.nx(), grid.ny(), grid.nz(), frames};
    steps = steps(grid);
    findOffsets();
  }

  int cells() {
    return sizes[0] * sizes[1] * sizes[2] * sizes[3];
  }

  int places() {
    return offsets.size();
  }

  /** The cell at a place around another, or −1 beyond the grid. */
  int neighbour(int cell, int place) {
    int found = 0;
    for (int axis = 0, stride = 1; axis < sizes.length; stride *= sizes[axis++]) {
      int at = cell / stride % sizes[axis] + offsets.get(place)[axis];
      if (at < 0 || at >= sizes[axis]) {
        return -1;
      }
      found += at * stride;
    }
    return found;
  }

  /** A function of the distance in voxels, for each pair of places. */
  double[][] table(DoubleUnaryOperator function) {
    return offsets.stream()
        .map(
            a ->
                offsets.stream().mapToDouble(b -> function.applyAsDouble(distance(a, b))).toArray())
        .toArray(double[][]::new);
  }

  /** For each straight edge through the window, the places that lie beyond it. */
  List<BitSet> edges() {
    Set<BitSet> edges = new LinkedHashSet<>();
    for (int[] normal : offsets) {
      int[] heights = offsets.stream().mapToInt(offset -> dot(offset, normal)).toArray();
      for (int least : heights) {
        BitSet beyond = new BitSet();
        IntStream.range(0, heights.length).filter(p -> heights[p] >= least).forEach(beyond::set);
        if (least > 0) {
          edges.add(beyond);
        }
      }
    }
    return List.copyOf(edges);
  }

  /** The cell itself, and then the nearest others with all that are equally near. */
  private void findOffsets() {
    int axes = (int) IntStream.of(sizes).filter(size -> size > 1).count();
    int reach = axes < 2 ? NEIGHBOURS / 2 : axes == 2 ? 4 : 2;
    int[] reaches = IntStream.of(sizes).map(size -> Math.min(reach, size - 1)).toArray();
    for (int x = -reaches[0]; x <= reaches[0]; x++) {
      for (int y = -reaches[1]; y <= reaches[1]; y++) {
        for (int z = -reaches[2]; z <= reaches[2]; z++) {
          for (int frame = -reaches[3]; frame <= reaches[3]; frame++) {
            offsets.add(new int[] {x, y, z, frame});
          }
        }
      }
    }
    int[] centre = new int[sizes.length];
    offsets.sort(Comparator.comparingDouble(offset -> distance(offset, centre)));
    double farthest = distance(offsets.get(Math.min(NEIGHBOURS, offsets.size() - 1)), centre);
    offsets.removeIf(offset -> distance(offset, centre) > farthest + ROUNDING);
  }

  private static int dot(int[] a, int[] b) {
    return IntStream.range(0, a.length).map(axis -> a[axis] * b[axis]).sum();
  }

  private double distance(int[] a, int[] b) {
    double sum = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      sum += Math.pow((a[axis] - b[axis]) * steps[axis], 2);
    }
    return Math.sqrt(sum);
  }

  /** The distance between neighbours along each axis, where the shortest is 1, as is a frame. */
  private double[] steps(Grid grid) {
    double shortest =
        IntStream.range(0, 3)
            .filter(axis -> sizes[axis] > 1)
            .mapToDouble(grid.affine()::voxelSize)
            .min()
            .orElse(1);
    return IntStream.range(0, sizes.length)
        .mapToDouble(
            axis -> axis < 3 && shortest > 0 ? grid.affine().voxelSize(axis) / shortest : 1)
        .toArray();
  }
}
