package org.fidmap.option;

import java.util.List;
import java.util.stream.Stream;

/** The options of a fit, gathered. */
public final class Options {
  /** Every option that shapes a result, as settings.json records them. */
  public static final List<Option<?>> RECORDED =
      Stream.of(
              ScanOptions.ALL,
              PreparationOptions.ALL,
              FitOptions.ALL,
              PriorOptions.ALL,
              BasisOptions.ALL,
              ConcentrationOptions.ALL)
          .flatMap(List::stream)
          .toList();

  /** Every option that a fit takes. */
  public static final List<Option<?>> FIT =
      Stream.concat(RunOptions.ALL.stream(), RECORDED.stream()).toList();

  private Options() {}
}
