package org.fidmap.scan;

import java.util.List;

/**
 * An axis of a scan beyond space and time.
 *
 * @param tag its name in NIfTI-MRS, such as {@code DIM_COIL} or {@code DIM_EDIT}
 * @param info free words on its meaning, as in NIfTI-MRS's {@code dim_5_info}; may be empty
 * @param header the JSON of NIfTI-MRS's {@code dim_5_header}, without free text; may be empty
 */
public record ExtraAxis(String tag, int size, String info, String header) {
  public static final String COIL = "DIM_COIL";
  public static final String REPEAT = "DIM_DYN";

  /** Two frames: the signal, then its water reference. */
  public static final ExtraAxis SIGNAL_AND_WATER =
      new ExtraAxis("DIM_USER_0", 2, "signal, water reference");

  public ExtraAxis(String tag, int size, String info) {
    this(tag, size, info, "");
  }

  public ExtraAxis(String tag, int size) {
    this(tag, size, "");
  }

  /** The number of combinations of these axes. */
  public static int frames(List<ExtraAxis> axes) {
    int frames = 1;
    for (ExtraAxis axis : axes) {
      frames *= axis.size();
    }
    return frames;
  }
}
