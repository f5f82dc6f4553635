package org.fidmap.mapping.pipeline;

import java.util.Arrays;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.option.FitOptions;
import org.fidmap.scan.Notes;
import org.fidmap.text.Numbers;

/** Tells the user what a fit decided, and what may be wrong with it. */
final class FitNotes {
  private FitNotes() {}

  /** The notes of the road, after what was done to the samples and before what went wrong. */
  static Notes around(Notes road, FitSetup setup, ScanFit fit) {
    Tally tally = new Tally();
    int known =
        fit.molecules()
            .map(
                curves ->
                    (int)
                        curves.carriers().stream()
                            .map(MoleculeCurves.Carrier::row)
                            .distinct()
                            .count())
            .orElse(setup.inputs().prior().map(table -> table.names().size()).orElse(0));
    int mostLines = known + setup.settings().get(FitOptions.MAX_LINES);
    fit.voxels().forEach(voxel -> tally.count(voxel, mostLines));
    return before(setup, tally)
        .plus(road)
        .plus(after(setup, tally))
        .plus(voxelWarnings(setup, tally));
  }

  private static final class Tally {
    final int[] statuses = new int[Status.values().length];
    int wet;
    int full;
    double longestBaseline;

    void count(VoxelFit voxel, int mostLines) {
      statuses[voxel.status().code()]++;
      wet += Double.isNaN(voxel.measures().removedWater()) ? 0 : 1;
      full += voxel.lines().size() >= mostLines ? 1 : 0;
      longestBaseline =
          voxel.searched()
              ? Math.max(longestBaseline, voxel.measures().baselineTime())
              : longestBaseline;
    }

    int of(Status status) {
      return statuses[status.code()];
    }

    int withLines() {
      return Arrays.stream(Status.values()).filter(Status::hasLines).mapToInt(this::of).sum();
    }
  }

  private static Notes before(FitSetup setup, Tally tally) {
    Notes notes = Notes.NONE;
    if (tally.wet > 0 && setup.removesWater()) {
      notes = notes.step("Residual water was removed from " + voxels(tally.wet) + ".");
    }
    if (tally.longestBaseline > 0) {
      notes =
          notes.step(
              (setup.skip() < 0 && setup.cells() > 1 ? "Up to " : "The first ")
                  + Numbers.decimal(1000 * tally.longestBaseline, 1)
                  + " ms of each FID were left to the baseline; amplitudes still refer to t = 0.");
    }
    return notes;
  }

  private static Notes after(FitSetup setup, Tally tally) {
    Notes notes = Notes.NONE;
    if (setup.cells() > 1 && !setup.isPooled()) {
      notes = notes.step("Each voxel was decided from its own samples.");
    }
    if (tally.longestBaseline > 0) {
      notes =
          notes.step(
              "Beside the baseline, uncertainties were multiplied by the root of fit_quality where that is above 1.");
    }
    return notes;
  }

  private static Notes voxelWarnings(FitSetup setup, Tally tally) {
    Notes notes = Notes.NONE;
    if (tally.withLines() == 0) {
      notes =
          notes.warning(
              tally.of(Status.MASKED) == setup.cells()
                  ? "The mask leaves no voxel to fit."
                  : "No voxel has a line above the noise.");
    }
    if (tally.of(Status.POOR_FIT) > 0) {
      notes =
          notes.warning(
              "The lines do not explain "
                  + voxels(tally.of(Status.POOR_FIT))
                  + " (status poor_fit); errors there may exceed the reported uncertainty.");
    }
    if (tally.of(Status.FIELD_IN_DOUBT) > 0) {
      notes =
          notes.warning(
              "The B0 shift is in doubt in "
                  + voxels(tally.of(Status.FIELD_IN_DOUBT))
                  + " (status field_in_doubt); lines there may have the wrong names.");
    }
    int lost = tally.of(Status.NOT_FINITE) + tally.of(Status.FAILED);
    if (lost > 0) {
      notes =
          notes.warning(
              "The fit is missing in "
                  + voxels(lost)
                  + " (status not_finite or failed); voxels.csv gives the reasons.");
    }
    if (tally.full > 0) {
      notes =
          notes.warning(
              "The search stopped at --max-lines in "
                  + voxels(tally.full)
                  + ", so weaker lines may be missing.");
    }
    return notes;
  }

  private static String voxels(int count) {
    return count + (count == 1 ? " voxel" : " voxels");
  }
}
