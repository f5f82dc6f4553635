package org.fidmap.fiji;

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

  private FitFields() {}

  static void add(OptionDialog dialog, List<Option<?>> offered) {
    dialog
        .add(among(offered, USUAL))
        .more("Lines", among(offered, FitOptions.ALL))
        .more("Ties, ratios", among(offered, PriorOptions.ALL))
        .more("Tissue", among(offered, ConcentrationOptions.ALL))
        .more("Scan", among(offered, ScanOptions.ALL))
        .more("Preparation", among(offered, PreparationOptions.ALL))
        .more(offered);
  }

  private static List<Option<?>> among(List<Option<?>> offered, List<Option<?>> topic) {
    return topic.stream().filter(offered::contains).toList();
  }
}
