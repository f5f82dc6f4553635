package org.fidmap.mapping.voxel;

import java.util.List;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** Subtracts water under a tied fit. The filter takes some of any line that it does not know of. */
final class TiedWater {
  private static final int MOST_ROUNDS = 12;

  /** A change to the samples of less than this many noise variances moves no line by much. */
  private static final double SETTLED = 0.02;

  private TiedWater() {}

  /**
   * A line that is water or baseline is not given back, since no sample would then contradict it.
   */
  static Fid lessWater(VoxelSignal signal, List<Line> lines) {
    return signal.lessWater(lines.stream().filter(line -> !signal.cannotHold(line)).toList());
  }

  /** Subtracts the water given the lines, and fits the lines given the water, until both rest. */
  static void settle(TiedEstimator estimator, VoxelSignal signal) {
    for (int round = 0; round < MOST_ROUNDS && signal.water().isPresent(); round++) {

      double change = estimator.replaceSamples(lessWater(signal, estimator.lines()));
      estimator.refine();
      if (change < SETTLED * signal.noiseVariance()) {
        return;
      }
    }
  }
}
