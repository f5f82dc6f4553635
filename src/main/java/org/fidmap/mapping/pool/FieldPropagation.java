package org.fidmap.mapping.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;

/** Carries the field shift from the voxels that are sure of it to those that are not. */
final class FieldPropagation {
  private FieldPropagation() {}

  /** For each searched cell that is not sure, its neighbours' shift; NaN for all other cells. */
  static double[] expectedShifts(
      EvidenceTable table, Neighbourhood neighbourhood, Tolerances tolerances) {
    int cells = neighbourhood.cells();
    double[] known = new double[cells];
    double[] expected = new double[cells];
    Arrays.fill(expected, Double.NaN);
    boolean[] queued = new boolean[cells];
    List<Integer> front = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      queued[cell] = table.sureShifts[cell];
      known[cell] = queued[cell] ? table.shifts[cell] : Double.NaN;
      if (queued[cell]) {
        front.add(cell);
      }
    }
    int[] near = neighbourhood.buffer();
    while (!front.isEmpty()) {
      front = nextRing(front, queued, table, neighbourhood);
      for (int cell : front) {
        expected[cell] = median(known, near, neighbourhood.around(cell, 1, near));
      }
      for (int cell : front) {
        // A voxel that agrees passes its own shift on, so that a gradient is followed.
        known[cell] =
            agrees(table.shifts[cell], expected[cell], tolerances)
                ? table.shifts[cell]
                : expected[cell];
      }
    }
    return expected;
  }

  /** Whether a voxel's own shift is as near its neighbours' as a smooth field allows. */
  static boolean agrees(double own, double expected, Tolerances tolerances) {
    return Math.abs(own - expected) < 2.5 * tolerances.jitter();
  }

  private static List<Integer> nextRing(
      List<Integer> front, boolean[] queued, EvidenceTable table, Neighbourhood neighbourhood) {
    List<Integer> ring = new ArrayList<>();
    int[] near = neighbourhood.buffer();
    for (int cell : front) {
      for (int i = neighbourhood.around(cell, 1, near) - 1; i >= 0; i--) {
        if (!queued[near[i]] && table.searched[near[i]]) {
          queued[near[i]] = true;
          ring.add(near[i]);
        }
      }
    }
    return ring;
  }

  private static double median(double[] known, int[] near, int count) {
    double[] values = new double[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      values[found] = known[near[i]];
      found += Double.isNaN(values[found]) ? 0 : 1;
    }
    return Quantiles.of(Arrays.copyOf(values, found), 0.5);
  }
}
