package org.fidmap.mapping;

import java.util.Locale;

/** How the fit of a voxel ended. */
public enum Status {
  OK(0),
  /** Fitted, but the residual shows that the model does not explain the voxel. */
  POOR_FIT(1),
  /** No line stands above the noise: the automatic mask. */
  EMPTY(2),
  /** Outside the user's mask or ROI. */
  MASKED(3),
  ZERO(4),
  NOT_FINITE(5),
  FAILED(6),
  /** Fitted, but the B0 shift is in doubt, and with it the names of the lines. */
  FIELD_IN_DOUBT(7);

  private final int code;
  private final String label = name().toLowerCase(Locale.ROOT);

  Status(int code) {
    this.code = code;
  }

  /** Whether a voxel of this status has lines. */
  public boolean hasLines() {
    return this == OK || this == POOR_FIT || this == FIELD_IN_DOUBT;
  }

  /** The value in the status map. */
  public int code() {
    return code;
  }

  /** The word in result files. */
  public String label() {
    return label;
  }
}
