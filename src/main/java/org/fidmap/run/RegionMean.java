package org.fidmap.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;

/**
 * The fit of a region's aligned mean spectrum, as a scan of one voxel.
 *
 * @param averaged for each frame, how many voxels are in the mean
 */
public record RegionMean(FitRun.Outcome outcome, List<Integer> averaged) {

  /** These have done their work on the voxels, or belong to the whole grid. */
  private static final List<Option<?>> NOT_FOR_THE_MEAN =
      Stream.<Option<?>>concat(
              ConcentrationOptions.ALL.stream(),
              Stream.of(
                  FitOptions.MASK,
                  PreparationOptions.WATER_REFERENCE,
                  RunOptions.OUT,
                  RunOptions.SETTINGS))
          .toList();

  /**
   * Averages each frame and fits it with the result's own settings. Voxels without lines cannot be
   * aligned and are left out. A result gives the same mean before it is saved and after reopening.
   *
   * @param hidden further cells to leave out, numbered {@code voxel + frame * grid.voxels()}
   */
  public static RegionMean fit(
      ScanFit fit, Scan prepared, BitSet voxels, BitSet hidden, Progress progress) {
    List<Fid> means = new ArrayList<>();
    List<Integer> averaged = new ArrayList<>();
    for (int frame = 0; frame < fit.frames(); frame++) {
      int now = frame;
      int first = frame * fit.grid().voxels();
      int[] used =
          voxels.stream()
              .filter(
                  voxel -> !hidden.get(first + voxel) && !fit.voxel(voxel, now).lines().isEmpty())
              .toArray();
      List<VoxelFit> fits = Arrays.stream(used).mapToObj(voxel -> fit.voxel(voxel, now)).toList();
      averaged.add(used.length);
      means.add(
          AlignedMean.of(
              prepared.acquisition().axis(), fits, i -> prepared.fid(used[i], now), progress));
    }
    return new RegionMean(fitMeans(fit, means, progress), List.copyOf(averaged));
  }

  private static FitRun.Outcome fitMeans(ScanFit fit, List<Fid> means, Progress progress) {
    FidLoader source =
        (voxel, frame, real, imaginary) -> {
          System.arraycopy(means.get(frame).real(), 0, real, 0, real.length);
          System.arraycopy(means.get(frame).imaginary(), 0, imaginary, 0, imaginary.length);
        };
    Scan scan =
        new Scan(
            fit.acquisition().withAxis(means.get(0).axis()),
            Grid.unlocated(1, 1, 1),
            List.of(new ExtraAxis("DIM_USER_0", means.size())),
            source,
            Notes.NONE);
    Settings settings = fit.settings();
    for (Option<?> option : NOT_FOR_THE_MEAN) {
      settings = settings.with(option, "");
    }
    if (fit.molecules().isEmpty() && fit.acquisition().nucleus().equals("1H")) {
      // With its higher SNR the mean could choose molecules, and then not compare with the maps.
      settings = settings.with(BasisOptions.BASIS, BasisOptions.NONE);
    }
    return FitRun.ofScan(scan, "mean spectrum", settings).run(progress);
  }
}
