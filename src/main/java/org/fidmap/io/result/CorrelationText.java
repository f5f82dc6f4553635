package org.fidmap.io.result;

import java.util.Arrays;
import org.fidmap.signal.InputException;

/** A list of correlations as one cell of correlations.csv, such as {@code [0.5 -0.01234 0]}. */
final class CorrelationText {

  private static final int STEPS = 100_000;

  private CorrelationText() {}

  /** A result has millions of these, and Java's own formatting would take most of its writing. */
  static String format(double[] correlations) {
    char[] text = new char[2 + 9 * correlations.length];
    int at = 0;
    text[at++] = '[';
    for (double correlation : correlations) {
      int steps = (int) (STEPS * Math.min(1, Math.abs(correlation)) + 0.5);
      if (at > 1) {
        text[at++] = ' ';
      }
      if (correlation < 0) {
        text[at++] = '-';
      }
      text[at++] = (char) ('0' + steps / STEPS);
      int rest = steps % STEPS;
      if (rest > 0) {
        text[at++] = '.';
      }
      for (; rest > 0; rest = 10 * rest % STEPS) {
        text[at++] = (char) ('0' + 10 * rest / STEPS);
      }
    }
    text[at++] = ']';
    return new String(text, 0, at);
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
