package org.fidmap.io.render;

import org.fidmap.mapping.Status;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.text.NumberText;

/**
 * Which voxels are left out of a picture or a statistic. An infinite limit hides nothing.
 *
 * @param maxSdPercent the largest CRLB of a line's amplitude or of a derived value, as a percentage
 *     of that value
 * @param maxResidual the largest power of the residual over that of the noise
 * @param poorFits whether voxels that are flagged as poor fits are hidden
 * @param doubtful whether voxels are hidden whose centre lies outside the excited volume, or whose
 *     B0 is in doubt
 */
public record Hiding(double maxSdPercent, double maxResidual, boolean poorFits, boolean doubtful) {
  public static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  public static final Hiding NONE = new Hiding(NO_LIMIT, NO_LIMIT, false, false);

  /** What is hidden unless the user says otherwise. */
  public static final Hiding USUAL = new Hiding(NO_LIMIT, NO_LIMIT, false, true);

  /** From {@link HidingOptions}. */
  public static Hiding of(Settings settings) {
    return new Hiding(
        settings.find(HidingOptions.MAX_SD).orElse(NO_LIMIT),
        settings.find(HidingOptions.MAX_RESIDUAL).orElse(NO_LIMIT),
        settings.get(HidingOptions.POOR_FITS),
        !settings.get(HidingOptions.SHOW_DOUBTFUL));
  }

  /** The inverse of {@link #of}. */
  public Settings settings() {
    return Settings.DEFAULTS
        .with(HidingOptions.MAX_SD, text(maxSdPercent))
        .with(HidingOptions.MAX_RESIDUAL, text(maxResidual))
        .with(HidingOptions.POOR_FITS, Boolean.toString(poorFits))
        .with(HidingOptions.SHOW_DOUBTFUL, Boolean.toString(!doubtful));
  }

  /** Whether a voxel is hidden for its fit, given the code of its status and its residual. */
  public boolean hidesFit(double status, double residual) {
    return residual > maxResidual
        || (poorFits && status == Status.POOR_FIT.code())
        || (doubtful && status == Status.FIELD_IN_DOUBT.code());
  }

  /** Whether a voxel is hidden for lying outside the excited volume. */
  public boolean hidesPlace(Grid grid, int voxel) {
    return doubtful
        && grid.excited().isPresent()
        && !grid.excited()
            .get()
            .contains(grid.affine().apply(grid.x(voxel), grid.y(voxel), grid.z(voxel)));
  }

  public boolean judgesFit() {
    return poorFits || maxResidual < NO_LIMIT;
  }

  private static String text(double limit) {
    return limit == NO_LIMIT ? "" : NumberText.significant(limit, 6);
  }
}
