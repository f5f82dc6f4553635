package org.fidmap.estimate;

import java.util.List;
import org.fidmap.signal.Line;

/** A range of frequencies in Hz, ends included. */
public record Band(double low, double high) {
  public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Band NONE = new Band(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  public static Band around(double hz, double reach) {
    return new Band(hz - reach, hz + reach);
  }

  /** The least band that holds the frequencies of some lines. */
  public static Band of(List<Line> lines) {
    Band span = NONE;
    for (Line line : lines) {
      span = span.span(around(line.frequency(), 0));
    }
    return span;
  }

  public boolean contains(double hz) {
    return hz >= low && hz <= high;
  }

  /** The least band that holds both. */
  public Band span(Band other) {
    return new Band(Math.min(low, other.low), Math.max(high, other.high));
  }
}
