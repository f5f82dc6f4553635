package org.fidmap.run.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.Traces;
import org.fidmap.io.result.CsvRows;
import org.fidmap.scan.Grid;

/** The numbers that a figure draws, as CSV. */
final class FigureTables {
  private static final List<String> PLACE = List.of("x", "y", "z", "frame");
  private static final List<Layer> WHOLES =
      List.of(Layer.DATA, Layer.FIT, Layer.RESIDUAL, Layer.BASELINE, Layer.MACROMOLECULES);

  private FigureTables() {}

  /** A row for each voxel, and a column for each map. */
  static byte[] maps(Grid grid, List<ParameterMap> maps, List<Integer> slices, int frame) {
    CsvRows rows = new CsvRows();
    PLACE.forEach(rows::text);
    rows.row(maps.stream().map(ParameterMap::label).toList());
    for (int slice : slices) {
      for (int voxel = grid.index(0, 0, slice); voxel < grid.index(0, 0, slice + 1); voxel++) {
        place(rows, grid, voxel, frame);
        for (ParameterMap map : maps) {
          float value = map.values()[voxel + frame * grid.voxels()];
          List<String> categories = map.scale().categories();
          if (categories.isEmpty() || Float.isNaN(value)) {
            rows.number(value);
          } else {
            rows.text(categories.get((int) value));
          }
        }
        rows.endRow();
      }
    }
    return rows.toBytes();
  }

  /** A row for each point of one spectrum, with a column for each curve and each line. */
  static byte[] fit(Traces traces, DisplayRange shifts) {
    List<String> heading = curveNames();
    List<double[]> columns = curves(traces);
    for (Traces.Trace trace : traces.all()) {
      if (trace.line() != null) {
        heading.add(trace.line().name());
        columns.add(trace.y());
      }
    }
    CsvRows rows = new CsvRows().row(heading);
    for (int i = traces.index(shifts.high()); i <= traces.index(shifts.low()); i++) {
      point(rows, columns, i);
    }
    return rows.toBytes();
  }

  /** A row for each point of each voxel's spectrum. */
  static byte[] spectra(Grid grid, int frame, Map<Integer, Traces> spectra, DisplayRange shifts) {
    CsvRows rows = new CsvRows();
    PLACE.forEach(rows::text);
    rows.row(curveNames());
    spectra.forEach(
        (voxel, traces) -> {
          List<double[]> columns = curves(traces);
          for (int i = traces.index(shifts.high()); i <= traces.index(shifts.low()); i++) {
            point(place(rows, grid, voxel, frame), columns, i);
          }
        });
    return rows.toBytes();
  }

  private static List<String> curveNames() {
    List<String> names = new ArrayList<>(List.of("ppm"));
    WHOLES.forEach(layer -> names.add(layer.label().toLowerCase(Locale.ROOT)));
    return names;
  }

  private static List<double[]> curves(Traces traces) {
    double[] absent = new double[traces.x().length];
    Arrays.fill(absent, Double.NaN);
    List<double[]> columns = new ArrayList<>(List.of(traces.x()));
    WHOLES.forEach(layer -> columns.add(traces.of(layer).orElse(absent)));
    return columns;
  }

  private static CsvRows place(CsvRows rows, Grid grid, int voxel, int frame) {
    return rows.number(grid.x(voxel)).number(grid.y(voxel)).number(grid.z(voxel)).number(frame);
  }

  private static void point(CsvRows rows, List<double[]> columns, int point) {
    columns.forEach(column -> rows.number(column[point]));
    rows.endRow();
  }
}
