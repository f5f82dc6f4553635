package org.fidmap.fiji.view.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.map.Hiding;
import org.fidmap.fiji.view.voxel.VoxelData;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/** Some voxels of a result, measured in every frame. */
public final class Region {
  /** These have done their work on the voxels, or belong to the whole grid. */
  private static final List<Option<?>> NOT_FOR_THE_MEAN =
      List.of(
          FitOptions.MASK, PreparationOptions.WATER_REFERENCE, RunOptions.OUT, RunOptions.SETTINGS);

  private final int size;
  private final List<Integer> averaged = new ArrayList<>();
  private final FitRun.@Nullable Outcome mean;
  private final RegionStatistics statistics;

  /**
   * Gathers the statistics and, if the samples are at hand, fits the aligned mean with the result's
   * own settings. The mean leaves out voxels without lines and those hidden for their fit.
   */
  public Region(FitLink link, BitSet voxels, Hiding hiding, Progress progress) {
    ScanFit fit = link.fit();
    int[] members = voxels.stream().toArray();
    List<VoxelFit> fits = new ArrayList<>();
    List<Fid> means = new ArrayList<>();
    for (int frame = 0; frame < fit.frames(); frame++) {
      for (int voxel : members) {
        fits.add(fit.voxel(voxel, frame));
      }
      if (link.prepared() != null) {
        List<VoxelFit> ofFrame = fits.subList(frame * members.length, fits.size());
        means.add(average(link.prepared(), members, frame, ofFrame, hiding, progress));
      }
    }
    size = members.length;
    mean = means.isEmpty() ? null : fitMeans(fit, means, progress);
    ScanFit part =
        ScanFit.of(fit.acquisition(), Grid.unlocated(size, 1, 1), fit.settings(), Notes.NONE, fits);
    statistics = new RegionStatistics(part, mean == null ? null : mean.fit(), averaged, hiding);
  }

  public int size() {
    return size;
  }

  /** How many of the voxels are in the mean. */
  public int averaged(int frame) {
    return mean == null ? 0 : averaged.get(frame);
  }

  /** Absent where no voxel could be averaged. */
  public Optional<VoxelData> mean(int frame) {
    return mean == null || averaged(frame) == 0
        ? Optional.empty()
        : Optional.of(
            new VoxelData(
                mean.fit().acquisition(),
                mean.prepared().fid(0, frame),
                mean.fit().voxel(0, frame)));
  }

  /** For a frame that has no {@link #mean}. */
  public String whyNoMean() {
    return mean == null
        ? "There is no mean spectrum, because the scan is not at hand."
        : "There is no mean spectrum, because no voxel that is shown has a line to align it by.";
  }

  public RegionStatistics statistics() {
    return statistics;
  }

  private Fid average(
      Scan scan, int[] members, int frame, List<VoxelFit> fits, Hiding hiding, Progress progress) {
    List<Integer> used = new ArrayList<>();
    List<VoxelFit> usedFits = new ArrayList<>();
    for (int i = 0; i < members.length; i++) {
      VoxelFit fit = fits.get(i);
      if (!fit.lines().isEmpty()
          && !hiding.hidesFit(fit.status().code(), fit.measures().fitQuality())) {
        used.add(members[i]);
        usedFits.add(fit);
      }
    }
    averaged.add(used.size());
    TimeAxis axis = scan.acquisition().axis();
    return AlignedMean.of(axis, usedFits, i -> scan.fid(used.get(i), frame), progress);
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
    return FitRun.ofScan(scan, "mean spectrum", settings).run(progress);
  }
}
