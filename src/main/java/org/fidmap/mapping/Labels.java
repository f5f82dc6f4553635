package org.fidmap.mapping;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;

/** Names for lines that no table knows. */
final class Labels {
  private static final String UNIT = "ppm";

  private Labels() {}

  /** A name by shift, with as many decimals as it takes to be new. It joins those taken. */
  static Label byShift(double ppm, Role role, Set<String> taken) {
    String prefix = role == Role.BASELINE || role == Role.LIPID ? role.label() + "_" : "";
    for (int attempt = 0; ; attempt++) {
      String name = prefix + decimal(ppm, 2 + attempt) + UNIT;
      if (taken.add(name)) {
        return new Label(name, role);
      }
    }
  }

  static boolean isByShift(String name) {
    return name.endsWith(UNIT)
        && name.length() > UNIT.length()
        && Character.isDigit(name.charAt(name.length() - UNIT.length() - 1));
  }

  static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }
}
