package org.fidmap.io.chart;

/** What is drawn on. A drawing unit is a pixel on a screen and 1/96 inch on paper. */
public interface Surface {
  /** Joins points that are given as x, y, x, y and so on. A point with NaN leaves a gap. */
  void line(Pen pen, double... points);

  /** Fills the polygon with these corners. */
  void fill(int rgb, double opacity, double... points);

  /** Sets text with its baseline through a point. */
  void text(String text, double x, double y, TextStyle style);

  /** The length of the text as it will be set. */
  double width(String text, TextStyle style);

  /** Stretches a picture over a box. Unless {@code smooth}, its pixels keep sharp edges. */
  void image(Pixels pixels, Box box, boolean smooth);

  /** Runs a drawing, of which only the part inside the box shows. */
  void clipped(Box box, Runnable drawing);

  default void rectangle(Box box, int rgb) {
    fill(rgb, 1, corners(box));
  }

  default void outline(Box box, Pen pen) {
    line(pen, corners(box));
  }

  /** The text, cut short with an ellipsis if it is longer than the room for it. */
  default String fitted(String text, TextStyle style, double room) {
    String cut = text;
    for (int end = text.length(); end > 0 && width(cut, style) > room; ) {
      end = text.offsetByCodePoints(end, -1);
      cut = text.substring(0, end) + "…";
    }
    return cut;
  }

  private static double[] corners(Box box) {
    double left = box.x();
    double top = box.y();
    return new double[] {
      left, top, box.right(), top, box.right(), box.bottom(), left, box.bottom(), left, top
    };
  }
}
