package org.fidmap.mapping.setup;

import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.sinusoid.LineSamples;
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
public record VoxelSignal(
    int cell,
    Fid original,
    Fid filtered,
    Optional<WaterFilter> water,
    double noiseVariance,
    int skip) {
  /** A line that the water filter weakens more than this is part of the water. */
  private static final double LEAST_GAIN = 0.3;

  private static final double TOWERING = 3;

  /** The samples to fit. Their estimate must go through {@link #restore}. */
  public Fid fid() {
    return filtered.slice(skip, filtered.points());
  }

  /** The estimate for the original samples. */
  public Estimate restore(Estimate estimate) {
    return water.isPresent() ? water.get().restore(estimate) : estimate;
  }

  /**
   * The samples to fit where lines are tied, which the filter's gains would untie: water is
   * subtracted instead. It takes a little of the other lines with it unless they are given, so fit,
   * call this again with the result, and refit.
   */
  public Fid lessWater(List<Line> otherLines) {
    return water.isEmpty()
        ? fid()
        : water
            .get()
            .subtract(original, LineSamples.sum(original.axis(), otherLines), skip)
            .slice(skip, filtered.points());
  }

  /** The frequencies that the water filter has emptied. */
  public Band gap() {
    return water.isPresent() ? water.get().gap() : Band.NONE;
  }

  /**
   * Whether a line of {@link #fid} makes no sense in the original samples: it is a remnant of the
   * water, or so broad that, followed back to the first sample, it would tower over all of them.
   */
  public boolean cannotHold(Line line) {
    double gain = water.isPresent() ? water.get().gain(line) : 1;
    if (gap().contains(line.frequency()) || gain < LEAST_GAIN) {
      return true;
    }
    double first = line.amplitude() * line.envelope(original.axis().start()) / gain;
    for (int n = 0; n < original.points(); n++) {
      if (first * first
          < TOWERING
              * TOWERING
              * (original.real()[n] * original.real()[n]
                  + original.imaginary()[n] * original.imaginary()[n])) {
        return false;
      }
    }
    return true;
  }

  public VoxelSignal withSkip(int samples) {
    return new VoxelSignal(cell, original, filtered, water, noiseVariance, samples);
  }
}
