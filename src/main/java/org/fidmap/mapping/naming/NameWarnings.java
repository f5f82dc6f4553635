package org.fidmap.mapping.naming;

import java.util.List;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.scan.Notes;

/** What may be wrong with the names that free lines were given. */
public final class NameWarnings {
  private NameWarnings() {}

  public static Notes of(FitSetup setup, ScanFit fit) {
    int commonest = fit.lines().stream().mapToInt(ScanLine::voxels).max().orElse(0);
    PeakAssignment assignment = new PeakAssignment(setup);
    Notes notes = Notes.NONE;
    List<String> anchors =
        fit.lines().stream().map(ScanLine::name).filter(assignment::isAnchor).toList();
    if (commonest > 0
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
            .filter(line -> line.role() == Role.METABOLITE && line.voxels() * 10 >= commonest)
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
}
