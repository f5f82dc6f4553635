package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.PeakClusters.Detection;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;

/** Follows the lines that single voxels found by themselves from voxel to voxel. */
public final class UnassignedLines {
  /** A line in this many voxels, beyond what noise would give, becomes one of the scan's. */
  private static final int FEWEST_VOXELS = 3;

  /** In fewer of a grid's voxels, a line on a main one is more likely that line's misfit. */
  private static final double COMMON = 0.04;

  private static final double CLEAR_SNR = 7;

  private UnassignedLines() {}

  /**
   * The lines of no known name that recur and are peaks of their own beside the shared ones, and
   * those that overlap a main line in a good many of a grid's voxels, or in any frame of a series.
   *
   * @param shared the scan's lines so far
   * @param main those of them that are main lines
   */
  public static List<Cluster> recurring(
      FitSetup setup,
      List<VoxelFit> store,
      Set<String> known,
      List<Peak> shared,
      List<Peak> main,
      Progress progress) {
    List<Detection> all = new ArrayList<>();
    detections(setup, store, name -> !known.contains(name), progress).values().forEach(all::addAll);
    double byChance =
        setup.estimator().falseAlarm()
            * setup.cells()
            * 4
            * setup.tolerances().jitter()
            / setup.acquisition().axis().bandwidth();
    List<Cluster> clusters = new ArrayList<>();
    for (Cluster cluster : PeakClusters.of(all, setup.tolerances())) {
      Peak peak = cluster.median();
      boolean recurs = cluster.detections().size() >= FEWEST_VOXELS + 5 * byChance;
      boolean common = cluster.detections().size() >= COMMON * setup.cells();
      boolean overlapping =
          peak.width() < 2 * setup.tolerances().widest() && main.stream().anyMatch(peak::overlaps);
      if ((recurs && standsClear(peak, shared, setup.tolerances()))
          || (overlapping && ((recurs && common) || setup.scan().frames() > 1))) {
        clusters.add(cluster);
      }
    }
    return clusters;
  }

  /** The same for a model whose main lines need no such care. */
  public static List<Cluster> recurring(
      FitSetup setup,
      List<VoxelFit> store,
      Set<String> known,
      List<Peak> shared,
      Progress progress) {
    return recurring(setup, store, known, shared, List.of(), progress);
  }

  /** Gives one name to each line that its voxels have named by slightly different shifts. */
  public static void harmonise(
      FitSetup setup, List<VoxelFit> store, Set<String> known, Progress progress) {
    Set<String> taken = new HashSet<>(known);
    Map<Integer, Map<Integer, String>> renames = new TreeMap<>();
    detections(setup, store, name -> ShiftLabels.isByShift(name) && !known.contains(name), progress)
        .forEach(
            (role, detections) -> {
              for (Cluster cluster : PeakClusters.of(detections, setup.tolerances())) {
                String name =
                    ShiftLabels.byShift(setup.acquisition().ppm(cluster.median().hz()), role, taken)
                        .name();
                for (Detection detection : cluster.detections()) {
                  renames
                      .computeIfAbsent(detection.cell(), cell -> new HashMap<>())
                      .put(detection.index(), name);
                }
              }
            });
    renames.forEach((cell, names) -> store.set(cell, renamed(store.get(cell), names)));
  }

  /** What is weak or broad, or leans on a known line, is more likely that line's misfit. */
  private static boolean standsClear(Peak peak, List<Peak> shared, Tolerances tolerances) {
    return peak.snr() > CLEAR_SNR
        && peak.width() < tolerances.widest()
        && shared.stream()
            .noneMatch(
                other ->
                    tolerances.alike(peak.width(), other.width())
                        && Math.abs(peak.hz() - other.hz())
                            < 1.5 * Math.max(peak.width(), other.width()));
  }

  private static Map<Role, List<Detection>> detections(
      FitSetup setup, List<VoxelFit> store, Predicate<String> wanted, Progress progress) {
    Map<Role, List<Detection>> detections = new EnumMap<>(Role.class);
    for (int cell = 0; cell < store.size(); cell++) {
      progress.report("Matching lines", cell + 1, store.size());
      VoxelFit fit = store.get(cell);
      for (int j = 0; j < fit.lines().size(); j++) {
        NamedLine named = fit.lines().get(j);
        if (wanted.test(named.name())) {
          Line line = named.line().withFrequency(setup.acquisition().hz(named.ppm()));
          double width = setup.tolerances().peakWidth(line);
          double start = setup.acquisition().axis().start() + fit.measures().baselineTime();
          double snr =
              line.amplitude()
                  * line.envelope(start)
                  / fit.measures().noiseSd()
                  / Math.sqrt(2 * Math.PI * width * setup.acquisition().axis().dwell());
          detections
              .computeIfAbsent(named.role(), role -> new ArrayList<>())
              .add(new Detection(cell, j, new Peak(line, width, snr)));
        }
      }
    }
    return detections;
  }

  private static VoxelFit renamed(VoxelFit fit, Map<Integer, String> names) {
    List<NamedLine> lines = new ArrayList<>(fit.lines());
    Map<String, String> byOldName = new HashMap<>();
    names.forEach(
        (j, name) -> {
          NamedLine line = lines.get(j);
          byOldName.put(line.name(), name);
          lines.set(j, line.withName(name));
        });
    List<Derived> derived = new ArrayList<>();
    for (Derived value : fit.derived()) {
      // A derived value is named for its line, and a ratio for its denominator after that.
      int end = value.name().contains("/") ? value.name().indexOf('/') : value.name().length();
      String line = value.name().substring(0, end);
      derived.add(
          new Derived(
              value.quantity(),
              byOldName.getOrDefault(line, line) + value.name().substring(end),
              value.value(),
              value.sd()));
    }
    return new VoxelFit(fit.status(), fit.reason(), fit.measures(), lines, derived);
  }
}
