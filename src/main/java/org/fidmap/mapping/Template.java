package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Band;

/** The lines that a scan's voxels share, at their frequencies after the field correction. */
record Template(List<Slot> slots) {
  static final Template EMPTY = new Template(List.of());

  /** Beyond this, lines that few voxels share are left to each voxel's own search. */
  private static final int MOST_SLOTS = 48;

  Template {
    slots = List.copyOf(slots);
  }

  /**
   * One shared line.
   *
   * @param peak what it typically looks like
   * @param share of the voxels with any line, those that have this one
   */
  record Slot(Label label, Peak peak, double share) {
    boolean isHump() {
      return label.role() == Role.BASELINE || label.role() == Role.LIPID;
    }
  }

  Set<String> names() {
    Set<String> names = new HashSet<>();
    slots.forEach(slot -> names.add(slot.label().name()));
    return names;
  }

  /** Where a slot's line may lie: within its tolerance, and nearer to it than to a like one. */
  Band reach(int index, Scales scales) {
    Peak peak = slots.get(index).peak();
    Band band = Band.around(peak.hz(), 1.2 * scales.tolerance(peak.width()));
    for (Slot slot : slots) {
      Peak other = slot.peak();
      double middle = (peak.hz() + other.hz()) / 2;
      if (other.hz() != peak.hz() && scales.alike(peak.width(), other.width())) {
        band =
            other.hz() < peak.hz()
                ? new Band(Math.max(band.low(), middle), band.high())
                : new Band(band.low(), Math.min(band.high(), middle));
      }
    }
    return band;
  }

  /**
   * This template for a scan with a baseline. A line much wider than the anchors is part of that,
   * and one that lies under an anchor would only share its amplitude.
   */
  Template withBaseline(Plan plan, Namer namer) {
    List<Peak> anchors =
        slots.stream().filter(slot -> namer.isAnchor(slot.label().name())).map(Slot::peak).toList();
    double wide =
        Math.max(
            0.4 * plan.scales().widest(),
            1.8 * anchors.stream().mapToDouble(Peak::width).max().orElse(plan.scales().widest()));
    Set<String> taken = names();
    List<Slot> kept = new ArrayList<>();
    for (Slot slot : slots) {
      Peak peak = slot.peak();
      if (peak.width() < wide
          || slot.label().role() == Role.LIPID
          || slot.label().role() == Role.WATER) {
        kept.add(slot);
      } else if (slot.share() > 0.5
          || anchors.stream()
              .noneMatch(anchor -> Math.abs(anchor.hz() - peak.hz()) < peak.width() / 2)) {
        kept.add(
            slot.isHump()
                ? slot
                : new Slot(
                    Labels.byShift(plan.acquisition().ppm(peak.hz()), Role.BASELINE, taken),
                    peak,
                    slot.share()));
      }
    }
    return new Template(kept);
  }

  /** This template with a slot for each cluster that is not a known line's shoulder. */
  Template plus(
      List<Clusters.Cluster> clusters, int voxels, double offset, Namer namer, Scales scales) {
    List<Peak> known = new ArrayList<>();
    slots.forEach(slot -> known.add(slot.peak()));
    List<Double> shares = new ArrayList<>();
    for (Clusters.Cluster cluster : clusters) {
      Peak peak = cluster.median().moved(-offset);
      if (known.size() < MOST_SLOTS
          && known.stream()
              .noneMatch(
                  other ->
                      Overlaps.unresolved(
                          peak.hz(), peak.width(), other.hz(), other.width(), scales))) {
        known.add(peak);
        shares.add(cluster.sightings().size() / (double) voxels);
      }
    }
    List<Peak> added = known.subList(slots.size(), known.size());
    List<Label> labels = namer.label(added, names());
    List<Slot> all = new ArrayList<>(slots);
    for (int j = 0; j < added.size(); j++) {
      all.add(new Slot(labels.get(j), added.get(j), shares.get(j)));
    }
    return new Template(all);
  }
}
