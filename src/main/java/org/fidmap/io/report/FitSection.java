package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.Traces;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.result.Derived;
import org.fidmap.mapping.result.LineQuantity;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.result.VoxelQuantity;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.text.NumberText;

/** The spectra and fits of the best, the median and the worst voxel. */
record FitSection(Html html, ScanFit fit, MapSet maps, List<ScanLine> main, Scan prepared) {
  private static final List<List<LineQuantity>> VALUES_AND_SDS =
      List.of(
          List.of(LineQuantity.PPM, LineQuantity.PPM_SD),
          List.of(LineQuantity.AMPLITUDE, LineQuantity.AMPLITUDE_SD),
          List.of(LineQuantity.WIDTH, LineQuantity.WIDTH_SD),
          List.of(LineQuantity.PHASE, LineQuantity.PHASE_SD),
          List.of(LineQuantity.BETA, LineQuantity.BETA_SD),
          List.of(LineQuantity.GAMMA, LineQuantity.GAMMA_SD),
          List.of(LineQuantity.DELTA, LineQuantity.DELTA_SD));

  void add() {
    int[] ranked = ranked();
    html.element("h2", ranked.length > 1 ? "Fits" : "Fit");
    if (ranked.length == 0) {
      html.element("p", "No line was found in any voxel.");
      for (int index = 0; index < fit.voxels().size(); index++) {
        if (fit.voxels().get(index).searched()) {
          addVoxel("Voxel", index);
          return;
        }
      }
    } else if (ranked.length == 1) {
      addVoxel("Voxel", ranked[0]);
    } else {
      html.note(
          "Voxels with lines are ranked by their residual over noise, which is 1 where the lines"
              + " explain everything. The best is the one in the better half that measures "
              + (main.isEmpty() ? "its strongest line" : main.get(0).name())
              + " most precisely.");
      addVoxel("Best: voxel", mostPrecise(Arrays.copyOf(ranked, ranked.length / 2)));
      if (ranked.length > 2) {
        addVoxel("Median: voxel", ranked[ranked.length / 2]);
      }
      addVoxel("Worst: voxel", ranked[ranked.length - 1]);
    }
  }

  /** The voxels that have lines, from the smallest residual to the largest. */
  private int[] ranked() {
    float[] lines = maps.voxel(VoxelQuantity.LINE_COUNT).values();
    float[] quality = maps.voxel(VoxelQuantity.FIT_QUALITY).values();
    long[] keys = new long[lines.length];
    int count = 0;
    for (int index = 0; index < lines.length; index++) {
      if (lines[index] > 0) {
        // The bits of floats that are not negative sort as the floats do.
        keys[count++] = ((long) Float.floatToIntBits(quality[index]) << 32) | index;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] ranked = new int[count];
    for (int i = 0; i < count; i++) {
      ranked[i] = (int) keys[i];
    }
    return ranked;
  }

  /** Not by SNR alone, which would choose the fat beside a brain. */
  private int mostPrecise(int[] candidates) {
    float[] precision = maps.voxel(VoxelQuantity.SNR).values();
    if (!main.isEmpty()) {
      precision = maps.line(main.get(0).name(), LineQuantity.AMPLITUDE).values();
      float[] sd = maps.line(main.get(0).name(), LineQuantity.AMPLITUDE_SD).values();
      for (int index : candidates) {
        precision[index] /= sd[index];
      }
    }
    int best = candidates[0];
    for (int index : candidates) {
      best = precision[index] > precision[best] || Float.isNaN(precision[best]) ? index : best;
    }
    return best;
  }

  private void addVoxel(String heading, int index) {
    Grid grid = fit.grid();
    int voxel = index % grid.voxels();
    int frame = index / grid.voxels();
    VoxelFit result = fit.voxels().get(index);
    String place =
        (" (" + grid.x(voxel) + ", " + grid.y(voxel) + ", " + grid.z(voxel) + ")")
            + (fit.frames() > 1 ? ", frame " + frame : "");
    html.element("h3", heading + place);
    html.note(
        "Status: "
            + result.status().label().replace('_', ' ')
            + (result.reason().isEmpty() ? "" : " (" + result.reason() + ")")
            + (". Residual over noise: "
                + NumberText.significant(result.measures().fitQuality(), 3))
            + (". SNR: " + NumberText.significant(result.measures().snr(), 3))
            + (". Field shift: "
                + NumberText.significant(result.measures().fieldShiftHz(), 3)
                + " Hz.")
            + (result.measures().removedWater() > 0
                ? " Water was removed, and may leave ripples at its shift."
                : ""));
    Traces traces = new Traces(VoxelData.of(fit, prepared, voxel, frame), Domain.REAL, 0);
    Chart chart =
        FitChart.titled("", traces, FitChart.usualShifts(fit).orElse(traces.ofInterest()));
    html.markup(new Sheet(chart, 1000, 360).svgElement("Spectrum and fit of voxel" + place));
    if (!result.lines().isEmpty()) {
      addValues(result);
      addDerived(result);
      addDecisions(result);
    }
  }

  private void addValues(VoxelFit result) {
    List<List<LineQuantity>> columns = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of("Line", "Class"));
    for (List<LineQuantity> pair : VALUES_AND_SDS) {
      if (maps.quantities().contains(pair.get(0))) {
        columns.add(pair);
        heading.add(pair.get(0).label() + " (" + pair.get(0).unit() + ")");
      }
    }
    List<List<String>> rows = new ArrayList<>(List.of(heading));
    for (NamedLine line : result.lines()) {
      List<String> row = new ArrayList<>(List.of(title(line), line.line().lineClass().label()));
      for (List<LineQuantity> pair : columns) {
        row.add(
            NumberText.withUncertainty(
                pair.get(0).of(line, fit.acquisition()), pair.get(1).of(line, fit.acquisition())));
      }
      rows.add(row);
    }
    html.table("numbers", rows);
  }

  private static String title(NamedLine line) {
    return line.name() + (line.role() == Role.METABOLITE ? "" : " (" + line.role().label() + ")");
  }

  private void addDerived(VoxelFit result) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Derived value", "Kind", "Value")));
    for (Derived value : result.derived()) {
      rows.add(
          List.of(
              value.name(),
              value.quantity(),
              NumberText.withUncertainty(value.value(), value.sd())));
    }
    if (rows.size() > 1) {
      html.markup("<p></p>").table("numbers", rows);
    }
  }

  private void addDecisions(VoxelFit result) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Line", "Test")));
    for (NamedLine line : result.lines()) {
      String name = line.name();
      for (Decision decision : line.fit().decisions()) {
        rows.add(List.of(name, decision.explain()));
        name = "";
      }
    }
    html.markup("<details>").element("summary", "Why each line has its class");
    html.table("", rows).markup("</details>\n");
  }
}
