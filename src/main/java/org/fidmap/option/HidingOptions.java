package org.fidmap.option;

import java.util.List;

/** Which voxels a picture or a statistic leaves out. */
public final class HidingOptions {
  public static final Option<Double> MAX_SD =
      Option.number(
          "max-sd",
          "Hide above this CRLB (%)",
          "Leave out voxels where the CRLB of the line's amplitude, or of the derived value, is a larger percentage of it.",
          "",
          0,
          10000);
  public static final Option<Double> MAX_RESIDUAL =
      Option.number(
          "max-residual",
          "Hide above this residual",
          "Leave out voxels where the residual's power over that of the noise is larger.",
          "",
          0,
          1000000);
  public static final Option<Boolean> POOR_FITS =
      Option.flag(
          "hide-poor-fits", "Hide poor fits", "Leave out voxels that are flagged as poor fits.");
  public static final Option<Boolean> SHOW_DOUBTFUL =
      Option.flag(
          "show-doubtful",
          "Show doubtful voxels",
          "Keep the voxels whose centre lies outside the excited volume, or whose B0 is in doubt.");

  public static final List<Option<?>> ALL = List.of(MAX_SD, MAX_RESIDUAL, POOR_FITS, SHOW_DOUBTFUL);

  private HidingOptions() {}
}
