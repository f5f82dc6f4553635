package org.fidmap.estimate;

/**
 * An estimate of a decay term that may be negative, so that it is centred on zero if the term is.
 */
public record TermEvidence(double value, double sd) {
  /** What a fit that cannot tell says. */
  public static final TermEvidence NONE = new TermEvidence(0, Double.POSITIVE_INFINITY);

  /** Standard normal where the line lacks the term. */
  public double z() {
    return value / sd;
  }
}
