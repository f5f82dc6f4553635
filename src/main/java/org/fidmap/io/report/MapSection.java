package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.result.LineQuantity;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.mapping.result.VoxelQuantity;

/** The main maps of a grid, and the course of a time series. */
final class MapSection {
  private static final int[] LINE_COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999
  };
  private static final int MOST_OF_A_KIND = 8;

  /** Beside the commonest line, a line is rare below this share of its voxels. */
  private static final double RARE = 0.05;

  private MapSection() {}

  static void add(Html html, ScanFit fit, MapSet maps, List<ScanLine> main) {
    List<String> lines = new ArrayList<>();
    for (ScanLine line : main) {
      lines.add(line.name());
    }
    if (fit.grid().voxels() > 1) {
      addMaps(html, fit, maps, lines);
    }
    if (fit.frames() > 1 && !lines.isEmpty()) {
      addTimeCourse(html, fit, maps, lines);
    }
  }

  /** The lines to draw: the frequent ones, then rare ones that have a name, while there is room. */
  static List<ScanLine> mainLines(MapSet maps) {
    int commonest = 0;
    for (ScanLine line : maps.lines()) {
      commonest = Math.max(commonest, line.role() == Role.BASELINE ? 0 : line.voxels());
    }
    List<ScanLine> main = new ArrayList<>();
    List<ScanLine> rare = new ArrayList<>();
    for (ScanLine line : maps.lines()) {
      boolean frequent = line.voxels() >= RARE * commonest;
      if (line.role() != Role.BASELINE && (frequent || !MapSet.isUnnamed(line.name()))) {
        (frequent ? main : rare).add(line);
      }
    }
    main.addAll(rare);
    return main.subList(0, Math.min(main.size(), LINE_COLOURS.length));
  }

  private static void addMaps(Html html, ScanFit fit, MapSet maps, List<String> lines) {
    int frame = fullestFrame(fit, maps);
    Montage montage = new Montage(fit.grid(), frame);
    html.element("h2", "Maps");
    html.note(
        (fit.frames() > 1 ? "Frame " + frame + ", which has the most lines. " : "")
            + montage.caption()
            + " The folder maps has further lines and quantities.");
    for (String line : lines) {
      html.element("h3", line);
      montage.add(
          html,
          List.of(
              maps.line(line, LineQuantity.AMPLITUDE),
              maps.line(line, LineQuantity.FREQUENCY),
              maps.line(line, LineQuantity.WIDTH),
              maps.line(line, LineQuantity.CLASS)));
    }
    List<ParameterMap> derived = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    for (MapSet.DerivedName name : maps.derived()) {
      if (!MapSet.isUnnamed(name.name())
          && counts.merge(name.quantity(), 1, Integer::sum) <= MOST_OF_A_KIND) {
        derived.add(maps.derived(name));
      }
    }
    if (!derived.isEmpty()) {
      montage.add(html.element("h3", "Derived values"), derived);
    }
    montage.add(
        html.element("h3", "Whole voxels"),
        List.of(
            maps.voxel(VoxelQuantity.STATUS),
            maps.voxel(VoxelQuantity.LINE_COUNT),
            maps.voxel(VoxelQuantity.SNR),
            maps.voxel(VoxelQuantity.NOISE),
            maps.voxel(VoxelQuantity.FIELD_SHIFT),
            maps.voxel(VoxelQuantity.FIT_QUALITY)));
  }

  private static int fullestFrame(ScanFit fit, MapSet maps) {
    if (fit.frames() == 1) {
      return 0;
    }
    double[] lines = sumsByFrame(fit, maps.voxel(VoxelQuantity.LINE_COUNT));
    int fullest = 0;
    for (int frame = 1; frame < lines.length; frame++) {
      fullest = Double.isNaN(lines[fullest]) || lines[frame] > lines[fullest] ? frame : fullest;
    }
    return fullest;
  }

  private static void addTimeCourse(Html html, ScanFit fit, MapSet maps, List<String> lines) {
    double[] frames = new double[fit.frames()];
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame] = frame;
    }
    List<Series> series = new ArrayList<>();
    double high = 0;
    for (int i = 0; i < lines.size(); i++) {
      ParameterMap amplitudes = maps.line(lines.get(i), LineQuantity.AMPLITUDE);
      double[] sums = sumsByFrame(fit, amplitudes);
      series.add(Series.line(lines.get(i), Pen.solid(LINE_COLOURS[i], 1.5), frames, sums));
      high = Math.max(high, Arrays.stream(sums).filter(Double::isFinite).max().orElse(1));
    }
    html.element("h2", "Frames");
    html.note(
        "The amplitude of each main line"
            + (fit.grid().voxels() > 1 ? ", summed over the voxels." : ".")
            + " A gap means that the line was not found.");
    Chart chart =
        new Chart(
            "",
            new Axis("Frame", 0, frames.length - 1, Axis.Kind.WHOLE),
            Axis.linear("Amplitude (a.u.)", 0, high),
            series,
            List.of(),
            Chart.Legend.ABOVE);
    html.markup(new Sheet(chart, 1000, 360).svgElement("Amplitude against frame"));
  }

  /** NaN for a frame without values. */
  private static double[] sumsByFrame(ScanFit fit, ParameterMap map) {
    int voxels = fit.grid().voxels();
    double[] sums = new double[fit.frames()];
    Arrays.fill(sums, Double.NaN);
    float[] values = map.values();
    for (int i = 0; i < values.length; i++) {
      if (!Float.isNaN(values[i])) {
        sums[i / voxels] = (Double.isNaN(sums[i / voxels]) ? 0 : sums[i / voxels]) + values[i];
      }
    }
    return sums;
  }
}
