package org.fidmap.mapping.setup;

import java.util.Optional;
import java.util.function.Function;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.water.WaterFilter;
import org.fidmap.estimate.water.WaterFinder;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.signal.Fid;

/** Reads voxels, filters their water, and keeps a bad one from spoiling others. One a thread. */
public final class VoxelReader {
  private final FitSetup setup;
  private final NoiseEstimator gauge = new NoiseEstimator();
  private final Optional<WaterFinder> finder;

  public VoxelReader(FitSetup setup) {
    this.setup = setup;
    finder =
        setup.removesWater()
            ? Optional.of(WaterBand.finder(setup.acquisition()))
            : Optional.empty();
  }

  /** The noise variance before any fit, and no less than rounding leaves. */
  public static double firstNoise(NoiseEstimator gauge, Fid fid) {
    return firstNoise(gauge, fid, fid.energy());
  }

  private static double firstNoise(NoiseEstimator gauge, Fid fid, double energy) {
    return Math.max(gauge.beforeFit(fid).variance(), 1e-14 * energy / fid.points());
  }

  /** What {@code work} makes of a cell's signal, or what {@code otherwise} makes of its fault. */
  public <T> T with(int cell, Function<VoxelSignal, T> work, Function<VoxelFit, T> otherwise) {
    return with(cell, Double.NaN, work, otherwise);
  }

  /** The same, with the noise variance that an earlier reading of the cell gave, or NaN. */
  public <T> T with(
      int cell, double knownNoise, Function<VoxelSignal, T> work, Function<VoxelFit, T> otherwise) {
    if (setup.isMasked(cell)) {
      return otherwise.apply(VoxelFit.without(Status.MASKED, "outside the mask"));
    }
    int voxels = setup.scan().grid().voxels();
    Fid fid = setup.scan().fid(cell % voxels, cell / voxels);
    double energy = fid.energy();
    if (!Double.isFinite(energy)) {
      return otherwise.apply(VoxelFit.without(Status.NOT_FINITE, "a sample is NaN or infinite"));
    }
    if (energy == 0) {
      return otherwise.apply(VoxelFit.without(Status.ZERO, "all samples are zero"));
    }
    try {
      double noise = Double.isNaN(knownNoise) ? firstNoise(gauge, fid, energy) : knownNoise;
      Optional<WaterFilter> water =
          finder.isPresent() ? finder.get().find(fid, noise) : Optional.empty();
      Fid filtered = water.isPresent() ? water.get().apply(fid) : fid;
      return work.apply(
          new VoxelSignal(cell, fid, filtered, water, noise, Math.max(0, setup.skip())));
    } catch (ArithmeticException | IllegalStateException e) {
      return otherwise.apply(VoxelFit.without(Status.FAILED, "the fit failed: " + e.getMessage()));
    }
  }
}
