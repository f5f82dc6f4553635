package org.fidmap.mapping;

import org.fidmap.estimate.tied.TiedEstimator;

/** Subtracts water under a tied fit. The filter takes some of any line that it does not know of. */
final class TiedWater {
  private static final int MOST_ROUNDS = 8;

  /** A change to the samples of less than this many noise variances moves no line by much. */
  private static final double SETTLED = 0.05;

  private TiedWater() {}

  /** Subtracts the water given the lines, and fits the lines given the water, until both rest. */
  static void settle(TiedEstimator estimator, VoxelSignal signal) {
    for (int round = 0; round < MOST_ROUNDS && signal.water().isPresent(); round++) {

      double change = estimator.replaceSamples(signal.lessWater(estimator.lines()));
      estimator.refine();
      if (change < SETTLED * signal.noiseVariance()) {
        return;
      }
    }
  }
}
