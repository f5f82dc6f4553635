package org.fidmap.fiji.view.map;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.UIManager;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.render.ColourScale;
import org.jspecify.annotations.Nullable;

/** A map's title and unit over its colour scale, or over the legend of its categories. */
@SuppressWarnings("serial")
public final class ColourBar extends JComponent {
  public static final int BAR_HEIGHT = 54;

  private static final int MARGIN = 18;
  private static final int TOP = 21;
  private static final int THICKNESS = 12;

  private @Nullable Palette palette;

  public ColourBar() {
    setName("Colour bar");
    setPreferredSize(new Dimension(300, BAR_HEIGHT));
  }

  public void setPalette(@Nullable Palette other) {
    palette = other;
    repaint();
  }

  public @Nullable Palette palette() {
    return palette;
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    if (palette != null) {
      draw(graphics, palette, getWidth(), UIManager.getColor("Label.foreground"));
    }
  }

  /** Draws a bar of this width and {@link #BAR_HEIGHT} at the origin. */
  public static void draw(Graphics graphics, Palette palette, int width, Color ink) {
    Graphics2D g = Look.smooth(graphics);
    g.setColor(ink);
    g.setFont(Look.BOLD);
    Look.text(g, palette.label(), width / 2.0, 15, 0.5);
    g.setFont(Look.SMALL);
    if (palette.categories().isEmpty()) {
      drawScale(g, palette, width - 2 * MARGIN, ink);
    } else {
      drawLegend(g, palette, width, ink);
    }
    g.dispose();
  }

  private static void drawScale(Graphics2D g, Palette palette, int length, Color ink) {
    Axis axis = Axis.linear("", palette.range().low(), palette.range().high());
    for (int x = 0; x < length; x++) {
      g.setColor(new Color(palette.lut().getRGB(255 * x / Math.max(1, length - 1))));
      g.fillRect(MARGIN + x, TOP, 1, THICKNESS);
    }
    g.setColor(ink);
    int widest = 0;
    for (double tick : axis.ticks(length / 36)) {
      widest = Math.max(widest, g.getFontMetrics().stringWidth(axis.label(tick)));
    }
    for (double tick : axis.ticks(length / Math.max(36, widest + 8))) {
      int x = MARGIN + (int) Math.round(axis.fraction(tick) * (length - 1));
      g.fillRect(x, TOP + THICKNESS, 1, 3);
      Look.text(g, axis.label(tick), x, TOP + THICKNESS + 15, 0.5);
    }
  }

  private static void drawLegend(Graphics2D g, Palette palette, int width, Color ink) {
    List<String> names = palette.categories();
    int columns = Math.min(4, names.size());
    int cell = Math.min(100, width / columns);
    for (int value = 0; value < names.size(); value++) {
      int x = (width - columns * cell) / 2 + value % columns * cell + 4;
      int y = TOP + 2 + value / columns * 16;
      g.setColor(new Color(palette.argb(value)));
      g.fillRect(x, y, THICKNESS, THICKNESS);
      g.setColor(ink);
      Look.text(g, ColourScale.legendWords(names.get(value)), x + THICKNESS + 4, y + 10, 0);
    }
  }
}
