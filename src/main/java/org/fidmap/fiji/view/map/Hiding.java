package org.fidmap.fiji.view.map;

import org.fidmap.mapping.result.Status;

/**
 * Which voxels are left out of a picture or a statistic. An infinite limit hides nothing.
 *
 * @param maxSdPercent the largest standard deviation of a line's amplitude or of a derived value,
 *     as a percentage of that value
 * @param maxResidual the largest power of the residual over that of the noise
 * @param poorFits whether voxels that are flagged as poor fits are hidden
 */
public record Hiding(double maxSdPercent, double maxResidual, boolean poorFits) {
  public static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  public static final Hiding NONE = new Hiding(NO_LIMIT, NO_LIMIT, false);

  /** Whether a voxel is hidden for its fit, given the code of its status and its residual. */
  public boolean hidesFit(double status, double residual) {
    return residual > maxResidual || (poorFits && status == Status.POOR_FIT.code());
  }

  boolean judgesUncertainty() {
    return maxSdPercent < NO_LIMIT;
  }

  boolean judgesFit() {
    return poorFits || maxResidual < NO_LIMIT;
  }
}
