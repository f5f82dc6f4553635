package org.fidmap.mapping;

/**
 * What a fit says of a voxel as a whole. Each value is NaN where it does not apply.
 *
 * @param noiseSd the standard deviation of one complex sample
 * @param snr the matched-filter signal-to-noise ratio of the strongest line that is not baseline
 * @param fieldShiftHz how far the field moves this voxel's lines from their usual frequencies
 * @param fitQuality the residual's power near the lines over the noise's: 1 if it is white
 * @param baselineTime the first seconds of the FID, which were left to the baseline
 * @param removedWater the largest magnitude of the water signal that was removed
 */
public record VoxelMeasures(
    double noiseSd,
    double snr,
    double fieldShiftHz,
    double fitQuality,
    double baselineTime,
    double removedWater) {
  public static final VoxelMeasures NONE =
      new VoxelMeasures(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
