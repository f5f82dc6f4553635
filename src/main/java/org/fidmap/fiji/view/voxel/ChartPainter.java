package org.fidmap.fiji.view.voxel;

import java.awt.BasicStroke;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.fidmap.fiji.view.voxel.Traces.Trace;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Figures;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.Role;

/** Lays out and draws one view of some traces. The residual lies below them, on the same scale. */
final class ChartPainter {
  private static final int ROOM_FOR_NAMES = 22;

  private final Traces traces;
  private final List<Trace> visible;
  private final String chosenLine;
  private final DisplayRange window;
  private final Rectangle area;
  private final int first;
  private final int last;
  private final DisplayRange signal;
  private final double residualZero;
  private final DisplayRange heights;

  /** A line of the baseline is part of that curve, and is drawn by itself only when chosen. */
  ChartPainter(
      Traces traces, Set<Layer> layers, String chosenLine, DisplayRange window, Dimension size) {
    this.chosenLine = chosenLine;
    this.traces = traces;
    this.visible =
        traces.all.stream()
            .filter(trace -> layers.contains(trace.layer))
            .filter(
                trace ->
                    trace.line == null
                        || trace.line.role() != Role.BASELINE
                        || trace.line.name().equals(chosenLine))
            .toList();
    this.window = window;
    this.area = new Rectangle(58, 6, Math.max(1, size.width - 72), Math.max(1, size.height - 44));
    first = Math.min(traces.index(window.low()), traces.index(window.high()));
    last = Math.max(traces.index(window.low()), traces.index(window.high()));
    DisplayRange above = extent(false);
    signal = above.low() < above.high() ? above : new DisplayRange(-1, 1);
    DisplayRange below = extent(true);
    double gap = 0.04 * (signal.high() - signal.low());
    residualZero = signal.low() - (below.low() < below.high() ? below.high() + gap : 0);
    heights = new DisplayRange(residualZero + below.low() - gap, signal.high());
  }

  /** The place on the axis under a pixel column. */
  double place(double pixel) {
    double fraction = (pixel - area.x) / area.width;
    return window.low()
        + (traces.domain.spectral() ? 1 - fraction : fraction) * (window.high() - window.low());
  }

  double pixelX(double place) {
    double fraction = window.fraction(place);
    return area.x + area.width * (traces.domain.spectral() ? 1 - fraction : fraction);
  }

