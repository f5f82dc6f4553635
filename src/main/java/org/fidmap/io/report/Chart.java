package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Figures;

/** Curves over one horizontal axis, drawn as SVG. */
final class Chart {
  private static final int WIDTH = 2000;
  private static final int HEIGHT = 720;
  private static final int LEFT = 110;
  private static final int RIGHT = WIDTH - 30;
  private static final int TOP = 100;
  private static final int BOTTOM = HEIGHT - 80;
  private static final int LABEL_ROWS = 3;
  private static final int LONGEST_LABEL = 20;
  private static final int LETTER_WIDTH = 15;

  @SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
  private record Curve(String name, int rgb, double[] values) {}

  private record Mark(String text, int x) {}

  /** The first point that is shown, and the column of it and of each shown one after it. */
  private final int first;

  private final int[] columns;
  private final DisplayRange shown;
  private final boolean falling;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private double low;
  private double high;

  /** Curves will have a value at each position. The first position is on the left. */
  Chart(double[] positions, DisplayRange shown) {
    this.shown = shown;
    this.falling = positions[0] > positions[positions.length - 1];
    int[] found = new int[positions.length];
    int count = 0;
    int last = -1;
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] >= shown.low() && positions[i] <= shown.high()) {
        found[count++] = x(positions[i]);
        last = i;
      }
    }
    this.first = last + 1 - count;
    this.columns = Arrays.copyOf(found, count);
  }

  /** Adds a curve above the earlier ones. One without a name is left out of the legend. */
  void curve(String name, int rgb, double[] values) {
    curves.add(new Curve(name, rgb, values));
    DisplayRange extent = extent(values);
    low = Math.min(low, extent.low());
    high = Math.max(high, extent.high());
  }

  /** Adds a curve at the same scale, moved down until it is clear of the earlier ones. */
  void curveBelow(String name, int rgb, double[] values) {
    double offset = low - extent(values).high() - 0.03 * (high - low);
    double[] moved = new double[values.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = values[i] + offset;
    }
    curve(name, rgb, moved);
  }

  /** Names a position, if there is room after the marks before it. */
  void mark(String text, double position) {
    if (position >= shown.low() && position <= shown.high()) {
      boolean cut = text.length() > LONGEST_LABEL;
      marks.add(new Mark(cut ? text.substring(0, LONGEST_LABEL - 1) + "…" : text, x(position)));
    }
  }

  void draw(Html html, String description, String axisName, boolean withValueAxis) {
    html.markup("<figure><svg role=\"img\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT);
    html.markup("\" aria-label=\"").text(description).markup("\">\n");
    drawMarks(html);
    for (Curve curve : curves) {
      path(html, curve.rgb(), outline(curve.values()));
    }
    drawAxis(html, axisName);
    if (withValueAxis && high > 0) {
      path(html, 0x1b1b1b, "M" + LEFT + " " + TOP + "V" + BOTTOM);
      label(html, "end", LEFT - 8, y(0) + 8, "0");
      label(html, "end", LEFT - 8, y(high) + 8, Figures.significant(high, 3));
    }
    html.markup("</svg>\n<div class=\"legend\">");
    for (Curve curve : curves) {
      if (!curve.name().isEmpty()) {
        html.markup("<span><i style=\"background:" + Html.colour(curve.rgb()) + "\"></i>");
        html.text(curve.name()).markup("</span>");
      }
    }
    html.markup("</div></figure>\n");
  }

  private void drawMarks(Html html) {
    boolean[][] taken = new boolean[LABEL_ROWS][WIDTH / LETTER_WIDTH + 1];
    for (Mark mark : marks) {
      int half = (mark.text().length() + 1) * LETTER_WIDTH / 2;
      int centre = Math.max(half, Math.min(WIDTH - half, mark.x()));
      for (int row = 0; row < LABEL_ROWS; row++) {
        if (claim(taken[row], (centre - half) / LETTER_WIDTH, (centre + half) / LETTER_WIDTH)) {
          label(html, "", centre, TOP - 16 - 28 * row, mark.text());
          path(html, 0xe4e4e4, "M" + mark.x() + " " + (TOP - 8) + "V" + BOTTOM);
          break;
        }
      }
    }
  }

  private static boolean claim(boolean[] cells, int from, int to) {
    for (int cell = from; cell <= to; cell++) {
      if (cells[cell]) {
        return false;
      }
    }
    Arrays.fill(cells, from, to + 1, true);
    return true;
  }

  private void drawAxis(Html html, String name) {
    StringBuilder ticks = new StringBuilder("M" + LEFT + " " + BOTTOM + "H" + RIGHT);
    double step = Figures.roundStep((shown.high() - shown.low()) / 10);
    // Positions that are whole numbers apart, such as frames, get no tick between them.
    step = !falling ? Math.max(1, step) : step;
    for (long i = (long) Math.ceil(shown.low() / step); i * step <= shown.high(); i++) {
      ticks.append('M').append(x(i * step)).append(' ').append(BOTTOM).append("v10");
      label(html, "", x(i * step), BOTTOM + 36, Figures.significant(i * step, 8));
    }
    path(html, 0x1b1b1b, ticks.toString());
    label(html, "", (LEFT + RIGHT) / 2, BOTTOM + 70, name);
  }

  private String outline(double[] values) {
    Outline outline = new Outline();
    for (int i = 0; i < columns.length; i++) {
      if (Double.isNaN(values[first + i])) {
        outline.lift();
      } else {
        outline.add(columns[i], y(values[first + i]));
      }
    }
    return outline.finish();
  }

  private DisplayRange extent(double[] values) {
    double least = 0;
    double most = 0;
    for (int i = first; i < first + columns.length; i++) {
      least = values[i] < least ? values[i] : least;
      most = values[i] > most ? values[i] : most;
    }
    return new DisplayRange(least, most);
  }

  private int x(double position) {
    double fraction = shown.fraction(position);
    return (int) Math.round(LEFT + (RIGHT - LEFT) * (falling ? 1 - fraction : fraction));
  }

  private int y(double value) {
    double fraction = high > low ? (high - value) / (high - low) : 1;
    return (int) (TOP + 0.5 + (BOTTOM - 10 - TOP) * fraction);
  }

  private static void path(Html html, int rgb, String outline) {
    html.markup("<path stroke=\"" + Html.colour(rgb) + "\" d=\"").markup(outline).markup("\"/>\n");
  }

  private static void label(Html html, String anchor, int x, int y, String text) {
    html.markup("<text class=\"" + anchor + "\" x=\"" + x + "\" y=\"" + y + "\">");
    html.text(text).markup("</text>\n");
  }
}
