package org.fidmap.mapping.naming;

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
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Line;

/** Groups peaks of many voxels, corrected for the field, into the lines that they are. */
public final class PeakClusters {
  private PeakClusters() {}

  /** A peak in one cell, with its place in that cell's list. */
  public record Detection(int cell, int index, Peak peak) {}

  /** The sightings of one line, at most one a cell. */
  public static final class Cluster {
    private final List<Detection> detections = new ArrayList<>();
    private final Set<Integer> cells = new HashSet<>();
    private double hz;
    private double logWidth;

    /** A peak that is known from elsewhere, and not from any one cell. */
    public static Cluster of(Peak peak) {
      Cluster cluster = new Cluster();
      cluster.add(new Detection(0, 0, peak));
      return cluster;
    }

    public List<Detection> detections() {
      return detections;
    }

    /** The typical peak, as a line of the class that most sightings reach. */
    public Peak median() {
      int order = (int) quantile(peak -> peak.line().order(), 0.8);
      List<Line> lines =
          detections.stream()
              .map(detection -> detection.peak().line())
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
          detections.stream().map(Detection::peak).mapToDouble(value).toArray(), share);
    }

    private void add(Detection detection) {
      detections.add(detection);
      cells.add(detection.cell());
      hz += (detection.peak().hz() - hz) / detections.size();
      logWidth += (Math.log(detection.peak().width()) - logWidth) / detections.size();
    }
  }

  /** The clusters, most often seen first. Strong peaks found them, and weaker ones join. */
  public static List<Cluster> of(List<Detection> detections, Tolerances tolerances) {
    List<Detection> strongestFirst = new ArrayList<>(detections);
    strongestFirst.sort(Comparator.comparingDouble(detection -> -detection.peak().snr()));
    NavigableMap<Double, List<Cluster>> byFounder = new TreeMap<>();
    List<Cluster> clusters = new ArrayList<>();
    for (Detection detection : strongestFirst) {
      Optional<Cluster> nearest = nearest(byFounder, detection, tolerances);
      Cluster cluster = nearest.orElseGet(Cluster::new);
      if (nearest.isEmpty()) {
        clusters.add(cluster);
        byFounder.computeIfAbsent(detection.peak().hz(), hz -> new ArrayList<>()).add(cluster);
      }
      cluster.add(detection);
    }
    clusters.sort(Comparator.comparingInt(cluster -> -cluster.detections.size()));
    return clusters;
  }

  private static Optional<Cluster> nearest(
      NavigableMap<Double, List<Cluster>> byFounder, Detection detection, Tolerances tolerances) {
    Peak peak = detection.peak();
    double reach = 2 * tolerances.tolerance(3 * peak.width());
    Optional<Cluster> nearest = Optional.empty();
    double least = 1;
    for (Map.Entry<Double, List<Cluster>> entry :
        byFounder.subMap(peak.hz() - reach, peak.hz() + reach).entrySet()) {
      for (Cluster cluster : entry.getValue()) {
        double width = Math.exp(cluster.logWidth);
        double miss =
            Math.abs(peak.hz() - cluster.hz) / tolerances.tolerance(Math.max(width, peak.width()));
        if (miss < least
            && tolerances.alike(width, peak.width())
            && !cluster.cells.contains(detection.cell())) {
          least = miss;
          nearest = Optional.of(cluster);
        }
      }
    }
    return nearest;
  }
}
