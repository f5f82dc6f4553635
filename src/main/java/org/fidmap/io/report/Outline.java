package org.fidmap.io.report;

/** An SVG path from left to right, without the points that would change nothing in the picture. */
final class Outline {
  private final StringBuilder path = new StringBuilder();
  private int points;
  private int writtenX;
  private int lastX;
  private int lastY;

  /** What is drawn so far in the column {@code writtenX}. */
  private int top;

  private int bottom;

  void add(int x, int y) {
    boolean sameColumn = points > 0 && x == writtenX;
    if (points == 0) {
      write('M', x, y);
    } else if (sameColumn ? y < top || y > bottom : y != lastY) {
      catchUp();
      write('L', x, y);
    } else {
      lastX = x;
      points++;
      return;
    }
    top = sameColumn && top < y ? top : y;
    bottom = sameColumn && bottom > y ? bottom : y;
    points++;
  }

  /** Leaves a gap before the next point. A point that stands alone becomes a dash. */
  void lift() {
    catchUp();
    if (points == 1) {
      path.append("m-5 0h10");
    }
    points = 0;
  }

  String finish() {
    lift();
    return path.toString();
  }

  private void catchUp() {
    if (lastX > writtenX) {
      path.append('H').append(lastX);
      writtenX = lastX;
    }
  }

  private void write(char command, int x, int y) {
    path.append(command).append(x).append(' ').append(y);
    writtenX = x;
    lastX = x;
    lastY = y;
  }
}
