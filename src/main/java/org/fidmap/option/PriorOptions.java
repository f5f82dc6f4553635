package org.fidmap.option;

import java.util.List;

/** Prior knowledge, ties and derived maps. */
public final class PriorOptions {
  public static final Option<String> PRIOR =
      Option.text(
          "prior",
          "Prior knowledge",
          "A prior-knowledge table in the CSV layout of pyAMARES.",
          Option.Kind.FILE);
  public static final Option<Boolean> NO_EXTRA_LINES =
      Option.flag(
          "no-extra-lines", "No extra lines", "Do not search for lines that the prior lacks.");

  public static final List<Option<?>> ALL = List.of(PRIOR, NO_EXTRA_LINES);

  private PriorOptions() {}
}
