package org.fidmap.mapping;

/** The maps of whole voxels. A key is both a column of voxels.csv and the name of a map. */
public enum VoxelQuantity {
  STATUS("status", "Status", ""),
  LINE_COUNT("line_count", "Line count", ""),
  NOISE("noise_sd", "Noise SD", "a.u."),
  SNR("snr", "SNR", ""),
  FIELD_SHIFT("field_shift_hz", "B0 shift", "Hz"),
  FIT_QUALITY("fit_quality", "Residual over noise", ""),
  BASELINE_TIME("baseline_time_s", "Baseline time", "s"),
  REMOVED_WATER("removed_water", "Removed water", "a.u.");

  private final String key;
  private final String label;
  private final String unit;

  VoxelQuantity(String key, String label, String unit) {
    this.key = key;
    this.label = label;
    this.unit = unit;
  }

  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  public String unit() {
    return unit;
  }

  /** The value for one voxel, or NaN. A status is given by its code. */
  public double of(VoxelFit voxel) {
    return switch (this) {
      case STATUS -> voxel.status().code();
      case LINE_COUNT -> voxel.searched() ? voxel.lines().size() : Double.NaN;
      case NOISE -> voxel.measures().noiseSd();
      case SNR -> voxel.measures().snr();
      case FIELD_SHIFT -> voxel.measures().fieldShiftHz();
      case FIT_QUALITY -> voxel.measures().fitQuality();
      case BASELINE_TIME -> voxel.measures().baselineTime();
      case REMOVED_WATER -> voxel.measures().removedWater();
    };
  }
}
