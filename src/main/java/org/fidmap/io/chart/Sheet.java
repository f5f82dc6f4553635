package org.fidmap.io.chart;

import java.nio.charset.StandardCharsets;

/**
 * A drawing on white paper.
 *
 * @param width in drawing units, as is the height
 */
public record Sheet(Drawing drawing, double width, double height) {
  /** Drawing units in an inch. */
  public static final double UNITS_AN_INCH = 96;

  /** An SVG file whose text stays text. */
  public byte[] svg() {
    SvgSurface surface = new SvgSurface(false);
    paint(surface);
    return surface.file(width, height).getBytes(StandardCharsets.UTF_8);
  }

  /** An SVG element that takes the width of its place in a web page. */
  public String svgElement(String description) {
    SvgSurface surface = new SvgSurface(true);
    drawing.draw(surface, new Box(0, 0, width, height));
    return surface.element(width, height, description);
  }

  /**
   * A PNG file that records its resolution.
   *
   * @throws org.fidmap.signal.InputException where Java has no fonts, or the picture is too large
   */
  public byte[] png(double dpi) {
    return Png.encode(Java2dSurface.render(this, dpi / UNITS_AN_INCH), dpi);
  }

  /** This sheet with another of the same width below it. */
  public Sheet above(Sheet lower) {
    Drawing both =
        (surface, box) -> {
          drawing.draw(surface, box.inset(0, 0, 0, lower.height));
          lower.drawing.draw(surface, box.inset(0, height, 0, 0));
        };
    return new Sheet(both, width, height + lower.height);
  }

  /** Draws the paper and the drawing, from the surface's origin. */
  public void paint(Surface surface) {
    surface.rectangle(new Box(-1, -1, width + 2, height + 2), Pen.PAPER);
    drawing.draw(surface, new Box(0, 0, width, height));
  }
}
