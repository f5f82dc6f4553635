package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Carries the field shift from the voxels that are sure of it to those that are not. */
final class FieldFollower {
  private FieldFollower() {}

  /** For each searched cell that is not sure, its neighbours' shift; NaN for all other cells. */
  static double[] expectedShifts(Ledger ledger, Lattice lattice, Scales scales) {
    int cells = lattice.cells();
    double[] known = new double[cells];
    double[] expected = new double[cells];
    Arrays.fill(expected, Double.NaN);
    boolean[] queued = new boolean[cells];
    List<Integer> front = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      queued[cell] = ledger.sureShifts[cell];
      known[cell] = queued[cell] ? ledger.shifts[cell] : Double.NaN;
      if (queued[cell]) {
        front.add(cell);
      }
    }
    int[] near = lattice.buffer();
    while (!front.isEmpty()) {
      front = nextRing(front, queued, ledger, lattice);
      for (int cell : front) {
        expected[cell] = median(known, near, lattice.around(cell, 1, near));
      }
      for (int cell : front) {
        // A voxel that agrees passes its own shift on, so that a gradient is followed.
        known[cell] =
            agrees(ledger.shifts[cell], expected[cell], scales)
                ? ledger.shifts[cell]
                : expected[cell];
      }
    }
    return expected;
  }

  /** Whether a voxel's own shift is as near its neighbours' as a smooth field allows. */
  static boolean agrees(double own, double expected, Scales scales) {
    return Math.abs(own - expected) < 2.5 * scales.jitter();
  }

  private static List<Integer> nextRing(
      List<Integer> front, boolean[] queued, Ledger ledger, Lattice lattice) {
    List<Integer> ring = new ArrayList<>();
    int[] near = lattice.buffer();
    for (int cell : front) {
      for (int i = lattice.around(cell, 1, near) - 1; i >= 0; i--) {
        if (!queued[near[i]] && ledger.searched[near[i]]) {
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
