package org.fidmap.mapping.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.PatternMatch;
import org.fidmap.mapping.naming.PatternMatch.ExpectedPeak;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.naming.PeakClusters;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.PeakClusters.Detection;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.mapping.survey.Survey.Sample;

/** Learns a scan's template: lines up the surveyed voxels' peaks, and keeps those that recur. */
final class TemplateBuilder {
  /** A line in this share of the surveyed voxels is expected in all. */
  private static final double LEAST_SHARE = 0.15;

  private final Tolerances tolerances;
  private final List<List<Member>> tissues = new ArrayList<>();

  /** A voxel, and its shift against the first voxel of its tissue. */
  private record Member(Sample sample, double shift) {}

  private TemplateBuilder(Tolerances tolerances) {
    this.tolerances = tolerances;
  }

  static FreeLineModel learn(Survey survey, PeakAssignment assignment) {
    TemplateBuilder builder = new TemplateBuilder(survey.setup().tolerances());
    List<Sample> richestFirst = new ArrayList<>(survey.samples());
    richestFirst.sort(Comparator.comparingDouble(sample -> -builder.richness(sample)));
    richestFirst.forEach(builder::place);
    int voxels = richestFirst.size();
    int least = Math.max(Math.min(2, voxels), (int) Math.ceil(LEAST_SHARE * voxels));
    List<Cluster> clusters =
        PeakClusters.of(builder.detections(), builder.tolerances).stream()
            .filter(cluster -> cluster.detections().size() >= least)
            .toList();
    Optional<PatternMatch> match =
        assignment.align(clusters.stream().map(Cluster::median).toList());
    double offset = match.map(PatternMatch::shift).orElse(0.0);
    LineTemplate template =
        LineTemplate.EMPTY.plus(clusters, voxels, offset, assignment, builder.tolerances);
    return new FreeLineModel(
        survey.setup(),
        survey.setup().skip() > 0 ? template.withBaseline(survey.setup(), assignment) : template,
        offset);
  }

  private double richness(Sample sample) {
    return sample.peaks().stream()
        .filter(peak -> peak.width() < tolerances.narrow())
        .mapToDouble(Peak::strength)
        .sum();
  }

  /** Adds a voxel to the first tissue whose pattern it shares, such as brain or scalp. */
  private void place(Sample sample) {
    for (List<Member> tissue : tissues) {
      List<ExpectedPeak> pattern =
          tissue.get(0).sample().peaks().stream().map(peak -> peak.asPlace(tolerances, 1)).toList();
      Optional<PatternMatch> match =
          PatternMatch.best(sample.peaks(), pattern, 1.3 * tolerances.shiftRange());
      if (match.isPresent() && explainsMuch(match.get(), sample, pattern)) {
        tissue.add(new Member(sample, match.get().shift()));
        return;
      }
    }
    tissues.add(new ArrayList<>(List.of(new Member(sample, 0))));
  }

  /** A match counts if it has two of the pattern's main lines, or its main line and the voxel's. */
  private static boolean explainsMuch(
      PatternMatch match, Sample sample, List<ExpectedPeak> pattern) {
    double heaviest = pattern.stream().mapToDouble(ExpectedPeak::weight).max().orElse(0);
    double strongest = sample.peaks().stream().mapToDouble(Peak::snr).max().orElse(0);
    return match.matched().stream()
                .filter(pairing -> pairing.place().weight() > heaviest / 2)
                .count()
            > 1
        || match.matched().stream()
            .anyMatch(
                pairing ->
                    pairing.place().weight() == heaviest && pairing.peak().snr() == strongest);
  }

  /**
   * Tissues share no line, so each is centred on its median, by way of the water if there is any.
   */
  private List<Detection> detections() {
    List<Detection> detections = new ArrayList<>();
    tissues.sort(Comparator.comparingInt(tissue -> -tissue.size()));
    for (List<Member> tissue : tissues) {
      double water =
          Quantiles.median(
                  tissue.stream().mapToDouble(member -> member.sample().waterHz()).toArray())
              - Quantiles.median(
                  tissues.get(0).stream()
                      .mapToDouble(member -> member.sample().waterHz())
                      .toArray());
      double centre =
          Quantiles.median(tissue.stream().mapToDouble(Member::shift).toArray())
              - (Double.isNaN(water) ? 0 : water);
      for (Member member : tissue) {
        for (Peak peak : member.sample().peaks()) {
          detections.add(
              new Detection(member.sample().cell(), 0, peak.moved(centre - member.shift())));
        }
      }
    }
    return detections;
  }
}
