package org.fidmap.fiji.view.voxel;

/** The ways to look at a voxel's signal. */
enum Domain {
  REAL("Real spectrum", "Chemical shift (ppm)"),
  MAGNITUDE("Magnitude spectrum", "Chemical shift (ppm)"),
  FID("FID, real part", "Time (ms)");

  private final String label;
  private final String axis;

  Domain(String label, String axis) {
    this.label = label;
    this.axis = axis;
  }

  String label() {
    return label;
  }

  String axis() {
    return axis;
  }

  /** Whether the axis is a shift, which falls to the right. */
  boolean spectral() {
    return this != FID;
  }
}
