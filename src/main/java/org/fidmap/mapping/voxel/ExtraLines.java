package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.signal.Line;

/**
 * Looks for the lines that a table lacks where other voxels have them, and names all such lines.
 */
public final class ExtraLines {
  private static final int NO_SLOT = -1;

  private final Tolerances tolerances;
  private final PeakAssignment assignment;
  private final List<TemplateLine> expected;
  private final int firstSlot;
  private final Set<String> taken;

  public ExtraLines(FitSetup setup, List<String> tableNames, List<TemplateLine> expected) {
    tolerances = setup.tolerances();
    assignment = new PeakAssignment(setup);
    this.expected = expected;
    firstSlot = tableNames.size();
    taken = new HashSet<>(tableNames);
    expected.forEach(component -> taken.add(component.label().name()));
  }

  /** A label for each peak at its corrected frequency, with none of the names that are taken. */
  public List<LineLabel> labels(List<Peak> peaks) {
    List<LineLabel> labels = new ArrayList<>();
    for (LineLabel label : assignment.label(peaks, taken)) {
      labels.add(label.role() == Role.METABOLITE ? new LineLabel(label.name(), Role.EXTRA) : label);
    }
    return labels;
  }

  void addExpected(TiedEstimator estimator, Advice advice) {
    for (int k = 0; k < expected.size(); k++) {
      Integer order = advice.orders().get(firstSlot + k);
      Line usual = expected.get(k).peak().moved(estimator.fieldShift()).line();
      if ((order == null || order != Advice.ABSENT)
          && estimator.tryExpected(usual)
          && order != null) {
        estimator.fixClass(estimator.lines().size() - 1, order);
      }
    }
  }

  /** Appends the labels of the lines that have none yet, and returns their components, or −1. */
  List<Integer> label(Estimate estimate, double shift, List<LineLabel> labels) {
    int count = estimate.lines().size() - labels.size();
    if (count == 0) {
      return List.of();
    }
    List<Peak> peaks =
        Peak.of(estimate, tolerances).stream()
            .skip(labels.size())
            .map(peak -> peak.moved(-shift))
            .toList();
    List<Integer> components = new ArrayList<>(Collections.nCopies(count, NO_SLOT));
    List<LineLabel> found = labels(peaks);
    for (int k = 0; k < expected.size(); k++) {
      Peak usual = expected.get(k).peak();
      int nearest = NO_SLOT;
      double least = 1.5 * tolerances.tolerance(usual.width());
      for (int j = 0; j < count; j++) {
        double miss = Math.abs(peaks.get(j).hz() - usual.hz());
        if (components.get(j) == NO_SLOT
            && miss < least
            && tolerances.alike(peaks.get(j).width(), usual.width())) {
          least = miss;
          nearest = j;
        }
      }
      if (nearest != NO_SLOT) {
        components.set(nearest, firstSlot + k);
        found.set(nearest, expected.get(k).label());
      }
    }
    labels.addAll(found);
    return components;
  }
}
