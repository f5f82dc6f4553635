package org.fidmap.fiji.view;

import java.util.List;
import org.fidmap.fiji.view.map.Hiding;
import org.fidmap.io.render.Figures;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;

/** {@link Hiding} as the options of a command. */
final class HidingOptions {
  private static final Option<Double> MAX_SD =
      Option.number(
          "max-sd",
          "Hide above this SD (%)",
          "Leave out voxels where the SD of the line's amplitude, or of the derived value, is a larger percentage of it.",
          "",
          0,
          10000);
  private static final Option<Double> MAX_RESIDUAL =
      Option.number(
          "max-residual",
          "Hide above this residual",
          "Leave out voxels where the residual's power over that of the noise is larger.",
          "",
          0,
          1000000);
  private static final Option<Boolean> POOR_FITS =
      Option.flag(
          "hide-poor-fits", "Hide poor fits", "Leave out voxels that are flagged as poor fits.");

  static final List<Option<?>> ALL = List.of(MAX_SD, MAX_RESIDUAL, POOR_FITS);

  private HidingOptions() {}

  static Hiding read(Settings settings) {
    return new Hiding(
        settings.find(MAX_SD).orElse(Hiding.NO_LIMIT),
        settings.find(MAX_RESIDUAL).orElse(Hiding.NO_LIMIT),
        settings.get(POOR_FITS));
  }

  static Settings write(Hiding hiding) {
    return Settings.DEFAULTS
        .with(MAX_SD, text(hiding.maxSdPercent()))
        .with(MAX_RESIDUAL, text(hiding.maxResidual()))
        .with(POOR_FITS, Boolean.toString(hiding.poorFits()));
  }

  private static String text(double limit) {
    return limit == Hiding.NO_LIMIT ? "" : Figures.significant(limit, 6);
  }
}
