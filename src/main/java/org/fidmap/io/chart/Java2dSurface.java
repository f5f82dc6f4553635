package org.fidmap.io.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.fidmap.signal.InputException;

/** Draws with Java2D, for windows and PNG files. It changes the state of its graphics. */
public final class Java2dSurface implements Surface {
  /** 160 MB of pixels, which is a full page at 600 dpi. */
  private static final double MOST_PIXELS = 40e6;

  private static final float[] DASHES = {5, 3};

  private final Graphics2D g;
  private final Font font;

  /** A surface that sets text in the family of the graphics' font. */
  public Java2dSurface(Graphics2D g) {
    this.g = g;
    this.font = g.getFont();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
  }

  static Pixels render(Sheet sheet, double pixelsAUnit) {
    long width = Math.max(1, Math.round(sheet.width() * pixelsAUnit));
    long height = Math.max(1, Math.round(sheet.height() * pixelsAUnit));
    if ((double) width * height > MOST_PIXELS) {
      throw new InputException(
          "the figure would have " + width + " × " + height + " pixels; lower --dpi or write SVG");
    }
    Font font = printFont();
    BufferedImage image = new BufferedImage((int) width, (int) height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(pixelsAUnit, pixelsAUnit);
    g.setFont(font);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    sheet.paint(new Java2dSurface(g));
    g.dispose();
    int[] argb = image.getRGB(0, 0, (int) width, (int) height, null, 0, (int) width);
    return new Pixels((int) width, (int) height, argb);
  }

  /** The family that the SVG names, where it is installed and has Greek letters. */
  private static Font printFont() {
    try {
      for (String family : List.of("Arial", "Helvetica", "Liberation Sans")) {
        Font font = new Font(family, Font.PLAIN, 12);
        if (font.getFamily().equals(family) && font.canDisplayUpTo("βγ²") < 0) {
          return font;
        }
      }
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      throw new InputException(
          "a PNG needs fonts, and Java finds none on this computer; write the figure as .svg, or"
              + " install fontconfig and a font such as DejaVu Sans",
          noFonts);
    }
  }

  @Override
  public void line(Pen pen, double... points) {
    g.setColor(colour(pen.rgb(), pen.opacity()));
    g.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            pen.dashed() ? DASHES : null,
            0));
    g.draw(path(points));
  }

  @Override
  public void fill(int rgb, double opacity, double... points) {
    g.setColor(colour(rgb, opacity));
    g.fill(path(points));
  }

  @Override
  public void text(String text, double x, double y, TextStyle style) {
    AffineTransform upright = g.getTransform();
    float start = (float) (-style.align() * width(text, style));
    g.setColor(colour(style.rgb(), 1));
    g.setFont(font(style));
    g.translate(x, y);
    g.rotate(style.upwards() ? -Math.PI / 2 : 0);
    g.drawString(text, start, 0);
    g.setTransform(upright);
  }

  @Override
  public double width(String text, TextStyle style) {
    return font(style).getStringBounds(text, g.getFontRenderContext()).getWidth();
  }

  @Override
  public void image(Pixels pixels, Box box, boolean smooth) {
    int width = pixels.width();
    int height = pixels.height();
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height, pixels.argb(), 0, width);
    g.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION,
        smooth
            ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
            : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    g.drawImage(
        image,
        new AffineTransform(box.width() / width, 0, 0, box.height() / height, box.x(), box.y()),
        null);
  }

  @Override
  public void clipped(Box box, Runnable drawing) {
    Shape before = g.getClip();
    g.clip(new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()));
    drawing.run();
    g.setClip(before);
  }

  private Font font(TextStyle style) {
    return font.deriveFont(style.bold() ? Font.BOLD : Font.PLAIN, (float) style.size());
  }

  private static Color colour(int rgb, double opacity) {
    return new Color((int) Math.round(255 * opacity) << 24 | rgb, true);
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    boolean down = false;
    for (int i = 0; i < points.length; i += 2) {
      boolean finite = Double.isFinite(points[i] + points[i + 1]);
      if (finite && down) {
        path.lineTo(points[i], points[i + 1]);
      } else if (finite) {
        path.moveTo(points[i], points[i + 1]);
      }
      down = finite;
    }
    return path;
  }
}
