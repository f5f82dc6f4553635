package org.fidmap.io.format.storage;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.text.Numbers;

/** Splits a line of samples, whose delimiter may be anything and whose decimal mark a comma. */
public final class NumberRow {
  private NumberRow() {}

  /** The cells that are not empty, without quotes; none for a comment. */
  public static List<String> cells(String text) {
    // In "1,5, 2,5" only the comma before the blank splits.
    String line = text.indexOf('.') < 0 && text.indexOf('"') < 0 ? text.replace(", ", " ") : text;
    String delimiters = delimiters(line);
    List<String> cells = new ArrayList<>(4);
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : ' ';
      quoted ^= c == '"';
      boolean splits = delimiters.indexOf(Numbers.isBlank(c) && c != '\t' ? ' ' : c) >= 0;
      if (i == line.length() || (splits && !quoted)) {
        String cell = Numbers.trim(line.substring(start, i).replace("\"", ""));
        if (!cell.isEmpty()) {
          cells.add(cell);
        }
        start = i + 1;
      }
    }
    return !cells.isEmpty() && startsComment(cells.get(0)) ? List.of() : cells;
  }

  /** A spreadsheet's #N/A or #DIV/0! stands for a value, and its row must not vanish. */
  private static boolean startsComment(String cell) {
    return switch (cell.charAt(0)) {
      case '#' -> !cell.matches("#(N/A|NV|[A-Z/0]+[!?])");
      case '%', '!' -> true;
      default -> cell.startsWith("//");
    };
  }

  /** The cells as numbers, with NaN for what is none. */
  public static double[] values(List<String> cells) {
    double[] values = new double[cells.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Numbers.parse(cells.get(i)).orElse(Double.NaN);
    }
    return values;
  }

  public static boolean areNumbers(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return false;
      }
    }
    return values.length > 0;
  }

  private static String delimiters(String line) {
    if (line.indexOf(';') >= 0 || line.indexOf('|') >= 0) {
      return ";|\t";
    }
    boolean blanks = false;
    boolean commaSplits = line.indexOf('"') >= 0;
    for (int i = 0; i < line.length(); i++) {
      blanks |= Numbers.isBlank(line.charAt(i));
      commaSplits |=
          line.charAt(i) == ','
              && !(i + 1 < line.length() && Character.isDigit(line.charAt(i + 1)));
    }
    boolean pointIsMark = line.indexOf('.') >= 0 && line.indexOf('\t') < 0;
    return commaSplits || pointIsMark || !blanks ? ", \t" : " \t";
  }
}
