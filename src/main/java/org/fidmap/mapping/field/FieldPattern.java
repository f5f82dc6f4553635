package org.fidmap.mapping.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.Tolerances;

/**
 * The lines by which a voxel's field is found.
 *
 * @param width that of the main line's peak in Hz, to which the search is matched
 * @param centre the shift in Hz that a typical voxel has, around which the search is made
 */
public record FieldPattern(List<Resonance> lines, double width, double centre) {
  /** For a model that finds each voxel's shift by itself. */
  public static final FieldPattern NONE = new FieldPattern(List.of(), 0, 0);

  public FieldPattern {
    lines =
        lines.stream().sorted(Comparator.comparingDouble(Resonance::weight).reversed()).toList();
  }

  /**
   * A line at no field shift.
   *
   * @param width of its peak in Hz
   * @param weight how far to rely on it, on any scale that the pattern's lines share
   */
  public record Resonance(double hz, double width, double weight) {}

  /** A template's lines, weighted by how common, strong and narrow they are. */
  public static FieldPattern of(LineTemplate template, double centre, Tolerances tolerances) {
    List<Resonance> lines = new ArrayList<>();
    for (TemplateLine line : template.components()) {
      Peak peak = line.peak();
      double narrowness = Math.min(1, tolerances.jitter() / tolerances.tolerance(peak.width()));
      lines.add(
          new Resonance(
              peak.hz(), peak.width(), Math.sqrt(line.share() * peak.strength()) * narrowness));
    }
    double width =
        lines.stream()
            .max(Comparator.comparingDouble(Resonance::weight))
            .map(Resonance::width)
            .orElse(tolerances.narrow());
    return new FieldPattern(lines, width, centre);
  }

  /** The distance in Hz between the outermost lines. */
  public double span() {
    var frequencies = lines.stream().mapToDouble(Resonance::hz).summaryStatistics();
    return frequencies.getMax() - frequencies.getMin();
  }
}
