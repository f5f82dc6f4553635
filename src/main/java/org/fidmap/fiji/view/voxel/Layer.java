package org.fidmap.fiji.view.voxel;

import java.awt.Color;

/** The kinds of curve in a plot, from back to front, in colours of Okabe and Ito. */
enum Layer {
  LINES("Lines", 0x0072b2, 1),
  BASELINE("Baseline", 0x009e73, 1.3f),
  DATA("Data", 0x222222, 1),
  FIT("Fit", 0xd55e00, 1.5f),
  RESIDUAL("Residual", 0x777777, 1);

  private final String label;
  private final int rgb;
  private final float thickness;

  Layer(String label, int rgb, float thickness) {
    this.label = label;
    this.rgb = rgb;
    this.thickness = thickness;
  }

  String label() {
    return label;
  }

  Color colour() {
    return new Color(rgb);
  }

  float thickness() {
    return thickness;
  }
}
