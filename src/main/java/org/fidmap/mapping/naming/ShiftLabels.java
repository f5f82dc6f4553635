package org.fidmap.mapping.naming;

import java.util.Set;
import org.fidmap.mapping.Role;
import org.fidmap.text.Numbers;

/** Names for lines that no table knows. */
public final class ShiftLabels {
  private static final String UNIT = "ppm";

  private ShiftLabels() {}

  /** A name by shift, with as many decimals as it takes to be new. It joins those taken. */
  public static LineLabel byShift(double ppm, Role role, Set<String> taken) {
    String prefix = role == Role.BASELINE || role == Role.LIPID ? role.label() + "_" : "";
    for (int attempt = 0; ; attempt++) {
      String name = prefix + Numbers.decimal(ppm, 2 + attempt) + UNIT;
      if (taken.add(name)) {
        return new LineLabel(name, role);
      }
    }
  }

  static boolean isByShift(String name) {
    return name.endsWith(UNIT)
        && name.length() > UNIT.length()
        && Character.isDigit(name.charAt(name.length() - UNIT.length() - 1));
  }
}
