package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.mapping.PooledFitter.Advice;
import org.fidmap.mapping.Template.Slot;
import org.fidmap.signal.Line;

/**
 * Looks for the lines that a table lacks where other voxels have them, and names all such lines.
 */
final class ExtraLines {
  private static final int NO_SLOT = -1;

  private final Scales scales;
  private final Namer namer;
  private final List<Slot> expected;
  private final int firstSlot;
  private final Set<String> taken;

  ExtraLines(Plan plan, List<String> tableNames, List<Slot> expected) {
    scales = plan.scales();
    namer = new Namer(plan);
    this.expected = expected;
    firstSlot = tableNames.size();
    taken = new HashSet<>(tableNames);
    expected.forEach(slot -> taken.add(slot.label().name()));
  }

  /** A label for each peak at its corrected frequency, with none of the names that are taken. */
  List<Label> labels(List<Peak> peaks) {
    List<Label> labels = new ArrayList<>();
    for (Label label : namer.label(peaks, taken)) {
      labels.add(label.role() == Role.METABOLITE ? new Label(label.name(), Role.EXTRA) : label);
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

  /** Appends the labels of the lines that have none yet, and returns their slots, or −1. */
  List<Integer> label(Estimate estimate, double shift, List<Label> labels) {
    int count = estimate.lines().size() - labels.size();
    if (count == 0) {
      return List.of();
    }
    List<Peak> peaks =
        Peak.of(estimate, scales).stream()
            .skip(labels.size())
            .map(peak -> peak.moved(-shift))
            .toList();
    List<Integer> slots = new ArrayList<>(Collections.nCopies(count, NO_SLOT));
    List<Label> found = labels(peaks);
    for (int k = 0; k < expected.size(); k++) {
      Peak usual = expected.get(k).peak();
      int nearest = NO_SLOT;
      double least = 1.5 * scales.tolerance(usual.width());
      for (int j = 0; j < count; j++) {
        double miss = Math.abs(peaks.get(j).hz() - usual.hz());
        if (slots.get(j) == NO_SLOT
            && miss < least
            && scales.alike(peaks.get(j).width(), usual.width())) {
          least = miss;
          nearest = j;
        }
      }
      if (nearest != NO_SLOT) {
        slots.set(nearest, firstSlot + k);
        found.set(nearest, expected.get(k).label());
      }
    }
    labels.addAll(found);
    return slots;
  }
}
