package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.TextStyle;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.scan.Acquisition;

/** Makes the chart of a voxel's fit. The residual lies below the other curves, on their scale. */
public final class FitChart {
  /** Shares of the signal's height: the gap above the residual, and the room for names. */
  private static final double GAP = 0.04;

  private static final double HEADROOM = 0.12;
  private static final double PALE = 0.45;

  /** The shifts between which in-vivo 1H spectra are drawn by custom, in ppm. */
  private static final DisplayRange BRAIN_SHIFTS = new DisplayRange(0.2, 4.2);

  /** A line counts for the usual axis if it is found at least this often, against the commonest. */
  private static final double COMMON = 0.1;

  /** A name is written above a peak only if its amplitude is at least so many CRLBs. */
  private static final double CLEAR = 2;

  private FitChart() {}

  /** For a page: with a title and a legend, and no axis for the arbitrary units. */
  public static Chart titled(String title, Traces traces, DisplayRange window) {
    Chart chart = of(traces, EnumSet.allOf(Layer.class), "", window);

    return new Chart(
        title, chart.x(), chart.y().undrawn(), chart.series(), chart.labels(), Chart.Legend.ABOVE);
  }

  /** Some layers. A line of the baseline is drawn by itself only when it is the chosen one. */
  public static Chart of(Traces traces, Set<Layer> layers, String chosenLine, DisplayRange window) {
    List<Series> series = new ArrayList<>();
    List<NamedLine> lines = new ArrayList<>();
    double low = 0;
    double high = 0;
    for (Traces.Trace trace : traces.all()) {
      NamedLine line = trace.line();
      boolean chosen = line != null && line.name().equals(chosenLine);
      if (layers.contains(trace.layer())
          && trace.layer() != Layer.RESIDUAL
          && (line == null || line.role() != Role.BASELINE || chosen)) {
        DisplayRange extent = traces.extent(trace.y(), window);
        low = Math.min(low, extent.low());
        high = Math.max(high, extent.high());
        series.add(series(traces, trace, chosen, lines.isEmpty()));
        if (line != null) {
          lines.add(line);
        }
      }
    }
    double height = high - low;
    Optional<double[]> residual = traces.of(Layer.RESIDUAL);
    if (layers.contains(Layer.RESIDUAL) && residual.isPresent()) {
      DisplayRange extent = traces.extent(residual.get(), window);
      double zero = series.isEmpty() ? 0 : low - GAP * height - extent.high();
      double[] moved = residual.get().clone();
      Arrays.setAll(moved, i -> moved[i] + zero);
      series.add(Series.line(Layer.RESIDUAL.label(), Layer.RESIDUAL.pen(), traces.x(), moved));
      low = zero + extent.low();
      high = Math.max(high, zero + extent.high());
    }
    height = high > low ? high - low : 1;
    return new Chart(
        "",
        axis(traces.domain(), window),
        Axis.linear("Signal (a.u.)", low - GAP * height, high + HEADROOM * height),
        series,
        traces.domain().spectral() ? labels(lines, chosenLine) : List.of(),
        Chart.Legend.NONE);
  }

  public static Axis axis(Domain domain, DisplayRange window) {
    Axis.Kind kind = domain.spectral() ? Axis.Kind.FALLING : Axis.Kind.LINEAR;
    return new Axis(domain.axis(), window.low(), window.high(), kind);
  }

  /** One range of shifts for all voxels of a scan, so that they compare; absent without lines. */
  public static Optional<DisplayRange> usualShifts(ScanFit fit) {
    int most = 0;
    for (ScanLine line : fit.lines()) {
      most = Math.max(most, line.voxels());
    }
    Acquisition facts = fit.acquisition();
    DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
    boolean brain = false;
    for (ScanLine line : fit.lines()) {
      if (line.role() != Role.BASELINE && line.voxels() >= COMMON * most) {
        shifts.accept(line.ppm());
        brain |= facts.nucleus().equals("1H") && line.name().equals("NAA");
      }
    }
    double band = facts.axis().bandwidth() / facts.mhz();
    double margin = Math.max(0.12 * (shifts.getMax() - shifts.getMin()), 0.03 * band);
    double low = brain ? BRAIN_SHIFTS.low() : shifts.getMin() - margin;
    double high = brain ? BRAIN_SHIFTS.high() : shifts.getMax() + margin;
    low = Math.max(low, facts.centrePpm() - band / 2);
    high = Math.min(high, facts.centrePpm() + band / 2);
    return low < high ? Optional.of(new DisplayRange(low, high)) : Optional.empty();
  }

  private static Series series(Traces traces, Traces.Trace trace, boolean chosen, boolean first) {
    Layer layer = trace.layer();
    if (layer != Layer.LINES) {
      return Series.line(layer.label(), layer.pen(), traces.x(), trace.y());
    }
    Pen pen = layer.pen();
    return new Series(
        first ? layer.label() : "",
        new Pen(pen.rgb(), (chosen ? 2 : 1) * pen.width(), chosen ? 1 : PALE, false),
        traces.domain().spectral() ? Series.Style.AREA : Series.Style.LINE,
        traces.x(),
        trace.y());
  }

  /** The chosen line and the strong ones get the places nearest to their peaks. */
  private static List<Chart.Label> labels(List<NamedLine> lines, String chosenLine) {
    lines.sort(
        Comparator.comparing((NamedLine line) -> !line.name().equals(chosenLine))
            .thenComparing(line -> MapSet.isUnnamed(line.name()))
            .thenComparing(line -> -line.line().amplitude()));
    TextStyle style = TextStyle.SMALL.coloured(Layer.LINES.pen().rgb());
    List<Chart.Label> labels = new ArrayList<>();
    for (NamedLine line : lines) {
      boolean chosen = line.name().equals(chosenLine);
      // A model's molecules are in every voxel, and the name of an absent one would claim a peak.
      boolean absent = Math.abs(line.line().amplitude()) < CLEAR * line.fit().sd().amplitude();
      if (chosen || !absent) {
        labels.add(new Chart.Label(line.name(), line.ppm(), chosen ? style.emphasised() : style));
      }
    }
    return labels;
  }
}
