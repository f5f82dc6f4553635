package org.fidmap.estimate;

/**
 * How far a fit may take a line.
 *
 * @param widthHz no single decay term may make the line wider than this
 */
public record Limits(Band band, double widthHz) {
  public static final Limits NONE = new Limits(Band.ALL, Double.POSITIVE_INFINITY);
}
