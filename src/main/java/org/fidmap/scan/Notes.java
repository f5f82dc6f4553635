package org.fidmap.scan;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the user should know of a scan or a fit, in whole sentences.
 *
 * @param steps what was done, in order
 * @param warnings what may be wrong
 */
public record Notes(List<String> steps, List<String> warnings) {
  public static final Notes NONE = new Notes(List.of(), List.of());

  public Notes {
    steps = List.copyOf(steps);
    warnings = List.copyOf(warnings);
  }

  public Notes step(String sentence) {
    return plus(new Notes(List.of(sentence), List.of()));
  }

  public Notes warning(String sentence) {
    return plus(new Notes(List.of(), List.of(sentence)));
  }

  public Notes plus(Notes later) {
    return new Notes(
        Stream.concat(steps.stream(), later.steps.stream()).toList(),
        Stream.concat(warnings.stream(), later.warnings.stream()).distinct().toList());
  }
}
