package org.fidmap.io.render;

/** The ways to look at a voxel's signal. */
public enum Domain {
  REAL("Real spectrum", "Chemical shift (ppm)"),
  MAGNITUDE("Magnitude spectrum", "Chemical shift (ppm)"),
  FID("FID, real part", "Time (ms)");

  private final String label;
  private final String axis;

  Domain(String label, String axis) {
    this.label = label;
    this.axis = axis;
  }

  public String label() {
    return label;
  }

  String axis() {
    return axis;
  }

  /** Whether the axis is a shift, which falls to the right. */
  public boolean spectral() {
    return this != FID;
  }
}
