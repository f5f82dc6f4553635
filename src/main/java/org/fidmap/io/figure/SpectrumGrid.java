package org.fidmap.io.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Box;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Drawing;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Surface;
import org.fidmap.io.chart.TextStyle;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Layer;
import org.fidmap.io.render.Traces;
import org.fidmap.text.NumberText;

/**
 * The spectra of one slice with their fits, each in its voxel's place and all on one scale.
 *
 * @param spectra by voxel
 * @param shifts in ppm
 */
public record SpectrumGrid(SliceView view, Map<Integer, Traces> spectra, DisplayRange shifts)
    implements Drawing {
  private static final double MARGIN = 16;
  private static final double CAPTION = 18;

  /** The share of spectra that fit their cells. The rest, such as a scalp's fat, are cut off. */
  private static final double UNCUT = 0.9;

  /** The height at which a grid of this width has cells of the voxels' shape. */
  public double height(double width) {
    return (width - 2 * MARGIN) / view.aspect() + 2 * MARGIN + CAPTION;
  }

  @Override
  public void draw(Surface surface, Box box) {
    Box picture = box.inset(MARGIN, MARGIN, MARGIN, MARGIN + CAPTION);
    Axis x = new Axis("", shifts.low(), shifts.high(), Axis.Kind.FALLING).undrawn();
    double top = top();
    Axis y = Axis.linear("", -0.25 * top, 1.05 * top).undrawn();
    spectra.forEach(
        (voxel, traces) -> {
          List<Series> series = new ArrayList<>();
          for (Traces.Trace trace : traces.all()) {
            Pen pen = Pen.solid(trace.layer().pen().rgb(), trace.layer() == Layer.FIT ? 0.6 : 0.4);
            series.add(Series.line("", pen, traces.x(), trace.y()));
          }
          Box cell = view.place(picture, voxel).orElseThrow();
          surface.outline(cell, Pen.solid(0xbbbbbb, 0.5));
          Chart chart = new Chart("", x, y, series, List.of(), Chart.Legend.NONE);
          surface.clipped(cell, () -> chart.draw(surface, cell));
        });
    String sides = view.sides();
    TextStyle style = TextStyle.SMALL.centred();
    if (!sides.isEmpty()) {
      surface.text(sides.substring(0, 1), picture.x() - 8, picture.centreY() + 4, style);
      surface.text(sides.substring(1, 2), picture.right() + 8, picture.centreY() + 4, style);
      surface.text(sides.substring(2, 3), picture.centreX(), picture.y() - 4, style);
      surface.text(sides.substring(3), picture.centreX(), picture.bottom() + 12, style);
    }
    String caption =
        ("Data (black) and fit (orange), " + NumberText.brief(shifts.high()))
            + (" to " + NumberText.brief(shifts.low()) + " ppm");
    surface.text(caption, box.centreX(), box.bottom() - 6, style);
  }

  private double top() {
    List<Double> tops = new ArrayList<>(List.of(Double.MIN_NORMAL));
    for (Traces traces : spectra.values()) {
      double top = 0;
      for (Traces.Trace trace : traces.all()) {
        top = Math.max(top, traces.extent(trace.y(), shifts).high());
      }
      tops.add(top);
    }
    Collections.sort(tops);
    return tops.get((int) Math.ceil(UNCUT * (tops.size() - 1)));
  }
}
