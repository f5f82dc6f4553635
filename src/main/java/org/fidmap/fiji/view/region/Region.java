package org.fidmap.fiji.view.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.Messages;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.run.FitRun;
import org.fidmap.run.RegionMean;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** Some voxels of a result, measured in every frame. */
public final class Region {

  private final int size;
  private final String obstacle;
  private final List<Integer> averaged;
  private final FitRun.@Nullable Outcome mean;
  private final RegionStatistics statistics;

  /**
   * Gathers the statistics and, if the samples are at hand, fits the aligned mean with the result's
   * own settings. The mean leaves out voxels without lines and those hidden for their fit or place.
   *
   * @param ratio the name of a ratio that was made after the fit and gets rows too; any other is
   *     ignored
   */
  public Region(FitLink link, BitSet voxels, Hiding hiding, String ratio, Progress progress) {
    ScanFit fit = link.fit();
    int[] members = voxels.stream().toArray();
    List<VoxelFit> fits = new ArrayList<>();
    BitSet hidden = new BitSet();
    BitSet outside = new BitSet();
    for (int frame = 0; frame < fit.frames(); frame++) {
      for (int voxel : members) {
        VoxelFit member = fit.voxel(voxel, frame);
        boolean isOutside = hiding.hidesPlace(fit.grid(), voxel);
        outside.set(fits.size(), isOutside);
        fits.add(member);
        hidden.set(
            voxel + frame * fit.grid().voxels(),
            isOutside || hiding.hidesFit(member.status().code(), member.measures().fitQuality()));
      }
    }
    size = members.length;
    Scan prepared = link.prepared();
    RegionMean fitted = null;
    String obstacle = "the scan is not at hand";
    try {
      fitted = prepared == null ? null : RegionMean.fit(fit, prepared, voxels, hidden, progress);
    } catch (InputException e) {
      // A table that a reopened result names may have gone, and the statistics do not need it.
      obstacle = Messages.forImageJ(e);
    }
    this.obstacle = fitted == null ? obstacle : "no voxel that is shown has a line to align it by";
    mean = fitted == null ? null : fitted.outcome();
    averaged = fitted == null ? List.of() : fitted.averaged();
    ScanFit part =
        ScanFit.of(fit.acquisition(), Grid.unlocated(size, 1, 1), fit.settings(), Notes.NONE, fits);
    statistics =
        new RegionStatistics(
            part, mean == null ? null : mean.fit(), averaged, hiding, outside, ratio);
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
        : Optional.of(VoxelData.of(mean.fit(), mean.prepared(), 0, frame));
  }

  /** For a frame that has no {@link #mean}. */
  public String whyNoMean() {
    return "There is no mean spectrum: " + obstacle + ".";
  }

  public RegionStatistics statistics() {
    return statistics;
  }
}
