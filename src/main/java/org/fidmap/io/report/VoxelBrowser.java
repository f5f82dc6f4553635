package org.fidmap.io.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.chart.TextStyle;
import org.fidmap.io.figure.MapPanel;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Domain;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.Traces;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.ScanLine;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.text.Markup;

/**
 * The spectra and values that the page's script shows when a voxel is clicked. Their number is
 * bounded, so that a large scan makes the page neither large nor slow to write.
 */
record VoxelBrowser(
    MapCatalogue catalogue, Scan prepared, Focus focus, List<MapSection.Layout> layouts) {
  /** A scan with no more voxels than a 32 × 32 slice keeps them all, in about 3 MB. */
  private static final int ALL_UP_TO = 1024;

  /** Longer FIDs than this take so long to draw that fewer voxels are kept whole. */
  private static final int USUAL_POINTS = 2048;

  private static final int SAMPLE = 150;
  private static final int MOST_POINTS = 560;

  /** A value is two characters of Base64: 12 bits, of which the highest value means "none". */
  private static final int NONE = 4095;

  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final List<Layer> CURVES = List.of(Layer.BASELINE, Layer.DATA, Layer.FIT);

  /** Adds an empty chart for the script to draw in, and the data. */
  void add(Html html, DisplayRange shifts, Parallel parallel) {
    List<Integer> slices = layouts.get(layouts.size() - 1).view().slices();
    BitSet shown = focus.ranking().shown(slices, focus.frame());
    shown.or(focus.ranking().shown(List.of(focus.slice()), focus.frame()));
    int most =
        ALL_UP_TO * USUAL_POINTS / Math.max(USUAL_POINTS, prepared.acquisition().axis().points());
    int[] voxels = shown.cardinality() <= most ? shown.stream().toArray() : sample(shown);
    String[] spectra = new String[voxels.length];
    parallel.forEach(
        "Writing the report", voxels.length, i -> spectra[i] = spectrum(voxels[i], shifts));
    Chart chart = emptyChart(shifts);
    html.markup("<div id=\"picked\" hidden>\n");
    html.markup(new Sheet(chart, FitSection.WIDTH, FitSection.HEIGHT).svgElement("Clicked voxel"));
    html.markup("<div class=\"table numbers\"><table></table></div>\n");
    if (voxels.length < shown.cardinality()) {
      html.note(
          ("This page holds the spectra of " + voxels.length + " voxels, and a click shows the")
              + " nearest of them. The viewer and fidmap figure can show any voxel.");
    }
    html.markup("</div>\n");
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setHtmlSafe(true);
      json.beginObject();
      box(json.name("plot"), chart.plotArea(new Box(0, 0, FitSection.WIDTH, FitSection.HEIGHT)));
      writePens(json.name("pens"));
      writeVoxels(json.name("voxels"), voxels, spectra);
      writeValues(json.name("values"), voxels);
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    html.markup("<script id=\"voxels\" type=\"application/json\">" + text + "</script>\n");
  }

  /** Lattices: half of the sample in the slice in focus, and half in the other slices. */
  private int[] sample(BitSet shown) {
    BitSet inFocus = focus.ranking().shown(List.of(focus.slice()), focus.frame());
    BitSet others = (BitSet) shown.clone();
    others.andNot(inFocus);
    BitSet sample = lattice(inFocus, others.isEmpty() ? SAMPLE : SAMPLE / 2);
    sample.or(lattice(others, SAMPLE - sample.cardinality()));
    sample.set(focus.voxel());
    return sample.stream().toArray();
  }

  private BitSet lattice(BitSet voxels, int most) {
    Grid grid = catalogue.fit().grid();
    for (int step = 1; ; step++) {
      BitSet kept = new BitSet();
      for (int voxel = voxels.nextSetBit(0); voxel >= 0; voxel = voxels.nextSetBit(voxel + 1)) {
        boolean onColumn = grid.x(voxel) % step == Math.min(step, grid.nx()) / 2;
        kept.set(voxel, onColumn && grid.y(voxel) % step == Math.min(step, grid.ny()) / 2);
      }
      if (kept.cardinality() <= most) {
        return kept;
      }
    }
  }

  /** The curves one after another, from left to right. */
  private String spectrum(int voxel, DisplayRange shifts) {
    VoxelData data = VoxelData.of(catalogue.fit(), prepared, voxel, focus.frame());
    Traces traces = new Traces(data, Domain.REAL, 0, EnumSet.copyOf(CURVES));
    int[] points = points(traces, shifts);
    double[] values = new double[CURVES.size() * points.length];
    int at = 0;
    for (Layer layer : CURVES) {
      double[] y = traces.of(layer).orElse(new double[0]);
      for (int point : points) {
        values[at++] = point < 0 || point >= y.length ? Double.NaN : y[point];
      }
    }
    return encoded(values);
  }

  /** Values on a scale that just holds them and zero. */
  static String encoded(double[] values) {
    double low = 0;
    double high = Double.MIN_NORMAL;
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    StringBuilder digits = new StringBuilder();
    for (double value : values) {
      int level =
          Double.isFinite(value)
              ? (int) Math.round((NONE - 1) * ((value - low) / (high - low)))
              : NONE;
      digits.append(DIGITS.charAt(level >> 6)).append(DIGITS.charAt(level & 63));
    }
    return digits.toString();
  }

  /** Evenly spaced points. Where many share a place the tallest stands for them; -1 is none. */
  private static int[] points(Traces traces, DisplayRange shifts) {
    double span = shifts.high() - shifts.low();
    double spacing = traces.x()[0] - traces.x()[1];
    int[] points = new int[(int) Math.min(MOST_POINTS, 2 + span / spacing)];
    int reach = (int) (span / spacing / points.length / 2);
    double[] data = traces.of(Layer.DATA).orElseThrow();
    for (int i = 0; i < points.length; i++) {
      double ppm = shifts.high() - span * i / (points.length - 1);
      int nearest = traces.index(ppm);
      points[i] = nearest;
      for (int k = nearest - reach; reach > 1 && k <= nearest + reach; k++) {
        if (k >= 0 && k < data.length && Math.abs(data[k]) > Math.abs(data[points[i]])) {
          points[i] = k;
        }
      }
      points[i] = Math.abs(traces.x()[nearest] - ppm) > spacing ? -1 : points[i];
    }
    return points;
  }

  /** Axes, a legend, and the main lines' names above an unseen ceiling. */
  private Chart emptyChart(DisplayRange shifts) {
    List<Series> series = new ArrayList<>();
    for (Layer layer : List.of(Layer.BASELINE, Layer.DATA, Layer.FIT, Layer.RESIDUAL)) {
      series.add(Series.line(layer.label(), layer.pen(), new double[0], new double[0]));
    }
    List<Chart.Label> labels = new ArrayList<>();
    for (ScanLine line : catalogue.maps().lines()) {
      MapEntry.Subject subject = catalogue.entriesOf(line.name()).get(0).subject();
      if (subject.main() || catalogue.totalOf(line.name()).get(0).subject().main()) {
        TextStyle style = TextStyle.SMALL.coloured(Layer.LINES.pen().rgb());
        labels.add(new Chart.Label(line.name(), line.ppm(), style));
        double[] ceiling = {0.9, 0.9};
        series.add(
            Series.line(
                "", new Pen(0, 0, 0, false), new double[] {line.ppm(), line.ppm()}, ceiling));
      }
    }
    Axis heights = Axis.linear("", 0, 1).undrawn();
    return new Chart(
        "Voxel", FitChart.axis(Domain.REAL, shifts), heights, series, labels, Chart.Legend.ABOVE);
  }

  private static void writePens(JsonWriter json) throws IOException {
    json.beginArray();
    for (Layer layer : List.of(Layer.BASELINE, Layer.DATA, Layer.FIT, Layer.RESIDUAL)) {
      json.beginArray().value(Markup.colour(layer.pen().rgb())).value(layer.pen().width());
      json.endArray();
    }
    json.endArray();
  }

  private void writeVoxels(JsonWriter json, int[] voxels, String[] spectra) throws IOException {
    json.beginArray();
    for (int i = 0; i < voxels.length; i++) {
      VoxelData data = VoxelData.of(catalogue.fit(), null, voxels[i], focus.frame());
      json.beginObject().name("title").value(data.title()).name("curves").value(spectra[i]);
      json.name("typical").value(voxels[i] == focus.voxel()).name("places").beginArray();
      for (MapSection.Layout layout : layouts) {
        Optional<Box> place = layout.view().place(MapPanel.picture(layout.panel()), voxels[i]);
        if (place.isPresent()) {
          box(json, place.get());
        } else {
          json.nullValue();
        }
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  /** For each map its values in the voxels, and their CRLBs, as Base64 of floats. */
  private void writeValues(JsonWriter json, int[] voxels) throws IOException {
    json.beginArray();
    for (MapEntry entry : FitSection.tabulated(catalogue)) {
      ParameterMap map = entry.map().get();
      json.beginObject().name("label").value(map.caption()).name("categories").beginArray();
      for (String category : map.scale().categories()) {
        json.value(category.replace('_', ' '));
      }
      json.endArray().name("values").value(floats(map, voxels));
      Optional<MapEntry> sd = catalogue.sdOf(entry);
      if (sd.isPresent()) {
        json.name("sds").value(floats(sd.get().map().get(), voxels));
      }
      json.endObject();
    }
    json.endArray();
  }

  private String floats(ParameterMap map, int[] voxels) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * voxels.length);
    for (int voxel : voxels) {
      bytes.putFloat(map.values()[voxel + focus.frame() * catalogue.fit().grid().voxels()]);
    }
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** In tenths of a drawing unit. */
  private static void box(JsonWriter json, Box box) throws IOException {
    json.beginArray();
    for (double value : new double[] {box.x(), box.y(), box.width(), box.height()}) {
      json.value(Math.round(10 * value));
    }
    json.endArray();
  }
}
