package org.fidmap.cli;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.option.Option;

/**
 * What a subcommand takes, and its help.
 *
 * @param synopsis what follows the name in the first line of the help
 * @param examples whole command lines
 */
record Usage(
    String name,
    String synopsis,
    String summary,
    List<Operand> operands,
    List<Section> sections,
    List<String> examples) {

  /**
   * An argument that is known by its position.
   *
   * @param rest whether it takes all further arguments, which may be none
   */
  record Operand(String name, String help, boolean rest) {
    Operand(String name, String help) {
      this(name, help, false);
    }
  }

  /** Options under one heading. */
  record Section(String heading, List<Option<?>> options) {
    Section without(Option<?> unwanted) {
      List<Option<?>> kept = new ArrayList<>();
      for (Option<?> option : options) {
        if (!option.key().equals(unwanted.key())) {
          kept.add(option);
        }
      }
      return new Section(heading, kept);
    }
  }
}
