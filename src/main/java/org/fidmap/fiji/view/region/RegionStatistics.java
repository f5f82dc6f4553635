package org.fidmap.fiji.view.region;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.result.CellText;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.signal.InputException;
import org.fidmap.text.NumberText;
import org.jspecify.annotations.Nullable;

/** A row for each map and frame: its statistics in a region, and its value in the mean spectrum. */
public final class RegionStatistics {
  private static final int DECIMALS = 6;
  private static final double SMALLEST_PLAIN = 1e-3;
  private static final MapStatistics NONE = MapStatistics.of(new double[0]);

  /** A map of categories has a row for the share of each; other maps have an empty category. */
  private record Key(int frame, String line, String quantity, String category) {
    boolean isOf(MapEntry map, int inFrame) {
      return frame == inFrame && line.equals(map.subject().name()) && quantity.equals(map.key());
    }
  }

  private record Row(String unit, MapStatistics summary, double ofMean) {}

  private final Map<Key, Row> rows = new LinkedHashMap<>();

  /**
   * From a result that holds the region's voxels alone, and the result of their mean.
   *
   * @param outside the cells of that result which are hidden for their place in the scan
   */
  RegionStatistics(
      ScanFit part,
      @Nullable ScanFit mean,
      List<Integer> averaged,
      Hiding hiding,
      BitSet outside,
      String ratio) {
    rows.putAll(summarise(part, hiding, outside, ratio));
    if (mean != null) {
      summarise(mean, Hiding.NONE, new BitSet(), ratio)
          .forEach(
              (key, single) -> {
                MapStatistics summary = rows.containsKey(key) ? rows.get(key).summary() : NONE;
                rows.put(key, new Row(single.unit(), summary, single.summary().mean()));
              });
      for (int frame = 0; frame < averaged.size(); frame++) {
        Key key = new Key(frame, MapCatalogue.WHOLE_VOXEL, "voxels_averaged", "");
        rows.put(key, new Row("", NONE, averaged.get(frame)));
      }
    }
  }

  /** One map's statistics in a sentence. */
  public String describe(MapEntry map, int frame) {
    List<String> words = new ArrayList<>();
    int count = 0;
    for (Map.Entry<Key, Row> row : rows.entrySet()) {
      Key key = row.getKey();
      MapStatistics summary = row.getValue().summary();
      if (key.isOf(map, frame) && summary.count() > 0) {
        count = summary.count();
        if (key.category().isEmpty()) {
          words.add("mean " + NumberText.significant(summary.mean(), 4));
          words.add("SD " + NumberText.brief(summary.sd()));
          words.add("median " + NumberText.significant(summary.median(), 4));
        } else if (summary.mean() > 0) {
          words.add(
              NumberText.brief(100 * summary.mean()) + "% " + key.category().replace('_', ' '));
        }
      }
    }
    return count == 0
        ? "No voxel of the region shows a value"
        : count + (count == 1 ? " voxel: " : " voxels: ") + String.join(", ", words);
  }

  /** Fills an empty table, and returns it. */
  public ResultsTable fill(ResultsTable table) {

    rows.forEach(
        (key, row) -> {
          table.incrementCounter();
          table.addValue("line", CellText.guarded(key.line()));
          table.addValue(
              "quantity", key.quantity() + (key.category().isEmpty() ? "" : "_" + key.category()));
          table.addValue("unit", row.unit());
          table.addValue("frame", key.frame());
          table.addValue("voxels", row.summary().count());
          table.addValue("mean", row.summary().mean());
          table.addValue("sd", row.summary().sd());
          table.addValue("median", row.summary().median());
          table.addValue("min", row.summary().min());
          table.addValue("max", row.summary().max());
          table.addValue("mean_spectrum", row.ofMean());
        });
    // Rows differ in scale, and amplitudes may be too small for any number of decimals.
    boolean tiny =
        rows.values().stream()
            .anyMatch(
                row ->
                    row.unit().equals(LineQuantity.AMPLITUDE.unit())
                        && row.summary().mean() > 0
                        && row.summary().mean() < SMALLEST_PLAIN);
    for (int column = table.getColumnIndex("mean"); column <= table.getLastColumn(); column++) {
      table.setDecimalPlaces(column, tiny ? -DECIMALS : DECIMALS);
    }
    return table;
  }

  private static Map<Key, Row> summarise(ScanFit fit, Hiding hiding, BitSet outside, String ratio) {
    MapCatalogue catalogue = new MapCatalogue(fit);
    int size = fit.grid().voxels();
    Map<Key, Row> rows = new LinkedHashMap<>();
    for (MapEntry entry : withRatio(catalogue, ratio)) {
      ParameterMap map = entry.map().get();
      MapLayer layer = MapLayer.of(catalogue, entry, hiding);
      List<String> categories = layer.palette().categories();
      for (int frame = 0; frame < fit.frames(); frame++) {
        double[] values =
            IntStream.range(frame * size, (frame + 1) * size)
                .filter(cell -> layer.shows(cell) && !outside.get(cell))
                .mapToDouble(layer::value)
                .toArray();
        if (categories.isEmpty()) {
          MapStatistics summary =
              map.scale() == ColourScale.CYCLIC
                  ? MapStatistics.ofAngles(values)
                  : MapStatistics.of(values);
          rows.put(
              new Key(frame, entry.subject().name(), entry.key(), ""),
              new Row(map.unit(), summary, Double.NaN));
        }
        for (String category : categories) {
          int code = categories.indexOf(category);
          double[] isIt = Arrays.stream(values).map(value -> value == code ? 1 : 0).toArray();
          rows.put(
              new Key(frame, entry.subject().name(), entry.key(), category),
              new Row("share", MapStatistics.of(isIt), Double.NaN));
        }
      }
    }
    return rows;
  }

  private static List<MapEntry> withRatio(MapCatalogue catalogue, String ratio) {
    try {
      List<MapEntry> more = ratio.contains("/") ? catalogue.entriesOf(ratio) : List.of();
      return Stream.concat(catalogue.entries().stream(), more.stream()).distinct().toList();
    } catch (InputException aPartIsNotInTheRegion) {
      return catalogue.entries();
    }
  }
}
