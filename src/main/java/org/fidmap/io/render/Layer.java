package org.fidmap.io.render;

import org.fidmap.io.chart.Pen;

/** The kinds of curve in a plot, from back to front, in colours of Okabe and Ito. */
public enum Layer {
  LINES("Lines", 0x0072b2, 0.8),
  MACROMOLECULES("Macromolecules", 0xcc79a7, 1.1),
  BASELINE("Baseline", 0x009e73, 1.1),
  DATA("Data", 0x222222, 0.9),
  FIT("Fit", 0xd55e00, 1.4),
  RESIDUAL("Residual", 0x777777, 0.9);

  private final String label;
  private final int rgb;
  private final double thickness;

  Layer(String label, int rgb, double thickness) {
    this.label = label;
    this.rgb = rgb;
    this.thickness = thickness;
  }

  public String label() {
    return label;
  }

  public Pen pen() {
    return Pen.solid(rgb, thickness);
  }
}
