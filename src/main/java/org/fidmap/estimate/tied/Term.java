package org.fidmap.estimate.tied;

/** A multiple of a model's variable, plus an offset. Terms of one variable are tied. */
public record Term(int variable, double factor, double offset) {
  public static Term of(int variable) {
    return new Term(variable, 1, 0);
  }

  double at(double[] values) {
    return at(values[variable]);
  }

  double at(double value) {
    return factor * value + offset;
  }
}
