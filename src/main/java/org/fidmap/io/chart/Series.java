package org.fidmap.io.chart;

/**
 * Points of a chart. NaN leaves a gap. The arrays are shared, not copied.
 *
 * @param name the words in the legend; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Series are never compared.
public record Series(String name, Pen pen, Style style, double[] x, double[] y) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    /** A line, with the area between it and zero tinted. */
    AREA,
    RINGS,
    CROSSES
  }

  public static Series line(String name, Pen pen, double[] x, double[] y) {
    return new Series(name, pen, Style.LINE, x, y);
  }
}
