package org.fidmap.mapping.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fidmap.mapping.prior.KnownResonance;
import org.fidmap.mapping.prior.MetaboliteSet;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.NameTable;
import org.fidmap.prior.Knowledge;
import org.fidmap.prior.Multiplets;
import org.fidmap.prior.PriorTable;
import org.fidmap.prior.Quantity;
import org.fidmap.scan.Acquisition;

/** Where a table expects its lines, to find a voxel's field by. */
public final class PriorPattern {
  /** A table whose starts are far apart in size must still be told by its pattern. */
  private static final double LEAST_WEIGHT = 0.15;

  private static final double MAIN_LINE = 0.5;

  private PriorPattern() {}

  public static FieldPattern of(FitSetup setup, PriorTable table) {
    Acquisition facts = setup.acquisition();
    List<Knowledge> amplitudes = table.row(Quantity.AMPLITUDE, facts.mhz());
    List<Knowledge> shifts = table.row(Quantity.SHIFT, facts.mhz());
    List<Knowledge> widths = table.row(Quantity.WIDTH, facts.mhz());
    double[] heights = new double[shifts.size()];
    int tallest = 0;
    for (int j = 0; j < heights.length; j++) {
      heights[j] =
          Math.max(1e-300, Math.abs(amplitudes.get(j).value()))
              / (widths.get(j).value() + setup.tolerances().resolution());
      tallest = heights[j] > heights[tallest] ? j : tallest;
    }
    List<FieldPattern.Resonance> lines = new ArrayList<>();
    Map<String, List<Integer>> multiplets = Multiplets.group(table.names());
    for (List<Integer> members : multiplets.values()) {
      double height = members.stream().mapToDouble(j -> heights[j]).sum();
      double weight = Math.max(LEAST_WEIGHT, Math.min(1, Math.sqrt(height / heights[tallest])));
      for (int j : members) {
        lines.add(
            new FieldPattern.Resonance(
                facts.hz(shifts.get(j).value()),
                Math.max(setup.tolerances().resolution(), widths.get(j).value()),
                weight * heights[j] / height));
      }
    }
    double width = Math.max(setup.tolerances().resolution(), widths.get(tallest).value());
    lines.addAll(leftOut(setup, table, shifts, width));
    return new FieldPattern(lines, width, 0);
  }

  /** The pattern of known resonances. */
  public static FieldPattern of(FitSetup setup, MetaboliteSet set) {
    double resolution = setup.tolerances().resolution();
    List<FieldPattern.Resonance> lines = new ArrayList<>();
    for (KnownResonance one : set.metabolites()) {
      if (one.weight() > 0) {
        lines.add(
            new FieldPattern.Resonance(
                setup.acquisition().hz(one.ppm().start()),
                Math.max(resolution, set.width(one) + one.multiplet().span()),
                one.weight()));
      }
    }
    return new FieldPattern(lines, Math.max(resolution, set.width()), 0);
  }

  /**
   * The nucleus's main lines that the table leaves out, if it names any line where the table of
   * names has it. A table of γ-ATP alone would otherwise be drawn onto PCr.
   */
  private static List<FieldPattern.Resonance> leftOut(
      FitSetup setup, PriorTable table, List<Knowledge> shifts, double width) {
    List<FieldPattern.Resonance> absent = new ArrayList<>();
    boolean sameScale = false;
    for (NameTable.Entry entry : setup.names().entries()) {
      boolean covered = false;
      for (int j = 0; j < shifts.size(); j++) {
        boolean near = Math.abs(shifts.get(j).value() - entry.ppm()) < entry.tolerance();
        covered |= near;
        sameScale |= near && Multiplets.stem(table.names().get(j)).equalsIgnoreCase(entry.name());
      }
      if (!covered && entry.weight() >= MAIN_LINE) {
        absent.add(
            new FieldPattern.Resonance(setup.acquisition().hz(entry.ppm()), width, entry.weight()));
      }
    }
    return sameScale ? absent : List.of();
  }
}
