package org.fidmap.prior;

/**
 * One quantity of one line, with all ties followed to their end: it equals {@code factor} times the
 * same quantity of the line {@code root}, plus {@code offset}. An untied line is its own root.
 *
 * @param start the root's start
 * @param range the root's values that keep every line tied to it within its own bounds
 */
public record Knowledge(int root, double factor, double offset, double start, Range range) {
  /** The start of the line itself. */
  public double value() {
    return factor * start + offset;
  }
}
