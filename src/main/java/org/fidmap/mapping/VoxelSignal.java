package org.fidmap.mapping;

import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.water.WaterFilter;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * One voxel's samples in one frame, ready to fit.
 *
 * @param filtered the samples after the water filter, if there is one
 * @param noiseVariance a first estimate, from before any fit
 * @param skip how many samples are left to the baseline
 */
record VoxelSignal(
    int cell,
    Fid original,
    Fid filtered,
    Optional<WaterFilter> water,
    double noiseVariance,
    int skip) {
  /** The samples to fit. Their estimate must go through {@link #restore}. */
  Fid fid() {
    return filtered.slice(skip, filtered.points());
  }

  /** The estimate for the original samples. */
  Estimate restore(Estimate estimate) {
    return water.isPresent() ? water.get().restore(estimate) : estimate;
  }

  /**
   * The samples to fit where lines are tied, which the filter's gains would untie: water is
   * subtracted instead. It takes a little of the other lines with it unless they are given, so fit,
   * call this again with the result, and refit.
   */
  Fid lessWater(List<Line> otherLines) {
    return water.isEmpty()
        ? fid()
        : water
            .get()
            .subtract(original, Fid.of(original.axis(), otherLines))
            .slice(skip, filtered.points());
  }

  /** The frequencies that the water filter has emptied. */
  Band gap() {
    return water.isPresent() ? water.get().gap() : Band.NONE;
  }

  /** Whether a line of {@link #fid} is a remnant of the water. */
  boolean isWater(Line line) {
    return water.isPresent() && water.get().swallows(line);
  }

  VoxelSignal withSkip(int samples) {
    return new VoxelSignal(cell, original, filtered, water, noiseVariance, samples);
  }
}
