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

  /** An SVG file whose text stays text, printed at the given multiple of its natural size. */
  public byte[] svg(double scale) {
    SvgSurface surface = new SvgSurface(false);
    paint(surface);
    return surface.file(width, height, scale).getBytes(StandardCharsets.UTF_8);
  }

  /** An SVG element that takes the width of its place in a web page. */
  public String svgElement(String description) {
    SvgSurface surface = new SvgSurface(true);
    drawing.draw(surface, new Box(0, 0, width, height));
    return surface.element(width, height, description);
  }

  /**
   * A PNG file, printed at the given multiple of its natural size.
   *
   * @throws org.fidmap.signal.InputException where Java has no fonts, or the picture is too large
   */
  public byte[] png(double scale, double dpi) {
    return Png.encode(Java2dSurface.render(this, scale * dpi / UNITS_AN_INCH), dpi);
  }

  void paint(Surface surface) {
    surface.rectangle(new Box(-1, -1, width + 2, height + 2), Pen.PAPER);
    drawing.draw(surface, new Box(0, 0, width, height));
  }
}
