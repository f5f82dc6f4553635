package org.fidmap.io.chart;

/**
 * How text is set.
 *
 * @param align the share of its length that lies before its position: 0, 0.5 or 1
 * @param upwards whether it is turned to run up the page
 */
public record TextStyle(double size, boolean bold, int rgb, double align, boolean upwards) {
  public static final TextStyle PLAIN = new TextStyle(12, false, Pen.INK, 0, false);
  public static final TextStyle SMALL = new TextStyle(11, false, Pen.INK, 0, false);
  public static final TextStyle HEADING = new TextStyle(13, true, Pen.INK, 0, false);

  public TextStyle centred() {
    return new TextStyle(size, bold, rgb, 0.5, upwards);
  }

  public TextStyle ending() {
    return new TextStyle(size, bold, rgb, 1, upwards);
  }

  public TextStyle coloured(int colour) {
    return new TextStyle(size, bold, colour, align, upwards);
  }

  public TextStyle emphasised() {
    return new TextStyle(size, true, rgb, align, upwards);
  }

  TextStyle turned() {
    return new TextStyle(size, bold, rgb, align, true);
  }
}
