package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Decision;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.Traces;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Scan;
import org.fidmap.text.NumberText;

/** The fit of single voxels, with their values and the tests behind their classes. */
record FitSection(Html html, MapCatalogue catalogue, Scan prepared) {
  /** Of a fit's chart, in drawing units. */
  static final double WIDTH = 600;

  static final double HEIGHT = 330;

  private static final List<List<LineQuantity>> VALUES_AND_SDS =
      List.of(
          List.of(LineQuantity.PPM, LineQuantity.PPM_SD),
          List.of(LineQuantity.AMPLITUDE, LineQuantity.AMPLITUDE_SD),
          List.of(LineQuantity.WIDTH, LineQuantity.WIDTH_SD),
          List.of(LineQuantity.PHASE, LineQuantity.PHASE_SD),
          List.of(LineQuantity.BETA, LineQuantity.BETA_SD),
          List.of(LineQuantity.GAMMA, LineQuantity.GAMMA_SD),
          List.of(LineQuantity.DELTA, LineQuantity.DELTA_SD));

  /** The maps whose values stand under a voxel's chart. */
  static List<MapEntry> tabulated(MapCatalogue catalogue) {
    Set<MapEntry> maps = new LinkedHashSet<>(MapSection.main(catalogue));
    for (VoxelQuantity quantity :
        List.of(
            VoxelQuantity.SNR,
            VoxelQuantity.FIELD_SHIFT,
            VoxelQuantity.FIT_QUALITY,
            VoxelQuantity.STATUS)) {
      maps.add(catalogue.voxelMap(quantity));
    }
    return List.copyOf(maps);
  }

  /** Draws a voxel's fit, and returns the shifts that it shows. */
  DisplayRange addChart(String kind, int cell) {
    VoxelData voxel = voxel(cell);
    Traces traces = new Traces(voxel, Domain.REAL, 0);
    DisplayRange shifts = FitChart.usualShifts(catalogue.fit()).orElse(traces.ofInterest());
    Chart chart = FitChart.titled(voxel.title() + kind, traces, shifts);
    html.markup(new Sheet(chart, WIDTH, HEIGHT).svgElement("Spectrum and fit: " + voxel.title()));
    return shifts;
  }

  /** A voxel's values in the main maps. */
  void addMainValues(int cell) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Quantity", "Value ± CRLB")));
    for (MapEntry entry : tabulated(catalogue)) {
      ParameterMap map = entry.map().get();
      float value = map.values()[cell];
      List<String> categories = map.scale().categories();
      String text =
          categories.isEmpty() || Float.isNaN(value)
              ? catalogue
                  .sdOf(entry)
                  .map(sd -> NumberText.withUncertainty(value, sd.map().get().values()[cell]))
                  .orElseGet(() -> NumberText.brief(value))
              : categories.get((int) value).replace('_', ' ');
      rows.add(List.of(map.caption(), text));
    }
    html.table("numbers", rows);
  }

  /** Every line and derived value of a voxel, and why each line has its class. */
  void addDetails(int cell) {
    VoxelFit result = voxel(cell).fit();
    html.note(
        ("Status: " + result.status().label().replace('_', ' '))
            + (result.reason().isEmpty() ? "" : " (" + result.reason() + ")")
            + (". Residual over noise: " + NumberText.brief(result.measures().fitQuality()) + ".")
            + (result.measures().removedWater() > 0
                ? " The data are drawn less the fitted water."
                : ""));
    if (!result.lines().isEmpty()) {
      addValues(result);
      addDerived(result);
      addDecisions(result);
    }
  }

  private VoxelData voxel(int cell) {
    int voxels = catalogue.fit().grid().voxels();
    return VoxelData.of(catalogue.fit(), prepared, cell % voxels, cell / voxels);
  }

  private void addValues(VoxelFit result) {
    List<List<LineQuantity>> columns = new ArrayList<>();
    List<String> heading = new ArrayList<>(List.of("Line", "Class"));
    for (List<LineQuantity> pair : VALUES_AND_SDS) {
      if (catalogue.maps().quantities().contains(pair.get(0))) {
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
                pair.get(0).of(line, catalogue.fit().acquisition()),
                pair.get(1).of(line, catalogue.fit().acquisition())));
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
      html.markup("<details>").element("summary", "Derived values");
      html.table("numbers", rows).markup("</details>\n");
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
