package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fidmap.mapping.Clusters.Cluster;
import org.fidmap.mapping.Clusters.Sighting;
import org.fidmap.signal.Line;

/** Follows the lines that single voxels found by themselves from voxel to voxel. */
final class Strays {
  /** A line in this many voxels, beyond what noise would give, becomes one of the scan's. */
  private static final int FEWEST_VOXELS = 3;

  private static final double CLEAR_SNR = 7;

  private Strays() {}

  /** The lines of no known name that recur, and are peaks of their own beside the shared ones. */
  static List<Cluster> recurring(
      Plan plan, List<VoxelFit> store, Set<String> known, List<Peak> shared) {
    List<Sighting> all = new ArrayList<>();
    sightings(plan, store, name -> !known.contains(name)).values().forEach(all::addAll);
    double byChance =
        plan.estimator().falseAlarm()
            * plan.cells()
            * 4
            * plan.scales().jitter()
            / plan.acquisition().axis().bandwidth();
    return Clusters.of(all, plan.scales()).stream()
        .filter(cluster -> cluster.sightings().size() >= FEWEST_VOXELS + 5 * byChance)
        .filter(cluster -> standsClear(cluster.median(), shared, plan.scales()))
        .toList();
  }

  /** Gives one name to each line that its voxels have named by slightly different shifts. */
  static void harmonise(Plan plan, List<VoxelFit> store, Set<String> known) {
    Set<String> taken = new HashSet<>(known);
    Map<Integer, Map<Integer, String>> renames = new TreeMap<>();
    sightings(plan, store, name -> Labels.isByShift(name) && !known.contains(name))
        .forEach(
            (role, sightings) -> {
              for (Cluster cluster : Clusters.of(sightings, plan.scales())) {
                String name =
                    Labels.byShift(plan.acquisition().ppm(cluster.median().hz()), role, taken)
                        .name();
                for (Sighting sighting : cluster.sightings()) {
                  renames
                      .computeIfAbsent(sighting.cell(), cell -> new HashMap<>())
                      .put(sighting.index(), name);
                }
              }
            });
    renames.forEach((cell, names) -> store.set(cell, renamed(store.get(cell), names)));
  }

  /** What is weak or broad, or leans on a known line, is more likely that line's misfit. */
  private static boolean standsClear(Peak peak, List<Peak> shared, Scales scales) {
    return peak.snr() > CLEAR_SNR
        && peak.width() < scales.widest()
        && shared.stream()
            .noneMatch(
                other ->
                    scales.alike(peak.width(), other.width())
                        && Math.abs(peak.hz() - other.hz())
                            < 1.5 * Math.max(peak.width(), other.width()));
  }

  private static Map<Role, List<Sighting>> sightings(
      Plan plan, List<VoxelFit> store, Predicate<String> wanted) {
    Map<Role, List<Sighting>> sightings = new EnumMap<>(Role.class);
    for (int cell = 0; cell < store.size(); cell++) {
      VoxelFit fit = store.get(cell);
      for (int j = 0; j < fit.lines().size(); j++) {
        NamedLine named = fit.lines().get(j);
        if (wanted.test(named.name())) {
          Line line = named.line().withFrequency(plan.acquisition().hz(named.ppm()));
          double width = plan.scales().peakWidth(line);
          double start = plan.acquisition().axis().start() + fit.measures().baselineTime();
          double snr =
              line.amplitude()
                  * line.envelope(start)
                  / fit.measures().noiseSd()
                  / Math.sqrt(2 * Math.PI * width * plan.acquisition().axis().dwell());
          sightings
              .computeIfAbsent(named.role(), role -> new ArrayList<>())
              .add(new Sighting(cell, j, new Peak(line, width, snr)));
        }
      }
    }
    return sightings;
  }

  private static VoxelFit renamed(VoxelFit fit, Map<Integer, String> names) {
    List<NamedLine> lines = new ArrayList<>(fit.lines());
    Map<String, String> byOldName = new HashMap<>();
    names.forEach(
        (j, name) -> {
          NamedLine line = lines.get(j);
          byOldName.put(line.name(), name);
          lines.set(j, new NamedLine(name, line.role(), line.ppm(), line.fit()));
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
