package org.fidmap.mapping.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.setup.BuiltInNames;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.Multiplets;
import org.fidmap.prior.PriorWriter;
import org.fidmap.prior.PriorWriter.Column;
import org.fidmap.prior.Range;
import org.fidmap.signal.Multiplet;

/** A blind fit as a prior-knowledge table: its usual lines, with bounds that most voxels keep. */
public final class SavedPrior {
  private static final int MOST_VOXELS = 500;

  /** Lines in fewer of the voxels are left for the search of extra lines. */
  private static final double LEAST_SHARE = 0.2;

  private static final List<String> COMMENTS =
      List.of(
          "The lines of a blind fit by FIDMap: medians over its voxels, with no ties.",
          "Save it outside the result folder, edit it there, and pass it to --prior.");

  private SavedPrior() {}

  /** The CSV text; absent if the fit had a prior or a basis, or has no line that is common. */
  public static Optional<String> of(ScanFit fit) {
    if (fit.settings().find(PriorOptions.PRIOR).isPresent() || fit.molecules().isPresent()) {
      return Optional.empty();
    }
    int most = fit.lines().stream().mapToInt(ScanLine::voxels).max().orElse(0);
    Map<String, List<NamedLine>> seen = new HashMap<>();
    // An odd step does not stay in the same columns of a grid of the usual sizes.
    for (int cell = 0; cell < fit.voxels().size(); cell += (most / MOST_VOXELS) | 1) {
      for (NamedLine line : fit.voxels().get(cell).lines()) {
        seen.computeIfAbsent(line.name(), name -> new ArrayList<>()).add(line);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (ScanLine line : fit.lines()) {
      List<NamedLine> samples = seen.get(line.name());
      if (samples != null && line.role() != Role.BASELINE && line.voxels() >= LEAST_SHARE * most) {
        Multiplet multiplet = samples.get(0).multiplet();
        for (int member = 0; member < multiplet.members(); member++) {
          String name = member == 0 ? line.name() : line.name() + (member + 1);
          double offset = -multiplet.offset(member) / fit.acquisition().mhz();
          columns.add(column(fit, name, samples, multiplet.share(member), offset));
        }
      }
    }
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(PriorWriter.text(COMMENTS, fit.acquisition().nucleus(), columns));
  }

  /** A line, or a member of a multiplet with its share of the amplitude and its offset in ppm. */
  private static Column column(
      ScanFit fit, String name, List<NamedLine> samples, double share, double offset) {
    Tolerances tolerances = Tolerances.of(fit.acquisition());
    double ppm = offset + quantile(samples, NamedLine::ppm, 0.5);
    double width = quantile(samples, line -> line.line().width(), 0.5);
    double margin = Math.max(width / 2, tolerances.resolution()) / fit.acquisition().mhz();
    return new Column(
        singular(name, fit.acquisition().nucleus()),
        share * quantile(samples, line -> line.line().amplitude(), 0.5),
        ppm,
        new Range(
            quantile(samples, NamedLine::ppm, 0.05) + offset - margin,
            quantile(samples, NamedLine::ppm, 0.95) + offset + margin),
        width,
        new Range(
            Math.min(width / 3, quantile(samples, line -> line.line().width(), 0.1) / 2),
            tolerances.resolution()
                + Math.max(3 * width, 2 * quantile(samples, line -> line.line().width(), 0.9))));
  }

  /** In a table a trailing number marks a multiplet, which the built-in names do not mean. */
  private static String singular(String name, String nucleus) {
    boolean builtIn =
        BuiltInNames.of(nucleus).entries().stream().anyMatch(entry -> entry.name().equals(name));
    return builtIn && !Multiplets.stem(name).equals(name) ? name + "_" : name;
  }

  private static double quantile(
      List<NamedLine> lines, ToDoubleFunction<NamedLine> value, double share) {
    return Quantiles.of(lines.stream().mapToDouble(value).toArray(), share);
  }
}
