package org.fidmap.mapping.voxel;

import java.util.List;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * Subtracts water under a tied fit. The filter takes some of any line that it does not know of, so
 * the water is subtracted given the lines, and the lines are fitted given the water, in turn.
 */
final class WaterSubtraction {
  private static final int MOST_ROUNDS = 12;

  /** A change to the samples of less than this many noise variances moves no line by much. */
  private static final double SETTLED = 0.02;

  /** One of less than this many changes the outcome of no test. */
  private static final double HARMLESS = 1;

  private WaterSubtraction() {}

  /** A line that is water or baseline is not given back, as no sample would then contradict it. */
  static Fid lessWater(VoxelSignal signal, List<Line> lines) {
    return signal.lessWater(lines.stream().filter(line -> !signal.cannotHold(line)).toList());
  }

  /** Goes on until the tests can be trusted. */
  static void approach(LineSelection selection, VoxelSignal signal) {
    alternate(selection, signal, HARMLESS);
  }

  /** Goes on until the lines rest. Returns whether the samples changed enough to move a test. */
  static boolean settle(LineSelection selection, VoxelSignal signal) {
    return alternate(selection, signal, SETTLED) > HARMLESS;
  }

  /** Returns the summed changes, in noise variances. */
  private static double alternate(LineSelection selection, VoxelSignal signal, double enough) {
    double total = 0;
    double change = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MOST_ROUNDS && change >= enough && signal.water().isPresent();
        round++) {
      Fid next = lessWater(signal, selection.fit().lines());
      change = next.minus(selection.data()).energy() / signal.noiseVariance();
      total += change;
      selection.replaceSamples(next);
      selection.fit().refineUnlessCancelling(ModelFit.ROUGH);
    }
    return total;
  }
}
