package org.fidmap.experiment;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.fidmap.experiment.Panel.Axis;
import org.fidmap.experiment.Panel.Series;

/** Draws panels one above the other. All text is the program's own, so none is escaped. */
final class Svg {
  private static final int WIDTH = 830;
  private static final int PANEL_HEIGHT = 290;
  private static final int LEFT = 76;
  private static final int PLOT_WIDTH = 450;
  private static final int TOP = 34;
  private static final int PLOT_HEIGHT = 204;
  private static final int LEGEND = LEFT + PLOT_WIDTH + 24;

  /** Blue, vermilion and green that colour-blind readers tell apart, then black. */
  private static final List<String> PALETTE = List.of("#0072b2", "#d55e00", "#009e73", "#222");

  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  static String of(List<Panel> panels) {
    Svg svg = new Svg();
    int height = PANEL_HEIGHT * panels.size();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='" + WIDTH + "' height='" + height + "'");
    svg.add(" viewBox='0 0 " + WIDTH + " " + height + "' font-family='sans-serif' font-size='12'>");
    svg.add("<rect width='100%' height='100%' fill='white'/>");
    for (int i = 0; i < panels.size(); i++) {
      svg.add("<g transform='translate(0 " + i * PANEL_HEIGHT + ")'>");
      svg.draw(panels.get(i));
      svg.add("</g>");
    }
    svg.add("</svg>");
    return svg.out.toString();
  }

  private void draw(Panel panel) {
    text(LEFT, TOP - 12, "font-weight='bold' font-size='14'", panel.title());
    for (int i = 0; i < panel.x().ticks(); i++) {
      double x = x(panel.x(), panel.x().tick(i));
      path("M" + point(x, TOP) + "v" + PLOT_HEIGHT, "stroke='#ddd'");
      text(x, TOP + PLOT_HEIGHT + 17, "text-anchor='middle'", label(panel.x(), i));
    }
    for (int i = 0; i < panel.y().ticks(); i++) {
      double y = y(panel.y(), panel.y().tick(i));
      path("M" + point(LEFT, y) + "h" + PLOT_WIDTH, "stroke='#ddd'");
      text(LEFT - 8, y + 4, "text-anchor='end'", label(panel.y(), i));
    }
    path("M" + point(LEFT, TOP) + "v" + PLOT_HEIGHT + "h" + PLOT_WIDTH, "stroke='#222'");
    text(LEFT + PLOT_WIDTH / 2.0, TOP + PLOT_HEIGHT + 37, "text-anchor='middle'", panel.x().name());
    text(
        -TOP - PLOT_HEIGHT / 2.0,
        22,
        "text-anchor='middle' transform='rotate(-90)'",
        panel.y().name());
    for (int i = 0; i < panel.series().size(); i++) {
      Series series = panel.series().get(i);
      draw(panel, series, TOP + 8 + 19 * i);
    }
  }

  /** Points beyond the axes are left out; the figure's table has them. */
  private void draw(Panel panel, Series series, double legendY) {
    String mark =
        switch (series.style()) {
          case RINGS -> "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0";
          case CROSSES -> "m-3 -3l6 6m0 -6l-6 6";
          case LINE, DASHES -> "";
        };
    StringBuilder outline = new StringBuilder();
    for (int i = 0; i < series.x().size(); i++) {
      double x = x(panel.x(), series.x().get(i));
      double y = y(panel.y(), series.y().get(i));
      if (x >= LEFT && x <= LEFT + PLOT_WIDTH && y >= TOP && y <= TOP + PLOT_HEIGHT) {
        outline.append(mark.isEmpty() && !outline.isEmpty() ? 'L' : 'M');
        outline.append(point(x, y)).append(mark);
      }
    }
    outline.append("M").append(point(LEGEND + 11, legendY));
    outline.append(mark.isEmpty() ? "m-11 0h22" : mark);
    String dashes = series.style() == Panel.Style.DASHES ? " stroke-dasharray='5 3'" : "";
    path(
        outline.toString(),
        "stroke='" + PALETTE.get(series.colour()) + "' stroke-width='1.5'" + dashes);
    text(LEGEND + 29, legendY + 4, "", series.name());
  }

  private static String label(Axis axis, int tick) {
    if (axis.step() == 0) {
      return "1e" + Math.round(Math.log10(axis.tick(tick)));
    }
    BigDecimal value = BigDecimal.valueOf(axis.tick(tick)).setScale(10, RoundingMode.HALF_EVEN);
    return value.stripTrailingZeros().toPlainString();
  }

  private static double x(Axis axis, double value) {
    return LEFT + PLOT_WIDTH * axis.fraction(value);
  }

  private static double y(Axis axis, double value) {
    return TOP + PLOT_HEIGHT * (1 - axis.fraction(value));
  }

  private static String point(double x, double y) {
    return String.format(Locale.ROOT, "%.1f %.1f", x, y);
  }

  private void path(String outline, String attributes) {
    add("<path fill='none' " + attributes + " d='" + outline + "'/>");
  }

  private void text(double x, double y, String attributes, String words) {
    add(
        "<text x='"
            + Math.round(x)
            + "' y='"
            + Math.round(y)
            + "' "
            + attributes
            + ">"
            + words
            + "</text>");
  }

  private void add(String markup) {
    out.append(markup).append('\n');
  }
}
