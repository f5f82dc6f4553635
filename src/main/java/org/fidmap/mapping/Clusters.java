package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fidmap.signal.Line;

/** Groups peaks of many voxels, corrected for the field, into the lines that they are. */
final class Clusters {
  private Clusters() {}

  /** A peak in one cell, with its place in that cell's list. */
  record Sighting(int cell, int index, Peak peak) {}

  /** The sightings of one line, at most one a cell. */
  static final class Cluster {
    private final List<Sighting> sightings = new ArrayList<>();
    private final Set<Integer> cells = new HashSet<>();
    private double hz;
    private double logWidth;

    List<Sighting> sightings() {
      return sightings;
    }

    /** The typical peak, as a line of the class that most sightings reach. */
    Peak median() {
      int order = (int) quantile(peak -> peak.line().order(), 0.8);
      List<Line> lines =
          sightings.stream()
              .map(sighting -> sighting.peak().line())
              .filter(line -> line.order() == order)
              .sorted(Comparator.comparingDouble(Line::width))
              .toList();
      Line shape =
          new Line(
              quantile(peak -> peak.line().amplitude(), 0.5),
              0,
              quantile(Peak::hz, 0.5),
              lines.get(lines.size() / 2).decays());
      return new Peak(shape, quantile(Peak::width, 0.5), quantile(Peak::snr, 0.5));
    }

    private double quantile(ToDoubleFunction<Peak> value, double share) {
      return Quantiles.of(
          sightings.stream().map(Sighting::peak).mapToDouble(value).toArray(), share);
    }

    private void add(Sighting sighting) {
      sightings.add(sighting);
      cells.add(sighting.cell());
      hz += (sighting.peak().hz() - hz) / sightings.size();
      logWidth += (Math.log(sighting.peak().width()) - logWidth) / sightings.size();
    }
  }

  /** The clusters, most often seen first. Strong peaks found them, and weaker ones join. */
  static List<Cluster> of(List<Sighting> sightings, Scales scales) {
    List<Sighting> strongestFirst = new ArrayList<>(sightings);
    strongestFirst.sort(Comparator.comparingDouble(sighting -> -sighting.peak().snr()));
    NavigableMap<Double, List<Cluster>> byFounder = new TreeMap<>();
    List<Cluster> clusters = new ArrayList<>();
    for (Sighting sighting : strongestFirst) {
      Optional<Cluster> nearest = nearest(byFounder, sighting, scales);
      Cluster cluster = nearest.orElseGet(Cluster::new);
      if (nearest.isEmpty()) {
        clusters.add(cluster);
        byFounder.computeIfAbsent(sighting.peak().hz(), hz -> new ArrayList<>()).add(cluster);
      }
      cluster.add(sighting);
    }
    clusters.sort(Comparator.comparingInt(cluster -> -cluster.sightings.size()));
    return clusters;
  }

  private static Optional<Cluster> nearest(
      NavigableMap<Double, List<Cluster>> byFounder, Sighting sighting, Scales scales) {
    Peak peak = sighting.peak();
    double reach = 2 * scales.tolerance(3 * peak.width());
    Optional<Cluster> nearest = Optional.empty();
    double least = 1;
    for (Map.Entry<Double, List<Cluster>> entry :
        byFounder.subMap(peak.hz() - reach, peak.hz() + reach).entrySet()) {
      for (Cluster cluster : entry.getValue()) {
        double width = Math.exp(cluster.logWidth);
        double miss =
            Math.abs(peak.hz() - cluster.hz) / scales.tolerance(Math.max(width, peak.width()));
        if (miss < least
            && scales.alike(width, peak.width())
            && !cluster.cells.contains(sighting.cell())) {
          least = miss;
          nearest = Optional.of(cluster);
        }
      }
    }
    return nearest;
  }
}
