package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.ScanFit;

/** The main metabolites of a series against its frames. */
final class TimeCourse {
  private TimeCourse() {}

  static void add(Html html, MapCatalogue catalogue) {
    ScanFit fit = catalogue.fit();
    if (fit.frames() == 1 || catalogue.mainSizes().isEmpty()) {
      return;
    }
    double[] frames = new double[fit.frames()];
    Arrays.setAll(frames, frame -> frame);
    List<Series> series = new ArrayList<>();
    double low = 0;
    double high = Double.MIN_NORMAL;
    for (MapEntry size : catalogue.mainSizes()) {
      double[] sums = sumsByFrame(fit, catalogue.shown(size, Hiding.USUAL));
      for (double sum : sums) {
        low = sum < low ? sum : low;
        high = sum > high ? sum : high;
      }
      Pen pen = Pen.solid(Pen.distinct(series.size()), 1.5);
      series.add(Series.line(size.subject().label(), pen, frames, sums));
    }
    Chart chart =
        new Chart(
            "",
            new Axis("Frame", 0, frames.length - 1, Axis.Kind.WHOLE),
            Axis.linear("Amplitude (a.u.)", low, 1.05 * high),
            series,
            List.of(),
            Chart.Legend.ABOVE);
    html.element("h2", "Frames");
    html.markup(new Sheet(chart, 680, 280).svgElement("Amplitude against frame"));
    html.note(
        (fit.grid().voxels() > 1 ? "Each curve is a sum over the voxels that are shown. " : "")
            + "A gap means that the line was not found.");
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
