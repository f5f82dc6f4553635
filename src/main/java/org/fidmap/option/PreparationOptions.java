package org.fidmap.option;

import java.util.List;

/** What happens to a scan before it is fitted. */
public final class PreparationOptions {
  public static final Option<Boolean> RAW =
      Option.flag(
          "raw",
          "Raw",
          "No preparation, water removal, baseline or automatic mask, and the whole band.");
  public static final Option<Boolean> AS_EXPORTED =
      Option.flag(
          "as-exported",
          "Keep filters",
          "Do not undo apodisation, first-order phasing or a constant offset that the scan was exported with.");
  public static final Option<Boolean> KEEP_FRAMES =
      Option.flag(
          "keep-frames",
          "Fit each repeat",
          "Fit each repeat as a frame of its own instead of averaging.");
  public static final Option<String> WATER_REFERENCE =
      Option.text(
          "water-reference",
          "Water reference",
          "An unsuppressed scan of the same grid, for coil weights, eddy-current correction and scaling.",
          Option.Kind.FILE);

  public static final List<Option<?>> ALL = List.of(RAW, AS_EXPORTED, KEEP_FRAMES, WATER_REFERENCE);

  private PreparationOptions() {}
}
