package org.fidmap.io.result;

import java.util.Arrays;
import org.fidmap.signal.InputException;

/** A list of correlations as one cell of correlations.csv, such as {@code [0.5 -0.01234 0]}. */
final class CorrelationText {

  private static final int STEPS = 100_000;

  private CorrelationText() {}

  /** A result has millions of these, and Java's own formatting would take most of its writing. */
  static String format(double[] correlations) {
    StringBuilder text = new StringBuilder(2 + 9 * correlations.length).append('[');
    for (int i = 0; i < correlations.length; i++) {
      int steps = (int) Math.round(STEPS * Math.abs(correlations[i]));
      text.append(i == 0 ? "" : " ").append(correlations[i] < 0 ? "-" : "").append(steps / STEPS);
      int rest = steps % STEPS;
      text.append(rest == 0 ? "" : ".");
      for (int unit = STEPS / 10; rest > 0; rest %= unit, unit /= 10) {
        text.append(rest / unit);
      }
    }
    return text.append(']').toString();
  }

  static double[] parse(String cell) {
    if (cell.startsWith("[") && cell.endsWith("]")) {
      String list = cell.substring(1, cell.length() - 1);
      try {
        double[] values =
            list.isEmpty()
                ? new double[0]
                : Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
        if (Arrays.stream(values).allMatch(value -> Math.abs(value) <= 1)) {
          return values;
        }
      } catch (NumberFormatException e) {
        throw new InputException("'" + cell + "' is no list of correlations", e);
      }
    }
    throw new InputException("'" + cell + "' is no list of correlations");
  }
}
