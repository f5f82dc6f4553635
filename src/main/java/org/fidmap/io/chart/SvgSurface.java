package org.fidmap.io.chart;

import java.util.Base64;
import org.fidmap.text.Markup;

/** Writes SVG, with positions to a tenth of a unit. */
final class SvgSurface implements Surface {
  private static final String FONT =
      " font-family=\"Arial,Helvetica,'Liberation Sans',sans-serif\"";

  /**
   * Editors and PDF converters blur small images whatever the style says, so files get big ones.
   */
  private static final int SHARP_PIXELS = 1024;

  private final StringBuilder out = new StringBuilder();
  private final boolean forBrowser;

  SvgSurface(boolean forBrowser) {
    this.forBrowser = forBrowser;
  }

  String file(double width, double height) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\""
        + " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
        + (" width=\"" + number(width) + "\" height=\"" + number(height) + "\"")
        + content(width, height);
  }

  String element(double width, double height, String description) {
    return "<svg role=\"img\" aria-label=\""
        + Markup.escape(description)
        + "\""
        + content(width, height);
  }

  private String content(double width, double height) {
    return (" viewBox=\"0 0 " + number(width) + " " + number(height) + "\"")
        + (FONT + " stroke-linejoin=\"round\">\n" + out + "</svg>\n");
  }

  @Override
  public void line(Pen pen, double... points) {
    out.append("<path fill=\"none\" stroke=\"").append(Markup.colour(pen.rgb())).append('"');
    attribute("stroke-width", pen.width());
    opacity(pen.opacity());
    out.append(pen.dashed() ? " stroke-dasharray=\"5 3\"" : "");
    path(points);
  }

  @Override
  public void fill(int rgb, double opacity, double... points) {
    out.append("<path fill=\"").append(Markup.colour(rgb)).append('"');
    opacity(opacity);
    path(points);
  }

  @Override
  public void text(String text, double x, double y, TextStyle style) {
    out.append(style.upwards() ? "<text transform=\"rotate(-90)\"" : "<text");
    attribute("x", style.upwards() ? -y : x);
    attribute("y", style.upwards() ? x : y);
    attribute("font-size", style.size());
    out.append(style.bold() ? " font-weight=\"bold\"" : "");
    if (style.align() > 0) {
      out.append(style.align() < 1 ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
    }
    out.append(" fill=\"").append(Markup.colour(style.rgb())).append("\">");
    out.append(Markup.escape(text)).append("</text>\n");
  }

  /** Arial's widths by kind of letter, rounded up: the reader's font is not known here. */
  @Override
  public double width(String text, TextStyle style) {
    double ems = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (" .,:;/()-ijlftrI".indexOf(c) >= 0) {
        ems += 0.32;
      } else if ("mwMW%…".indexOf(c) >= 0 || c > '\u2e80') {
        ems += 0.92;
      } else {
        ems += Character.isUpperCase(c) ? 0.73 : 0.57;
      }
    }
    return ems * style.size() * (style.bold() ? 1.06 : 1);
  }

  @Override
  public void image(Pixels pixels, Box box, boolean smooth) {
    int factor = SHARP_PIXELS / Math.max(pixels.width(), pixels.height());
    Pixels drawn = smooth || forBrowser || factor < 2 ? pixels : pixels.enlarged(factor);
    out.append("<image preserveAspectRatio=\"none\"");
    place(box);
    out.append(smooth ? "" : " style=\"image-rendering:pixelated\"");
    out.append(forBrowser ? " href" : " xlink:href").append("=\"data:image/png;base64,");
    out.append(Base64.getEncoder().encodeToString(Png.encode(drawn, Sheet.UNITS_AN_INCH)));
    out.append("\"/>\n");
  }

  /** A nested viewport clips without the identifier that a clip path would need. */
  @Override
  public void clipped(Box box, Runnable drawing) {
    out.append("<svg");
    place(box);
    out.append(" viewBox=\"" + number(box.x()) + " " + number(box.y()));
    out.append(" " + number(box.width()) + " " + number(box.height()) + "\">\n");
    drawing.run();
    out.append("</svg>\n");
  }

  private void place(Box box) {
    attribute("x", box.x());
    attribute("y", box.y());
    attribute("width", box.width());
    attribute("height", box.height());
  }

  private void opacity(double opacity) {
    if (opacity < 1) {
      out.append(" opacity=\"").append(Math.round(100 * opacity) / 100.0).append('"');
    }
  }

  private void attribute(String name, double value) {
    put(out.append(' ').append(name).append("=\""), value).append('"');
  }

  private void path(double[] points) {
    out.append(" d=\"");
    char command = 'M';
    for (int i = 0; i < points.length; i += 2) {
      if (Double.isFinite(points[i] + points[i + 1])) {
        put(put(out.append(command), points[i]).append(' '), points[i + 1]);
        command = ' ';
      } else {
        command = 'M';
      }
    }
    out.append("\"/>\n");
  }

  private static String number(double value) {
    return put(new StringBuilder(), value).toString();
  }

  private static StringBuilder put(StringBuilder text, double value) {
    long tenths = Math.round(10 * Math.abs(value));
    text.append(value < 0 && tenths > 0 ? "-" : "").append(tenths / 10);
    return tenths % 10 == 0 ? text : text.append('.').append(tenths % 10);
  }
}
