package org.fidmap.signal;

import java.util.Locale;

/** The name for the order of a line's decay polynomial. */
public enum LineClass {
  SINUSOID(0),
  LORENTZIAN(1),
  VOIGT(2),
  CUBIC(3);

  /** The highest order that has a name. */
  public static final int MAX_ORDER = 3;

  private static final LineClass[] BY_ORDER = values();

  private final int order;
  private final String label;

  LineClass(int order) {
    this.order = order;
    this.label = name().toLowerCase(Locale.ROOT);
  }

  public static LineClass ofOrder(int order) {
    return BY_ORDER[order];
  }

  /** The class with this label, in any case. */
  public static LineClass ofLabel(String label) {
    for (LineClass candidate : BY_ORDER) {
      if (candidate.label.equalsIgnoreCase(label)) {
        return candidate;
      }
    }
    throw new InputException(
        "'" + label + "' is no line class; use sinusoid, lorentzian, voigt or cubic");
  }

  /** The number of decay terms. */
  public int order() {
    return order;
  }

  /** The word in options and result files. */
  public String label() {
    return label;
  }
}
