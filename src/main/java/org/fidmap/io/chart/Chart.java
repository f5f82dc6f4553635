package org.fidmap.io.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Series on two axes. An empty title takes no room.
 *
 * @param series from back to front
 * @param labels the most important first; one for which there is no room is left out
 */
public record Chart(
    String title, Axis x, Axis y, List<Series> series, List<Label> labels, Legend legend)
    implements Drawing {
  private static final Pen FRAME = Pen.solid(Pen.INK, 0.8);
  private static final double ROW = 18;
  private static final double SAMPLE_LENGTH = 20;
  private static final double LEGEND_WIDTH = 300;
  private static final double LONGEST_LABEL = 130;
  private static final double TINT = 0.2;

  /** Columns in a drawing unit within which only a curve's extremes are drawn: 400 dpi. */
  private static final int COLUMNS_A_UNIT = 4;

  /** Where the names of the series stand. */
  public enum Legend {
    NONE,
    ABOVE,
    RIGHT
  }

  /** Words that stand over the curves at a place on the horizontal axis. */
  public record Label(String text, double x, TextStyle style) {}

  /** The part of a box that lies between the axes. */
  public Box plotArea(Box box) {
    boolean bare = !x.drawn();
    return box.inset(
        y.drawn() ? 66 : bare ? 2 : 14,
        (bare ? 2 : 6) + (title.isEmpty() ? 0 : 22) + (legend == Legend.ABOVE ? ROW : 0),
        legend == Legend.RIGHT ? LEGEND_WIDTH : bare ? 2 : 14,
        bare ? 2 : 40);
  }

  @Override
  public void draw(Surface surface, Box box) {
    Box area = plotArea(box);
    if (!title.isEmpty()) {
      String words = surface.fitted(title, TextStyle.HEADING, box.right() - area.x());
      surface.text(words, area.x(), box.y() + 17, TextStyle.HEADING);
    }
    drawAxes(surface, box, area);
    List<double[]> curves = new ArrayList<>();
    surface.clipped(
        area.inset(0, -5, 0, 0),
        () -> {
          for (Series one : series) {
            curves.add(drawSeries(surface, area, one));
          }
        });
    if (!labels.isEmpty()) {
      drawLabels(surface, area, curves);
    }
    if (legend != Legend.NONE) {
      drawLegend(surface, area);
    }
  }

  private void drawAxes(Surface surface, Box box, Box area) {
    if (x.drawn()) {
      surface.line(FRAME, area.x(), area.bottom(), area.right(), area.bottom());
      for (double tick : x.ticks(surface, area.width(), 40)) {
        double at = area.x() + area.width() * x.fraction(tick);
        surface.line(FRAME, at, area.bottom(), at, area.bottom() + 4);
        surface.text(x.label(tick), at, area.bottom() + 16, TextStyle.SMALL.centred());
      }
      surface.text(x.title(), area.centreX(), area.bottom() + 33, TextStyle.PLAIN.centred());
    }
    if (y.drawn()) {
      surface.line(FRAME, area.x(), area.y(), area.x(), area.bottom());
      for (double tick : y.ticks((int) (area.height() / 30))) {
        double at = pixelY(area, tick);
        surface.line(FRAME, area.x() - 4, at, area.x(), at);
        surface.text(y.label(tick), area.x() - 7, at + 4, TextStyle.SMALL.ending());
      }
      surface.text(y.title(), box.x() + 15, area.centreY(), TextStyle.PLAIN.centred().turned());
    }
  }

  /** Returns the points that it drew. */
  private double[] drawSeries(Surface surface, Box area, Series one) {
    double[] points = points(area, one);
    boolean joined = one.style() == Series.Style.LINE || one.style() == Series.Style.AREA;
    for (int i = 0; i < points.length; i += 2) {
      boolean alone = isGap(points, i - 2) && isGap(points, i + 2);
      if (!isGap(points, i) && (alone || !joined)) {
        drawSample(surface, one, points[i], points[i + 1], 5);
      }
    }
    if (one.style() == Series.Style.AREA) {
      surface.fill(one.pen().rgb(), TINT * one.pen().opacity(), closed(points, pixelY(area, 0)));
    }
    if (joined) {
      surface.line(one.pen(), points);
    }
    return points;
  }

  private static boolean isGap(double[] points, int i) {
    return i < 0 || i >= points.length || !Double.isFinite(points[i] + points[i + 1]);
  }

  /** The polygon between a curve and a level. */
  private static double[] closed(double[] points, double level) {
    double[] polygon = new double[points.length + 4];
    int count = 2;
    for (int i = 0; i < points.length; i += 2) {
      if (!isGap(points, i)) {
        polygon[count++] = points[i];
        polygon[count++] = points[i + 1];
      }
    }
    polygon[0] = polygon[2];
    polygon[1] = level;
    polygon[count] = polygon[count - 2];
    polygon[count + 1] = level;
    return Arrays.copyOf(polygon, count + 2);
  }

  /** The points in view and their neighbours, less those that change nothing in the picture. */
  private double[] points(Box area, Series one) {
    double[] at = new double[one.x().length];
    for (int i = 0; i < at.length; i++) {
      at[i] = x.fraction(one.x()[i]);
    }
    double[] points = new double[2 * at.length];
    int count = 0;
    for (int i = 0; i < at.length; i++) {
      double before = at[Math.max(0, i - 1)];
      double after = at[Math.min(at.length - 1, i + 1)];
      if (Math.max(at[i], Math.max(before, after)) < 0
          || Math.min(at[i], Math.min(before, after)) > 1) {
        continue;
      }
      double across = area.x() + area.width() * at[i];
      double down = pixelY(area, one.y()[i]);
      boolean between =
          count >= 4
              && (int) (COLUMNS_A_UNIT * points[count - 4]) == (int) (COLUMNS_A_UNIT * across)
              && (points[count - 1] - points[count - 3]) * (down - points[count - 1]) >= 0;
      count -= between ? 2 : 0;
      points[count++] = across;
      points[count++] = down;
    }
    return Arrays.copyOf(points, count);
  }

  private double pixelY(Box area, double value) {
    return area.bottom() - area.height() * y.fraction(value);
  }

  private static void drawSample(Surface surface, Series one, double x, double y, double half) {
    switch (one.style()) {
      case LINE, AREA -> surface.line(one.pen(), x - half, y, x + half, y);
      case CROSSES ->
          surface.line(
              one.pen(), x - 3, y - 3, x + 3, y + 3, Double.NaN, 0, x + 3, y - 3, x - 3, y + 3);
      case RINGS -> {
        double[] ring = new double[2 * 17];
        for (int i = 0; i < ring.length; i += 2) {
          ring[i] = x + 4 * Math.cos(i * Math.PI / 16);
          ring[i + 1] = y + 4 * Math.sin(i * Math.PI / 16);
        }
        surface.line(one.pen(), ring);
      }
    }
  }

  /** Each label stands as low as the curves and the earlier labels let it. */
  private void drawLabels(Surface surface, Box area, List<double[]> curves) {
    double[] skyline = new double[(int) area.width() + 1];
    Arrays.fill(skyline, area.bottom());
    for (double[] points : curves) {
      for (int i = 0; i < points.length; i += 2) {
        int column = (int) (points[i] - area.x());
        if (column >= 0 && column < skyline.length && points[i + 1] < skyline[column]) {
          skyline[column] = points[i + 1];
        }
      }
    }
    List<Box> taken = new ArrayList<>();
    for (Label label : labels) {
      String text = surface.fitted(label.text(), label.style(), LONGEST_LABEL);
      double half = surface.width(text, label.style()) / 2 + 2;
      double centre = area.width() * x.fraction(label.x());
      if (!(centre >= half && centre <= area.width() - half)) {
        continue;
      }
      double top = area.bottom();
      for (int column = (int) (centre - half); column <= centre + half; column++) {
        top = Math.min(top, skyline[column]);
      }
      Box place = new Box(area.x() + centre - half, top - 15, 2 * half, 13);
      for (int i = 0; i < taken.size(); i++) {
        if (place.meets(taken.get(i))) {
          place = new Box(place.x(), taken.get(i).y() - place.height(), 2 * half, place.height());
          i = -1;
        }
      }
      if (place.y() >= area.y() - 5) {
        taken.add(place);
        surface.text(text, place.centreX(), place.y() + 11, label.style().centred());
      }
    }
  }

  private void drawLegend(Surface surface, Box area) {
    double left = legend == Legend.RIGHT ? area.right() + 20 : area.x();
    double middle = legend == Legend.RIGHT ? area.y() + 6 : area.y() - ROW + 4;
    for (Series one : series) {
      if (!one.name().isEmpty()) {
        String name = surface.fitted(one.name(), TextStyle.SMALL, LEGEND_WIDTH - 50);
        drawSample(surface, one, left + SAMPLE_LENGTH / 2, middle, SAMPLE_LENGTH / 2);
        surface.text(name, left + SAMPLE_LENGTH + 5, middle + 4, TextStyle.SMALL);
        if (legend == Legend.RIGHT) {
          middle += ROW;
        } else {
          left += SAMPLE_LENGTH + 17 + surface.width(name, TextStyle.SMALL);
        }
      }
    }
  }
}
