package org.fidmap.fiji;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.fiji.host.OptionDialog;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.ScanOptions;

/**
 * How dialogs arrange the options of a fit: a few in view, the rest on tabs behind "More". An
 * option that is in none of these lists lands on the last tab.
 */
final class FitFields {

  private static final List<Option<?>> USUAL =
      List.of(
          BasisOptions.BASIS,
          PriorOptions.PRIOR,
          PreparationOptions.WATER_REFERENCE,
          FitOptions.CLASSES,
          FitOptions.MIN_PPM,
          FitOptions.MAX_PPM);

  /** These scale to water, so they stand beside the tissue's maps. */
  private static final List<Option<?>> WATER_SCALING =
      List.of(PriorOptions.WATER_MM, PriorOptions.RELAXATION_FACTOR, PriorOptions.PROTONS);

  private FitFields() {}

  static void add(OptionDialog dialog, List<Option<?>> offered) {
    List<Option<?>> tissue = new ArrayList<>(ConcentrationOptions.ALL);
    tissue.addAll(WATER_SCALING);
    dialog
        .add(among(offered, USUAL))
        .more("Lines", among(offered, without(FitOptions.ALL, List.of(FitOptions.RECORD_PATHS))))
        .more("Ties, ratios", among(offered, without(PriorOptions.ALL, WATER_SCALING)))
        .more("Tissue", among(offered, tissue))
        .more("Scan", among(offered, ScanOptions.ALL))
        .more("Preparation", among(offered, PreparationOptions.ALL))
        .more(offered);
  }

  private static List<Option<?>> without(List<Option<?>> topic, List<Option<?>> others) {
    return topic.stream().filter(option -> !others.contains(option)).toList();
  }

  private static List<Option<?>> among(List<Option<?>> offered, List<Option<?>> topic) {
    return topic.stream().filter(offered::contains).toList();
  }
}