  void paint(Graphics2D g) {
    paintAxes(g);
    g.clip(area);
    for (Trace trace : visible) {
      boolean chosen = trace.line != null && trace.line.name().equals(chosenLine);
      Path2D path = path(trace.y, trace.layer == Layer.RESIDUAL ? residualZero : 0);
      int alpha = trace.layer == Layer.LINES && !chosen ? 110 : 255;
      g.setColor(Look.translucent(trace.layer.colour(), alpha));
      g.setStroke(
          new BasicStroke(trace.layer.thickness(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
      g.draw(path);
      if (trace.layer == Layer.LINES && traces.domain.spectral()) {
        path.lineTo(pixelX(traces.x[last]), pixelY(0));
        path.lineTo(pixelX(traces.x[first]), pixelY(0));
        g.setColor(Look.translucent(trace.layer.colour(), chosen ? 110 : 22));
        g.fill(path);
      }
    }
    if (traces.domain.spectral()) {
      paintNames(g);
    }
  }

  private void paintAxes(Graphics2D g) {
    for (double tick : Figures.ticks(window, area.width / 55)) {
      g.setColor(Look.RULE);
      int x = (int) Math.round(pixelX(tick));
      g.drawLine(x, area.y, x, area.y + area.height + 3);
      g.setColor(Look.FAINT_INK);
      Look.text(g, Figures.tick(tick, window), x, area.getMaxY() + 16, 0.5);
    }
    for (double tick : Figures.ticks(signal, area.height / 50)) {
      g.draw(new Line2D.Double(area.x - 3, pixelY(tick), area.x, pixelY(tick)));
      Look.text(g, Figures.tick(tick, signal), area.x - 6, pixelY(tick) + 4, 1);
    }
    g.setColor(Look.RULE);
    for (double zero : new double[] {0, residualZero}) {
      g.draw(new Line2D.Double(area.x, pixelY(zero), area.getMaxX(), pixelY(zero)));
    }
    g.setColor(Look.FAINT_INK);
    g.drawLine(area.x, area.y, area.x, area.y + area.height);
    g.drawLine(area.x, area.y + area.height, area.x + area.width, area.y + area.height);
    if (residualZero < signal.low()) {
      Look.text(g, "residual", area.x - 6, pixelY(residualZero) + 4, 1);
    }
    g.setColor(Look.INK);
    Look.text(g, traces.domain.axis(), area.getCenterX(), area.getMaxY() + 32, 0.5);
  }

  /** The chosen line and the strong ones get the places nearest to their peaks. */
  private void paintNames(Graphics2D g) {
    List<NamedLine> lines = new ArrayList<>();
    for (Trace trace : visible) {
      if (trace.line != null) {
        lines.add(trace.line);
      }
    }
    lines.sort(
        Comparator.comparing((NamedLine line) -> !line.name().equals(chosenLine))
            .thenComparing(line -> -line.line().amplitude()));
    List<Rectangle2D> taken = new ArrayList<>();
    g.setColor(Layer.LINES.colour());
    for (NamedLine line : lines) {
      g.setFont(line.name().equals(chosenLine) ? Look.BOLD : Look.SMALL);
      double half = g.getFontMetrics().stringWidth(line.name()) / 2.0 + 2;
      double x = pixelX(line.ppm());
      Rectangle2D.Double box =
          new Rectangle2D.Double(x - half, top(x - half, x + half) - 16, 2 * half, 13);
      while (taken.stream().anyMatch(box::intersects)) {
        box.y -= 2;
      }
      if (area.contains(box)) {
        taken.add(box);
        Look.text(g, line.name(), x, box.y + 11, 0.5);
      }
    }
  }

  /** The highest pixel that a curve reaches between two columns. */
  private double top(double left, double right) {
    double highest = 0;
    int end = Math.min(last, traces.index(place(right)));
    for (Trace trace : visible) {
      for (int i = Math.max(first, traces.index(place(left))); i <= end; i++) {
        highest = trace.layer != Layer.RESIDUAL && trace.y[i] > highest ? trace.y[i] : highest;
      }
    }
    return pixelY(highest);
  }

  /** Where many points share a pixel column, only their extremes are drawn. */
  private Path2D path(double[] y, double zero) {
    Path2D path = new Path2D.Double();
    path.moveTo(pixelX(traces.x[first]), pixelY(zero + y[first]));
    int stride = Math.max(1, (last - first) / area.width);
    for (int from = first + 1; from <= last; from += stride) {
      int low = from;
      int high = from;
      for (int i = from; i < from + stride && i <= last; i++) {
        low = y[i] < y[low] ? i : low;
        high = y[i] > y[high] ? i : high;
      }
      for (int i : new int[] {Math.min(low, high), Math.max(low, high)}) {
        path.lineTo(pixelX(traces.x[i]), pixelY(zero + y[i]));
      }
    }
    return path;
  }

  private double pixelY(double value) {
    return area.getMaxY() - heights.fraction(value) * (area.height - ROOM_FOR_NAMES);
  }

  /** From the least to the greatest value in view, zero included. */
  private DisplayRange extent(boolean ofResidual) {
    double low = 0;
    double high = 0;
    for (Trace trace : visible) {
      if ((trace.layer == Layer.RESIDUAL) == ofResidual) {
        for (int i = first; i <= last; i++) {
          low = trace.y[i] < low ? trace.y[i] : low;
          high = trace.y[i] > high ? trace.y[i] : high;
        }
      }
    }
    return new DisplayRange(low, high);
  }
}
