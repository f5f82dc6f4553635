package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fidmap.estimate.Band;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;

/** The lines that a scan's voxels share, at their frequencies after the field correction. */
public record LineTemplate(List<TemplateLine> components) {
  public static final LineTemplate EMPTY = new LineTemplate(List.of());

  /** A metabolite is a main line if more than this share of the voxels with signal has it. */
  private static final double MAIN_SHARE = 0.7;

  /** Beyond this, lines that few voxels share are left to each voxel's own search. */
  private static final int MOST_COMPONENTS = 48;

  public LineTemplate {
    components = List.copyOf(components);
  }

  /**
   * One shared line.
   *
   * @param peak what it typically looks like
   * @param share of the voxels with any line, those that have this one
   */
  public record TemplateLine(LineLabel label, Peak peak, double share) {
    /** Whether the names or most voxels vouch for it. */
    public boolean isMain(PeakAssignment assignment) {
      return assignment.isAnchor(label.name())
          || (label.role() == Role.METABOLITE && share > MAIN_SHARE);
    }

    boolean isHump() {
      return label.role() == Role.BASELINE || label.role() == Role.LIPID;
    }
  }

  /** For each line but an anchor that overlaps a stronger main line, that line; by their places. */
  public Map<Integer, Integer> overlaps(PeakAssignment assignment) {
    Map<Integer, Integer> mainOf = new TreeMap<>();
    for (int minor = 0; minor < components.size(); minor++) {
      for (int main = 0; main < components.size(); main++) {
        TemplateLine one = components.get(minor);
        TemplateLine other = components.get(main);
        if (!assignment.isAnchor(one.label().name())
            && other.isMain(assignment)
            && (!one.isMain(assignment)
                || assignment.isAnchor(other.label().name())
                || one.peak().snr() < other.peak().snr())
            && one.peak().overlaps(other.peak())) {
          mainOf.putIfAbsent(minor, main);
        }
      }
    }
    return mainOf;
  }

  public Set<String> names() {
    Set<String> names = new HashSet<>();
    components.forEach(component -> names.add(component.label().name()));
    return names;
  }

  /**
   * Where a component's line may lie: within its tolerance, and nearer to it than to a like one.
   */
  public Band reach(int index, Tolerances tolerances) {
    Peak peak = components.get(index).peak();
    Band band = Band.around(peak.hz(), 1.2 * tolerances.tolerance(peak.width()));
    for (TemplateLine component : components) {
      Peak other = component.peak();
      double middle = (peak.hz() + other.hz()) / 2;
      if (other.hz() != peak.hz() && tolerances.alike(peak.width(), other.width())) {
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
  public LineTemplate withBaseline(FitSetup setup, PeakAssignment assignment) {
    List<Peak> anchors =
        components.stream()
            .filter(component -> assignment.isAnchor(component.label().name()))
            .map(TemplateLine::peak)
            .toList();
    double wide =
        Math.max(
            0.4 * setup.tolerances().widest(),
            1.8
                * anchors.stream()
                    .mapToDouble(Peak::width)
                    .max()
                    .orElse(setup.tolerances().widest()));
    Set<String> taken = names();
    List<TemplateLine> kept = new ArrayList<>();
    for (TemplateLine component : components) {
      Peak peak = component.peak();
      if (peak.width() < wide
          || component.label().role() == Role.LIPID
          || component.label().role() == Role.WATER) {
        kept.add(component);
      } else if (component.share() > 0.5
          || anchors.stream()
              .noneMatch(anchor -> Math.abs(anchor.hz() - peak.hz()) < peak.width() / 2)) {
        kept.add(
            component.isHump()
                ? component
                : new TemplateLine(
                    ShiftLabels.byShift(setup.acquisition().ppm(peak.hz()), Role.BASELINE, taken),
                    peak,
                    component.share()));
      }
    }
    return new LineTemplate(kept);
  }

  /** This template, with each line but an anchor shaped like the better known peak at its place. */
  public LineTemplate reshaped(List<Peak> peaks, PeakAssignment assignment, Tolerances tolerances) {
    List<TemplateLine> lines = new ArrayList<>();
    List<Peak> left = new ArrayList<>(peaks);
    for (TemplateLine line : components) {
      Peak usual = line.peak();
      Optional<Peak> same =
          left.stream()
              .filter(
                  peak -> tolerances.unresolved(peak.hz(), peak.width(), usual.hz(), usual.width()))
              .min(Comparator.comparingDouble(peak -> Math.abs(peak.hz() - usual.hz())));
      same.ifPresent(left::remove);
      boolean anchor = assignment.isAnchor(line.label().name());
      lines.add(anchor ? line : new TemplateLine(line.label(), same.orElse(usual), line.share()));
    }
    return new LineTemplate(lines);
  }

  /** This template with a component for each cluster that is not a known line's shoulder. */
  public LineTemplate plus(
      List<PeakClusters.Cluster> clusters,
      int voxels,
      double offset,
      PeakAssignment assignment,
      Tolerances tolerances) {
    List<Peak> known = new ArrayList<>();
    components.forEach(component -> known.add(component.peak()));
    List<Double> shares = new ArrayList<>();
    for (PeakClusters.Cluster cluster : clusters) {
      Peak peak = cluster.median().moved(-offset);
      if (known.size() < MOST_COMPONENTS
          && known.stream()
              .noneMatch(
                  other ->
                      tolerances.unresolved(peak.hz(), peak.width(), other.hz(), other.width()))) {
        known.add(peak);
        shares.add(cluster.detections().size() / (double) voxels);
      }
    }
    List<Peak> added = known.subList(components.size(), known.size());
    List<LineLabel> labels = assignment.label(added, names());
    List<TemplateLine> all = new ArrayList<>(components);
    for (int j = 0; j < added.size(); j++) {
      all.add(new TemplateLine(labels.get(j), added.get(j), shares.get(j)));
    }
    return new LineTemplate(all);
  }
}
