package org.fidmap.option;

import java.util.List;

/** What the voxels hold, for corrected concentrations, and how much of them was excited. */
public final class ConcentrationOptions {
  public static final Option<String> GREY_MATTER =
      Option.text(
          "grey-matter",
          "Grey matter map",
          "A NIfTI map of the probability of grey matter in the anatomy's space, such as FAST's pve_1 or SPM's c1. It goes with the next two.",
          Option.Kind.FILE);
  public static final Option<String> WHITE_MATTER =
      Option.text(
          "white-matter",
          "White matter map",
          "The same for white matter, such as pve_2 or c2.",
          Option.Kind.FILE);
  public static final Option<String> CSF =
      Option.text("csf", "CSF map", "The same for CSF, such as pve_0 or c3.", Option.Kind.FILE);
  public static final Option<String> RELAXATION_TIMES =
      Option.text(
          "relaxation-times",
          "Relaxation times",
          "A CSV table with the columns name, t1_s and t2_s, whose rows replace the built-in ones for corrected concentrations.",
          Option.Kind.FILE);
  public static final Option<Double> MIN_EXCITED =
      Option.number(
          "min-excited",
          "Least share excited",
          "Fit only voxels of which at least this share lies in the header's excited volume.",
          "",
          0.01,
          1);

  /** They belong to one person, so a batch does not take them. */
  public static final List<Option<String>> TISSUE_MAPS = List.of(GREY_MATTER, WHITE_MATTER, CSF);

  public static final List<Option<?>> ALL =
      List.of(GREY_MATTER, WHITE_MATTER, CSF, RELAXATION_TIMES, MIN_EXCITED);

  private ConcentrationOptions() {}

  /** The settings without the maps of one person. */
  public static Settings withoutTissueMaps(Settings settings) {
    return settings.with(GREY_MATTER, "").with(WHITE_MATTER, "").with(CSF, "");
  }
}
