package org.fidmap.prior;

/** The rows of a table, in its own units and signs. */
public enum Quantity {
  AMPLITUDE("amplitude"),
  /** In ppm. */
  SHIFT("chemicalshift"),
  /** In Hz. */
  WIDTH("linewidth"),
  /** In degrees, with the opposite sign to NIfTI-MRS. */
  PHASE("phase"),
  /** The parameter g: 0 for a Lorentzian, 1 for a Gaussian. */
  SHAPE("g");

  private final String label;

  Quantity(String label) {
    this.label = label;
  }

  /** The first cell of the row. */
  public String label() {
    return label;
  }
}
