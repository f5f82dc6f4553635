package org.fidmap.io.chart;

/**
 * How a line is drawn.
 *
 * @param rgb as 0xRRGGBB
 * @param opacity from 0 to 1
 */
public record Pen(int rgb, double width, double opacity, boolean dashed) {
  public static final int INK = 0x222222;
  public static final int FAINT_INK = 0x666666;
  public static final int PAPER = 0xffffff;

  /** The colours of Okabe and Ito, which colour-blind readers tell apart. */
  private static final int[] DISTINCT = {
    0x0072b2, 0xd55e00, 0x009e73, INK, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999
  };

  public static Pen solid(int rgb, double width) {
    return new Pen(rgb, width, 1, false);
  }

  /** One of eight colours that are told apart easily: blue, vermilion, green, black and so on. */
  public static int distinct(int number) {
    return DISTINCT[number % DISTINCT.length];
  }
}
