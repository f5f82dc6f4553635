package org.fidmap.mapping;

import java.util.List;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.mapping.result.Status;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.survey.PriorChecks;
import org.fidmap.scan.Notes;
import org.fidmap.text.Numbers;

/** Tells the user what a fit decided, and what may be wrong with it. */
final class FitNotes {
  private FitNotes() {}

  /** The notes for a fit, given the setup that the settings asked for and the one the scan gave. */
  static Notes of(FitSetup asked, FitSetup setup, boolean pooled, ScanFit fit) {
    Tally tally = new Tally();
    int known = setup.inputs().prior().map(table -> table.names().size()).orElse(0);
    fit.voxels().forEach(voxel -> tally.count(voxel, known + asked.estimator().maxLines()));
    return steps(asked, setup, pooled, tally)
        .plus(voxelWarnings(setup, tally))
        .plus(
            setup
                .inputs()
                .prior()
                .map(table -> PriorChecks.notes(setup, table, fit))
                .orElseGet(() -> nameWarnings(setup, fit, tally)));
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
      return of(Status.OK) + of(Status.POOR_FIT);
    }
  }

  private static Notes steps(FitSetup asked, FitSetup setup, boolean pooled, Tally tally) {
    Notes notes = Notes.NONE;
    if (tally.wet > 0) {
      notes = notes.step("Residual water was removed from " + voxels(tally.wet) + ".");
    } else if (asked.removesWater() && !setup.removesWater()) {
      notes =
          notes.warning(
              "Water is nearly all of the signal, so the scan was taken for a water reference and only its strongest lines were fitted; --water remove removes the water, and --water keep fits all lines.");
    }
    if (tally.longestBaseline > 0) {
      notes =
          notes
              .step(
                  (setup.skip() < 0 && setup.cells() > 1 ? "Up to " : "The first ")
                      + Numbers.decimal(1000 * tally.longestBaseline, 1)
                      + " ms of each FID were left to the baseline; amplitudes still refer to t = 0.")
              .step(
                  "Beside the baseline, uncertainties were multiplied by the root of fit_quality where that is above 1.");
      if (pooled && setup.inputs().prior().isEmpty()) {
        notes =
            notes.step(
                "Each voxel's main Voigt lines had a prior that their decay terms are alike.");
      }
    }
    if (setup.cells() > 1) {
      notes =
          notes.step(
              pooled
                  ? "Evidence for lines and classes was pooled over nearby voxels; each voxel's values come from its own samples."
                  : "Each voxel was decided from its own samples.");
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

  private static Notes nameWarnings(FitSetup setup, ScanFit fit, Tally tally) {
    PeakAssignment assignment = new PeakAssignment(setup);
    Notes notes = Notes.NONE;
    List<String> anchors =
        fit.lines().stream().map(ScanLine::name).filter(assignment::isAnchor).toList();
    if (tally.withLines() > 0
        && assignment.hasAnchors()
        && anchors.isEmpty()
        && fit.lines().stream().noneMatch(line -> line.role() == Role.WATER)) {
      notes =
          notes.warning(
              "None of the usual "
                  + setup.acquisition().nucleus()
                  + " lines was found, so the ppm scale rests on the centre alone. If they should be there, check --centre-ppm and --conjugate.");
    } else if (anchors.size() == 1) {
      notes =
          notes.warning(
              "The ppm scale rests on one line, which was taken for " + anchors.get(0) + ".");
    }
    List<String> members =
        fit.lines().stream()
            .filter(
                line -> line.role() == Role.METABOLITE && line.voxels() * 10 >= tally.withLines())
            .map(ScanLine::name)
            .filter(assignment::isMember)
            .toList();
    if (!members.isEmpty()) {
      notes =
          notes.warning(
              "Multiplets were resolved into several lines ("
                  + String.join(", ", members)
                  + "): use the maps of their sums, or tie them with --prior.");
    }
    return notes;
  }

  private static String voxels(int count) {
    return count + (count == 1 ? " voxel" : " voxels");
  }
}
