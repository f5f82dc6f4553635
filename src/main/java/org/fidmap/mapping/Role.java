package org.fidmap.mapping;

import java.util.Locale;

/** What a line stands for. */
public enum Role {
  /** A narrow line, named or not. */
  METABOLITE,
  /** A line that the prior lacks. */
  EXTRA,
  WATER,
  LIPID,
  /** A very broad line for macromolecules or distorted samples, or a line where tissue has none. */
  BASELINE;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The word in result files. */
  public String label() {
    return label;
  }
}
