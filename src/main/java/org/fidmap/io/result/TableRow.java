package org.fidmap.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fidmap.signal.InputException;
import org.fidmap.text.Csv;
import org.fidmap.text.FileFaults;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextLines;
import org.jspecify.annotations.Nullable;

/** A row of one of a result's tables, whose cells are found by their column's name. */
final class TableRow {
  private static final int LONGEST_ROW = 1 << 16;
  private static final int FEWEST_DIGITS = 7;

  private final Map<String, Integer> columns;
  private final Csv.Row row;

  private TableRow(Map<String, Integer> columns, Csv.Row row) {
    this.columns = columns;
    this.row = row;
  }

  /** Reads a table of any size a row at a time. An error of the reader gets the file and row. */
  static void forEach(Path file, Consumer<TableRow> reader) {
    try (TextLines lines = new TextLines(file)) {
      try {
        readRows(lines, reader);
      } catch (InputException e) {
        throw damaged(file, "row " + lines.number() + ": " + e.getMessage());
      }
    } catch (IOException e) {
      throw FileFaults.unreadable(file, e);
    }
  }

  static InputException damaged(Path file, String cause) {
    return new InputException(file + ": " + cause + "; restore the file or fit the scan again");
  }

  String text(String column) {
    // Names recur in every voxel.
    return CellText.decode(cell(column)).intern();
  }

  /** NaN for an empty cell, which is how some programs save NaN. */
  double number(String column) {
    String cell = cell(column);
    return Numbers.parse(cell).orElseGet(() -> notFinite(column, cell));
  }

  /** The same, and NaN if the column is missing, as in a result of an earlier version. */
  double numberOrNaN(String column) {
    return columns.containsKey(column) ? number(column) : Double.NaN;
  }

  /** A whole number from 0 to below the limit. */
  int whole(String column, int limit) {
    double value = number(column);
    if (!(value >= 0 && value < limit && value == Math.rint(value))) {
      throw impossible(column, cell(column));
    }
    return (int) value;
  }

  <T> T choice(String column, T[] choices, Function<T, String> label) {
    String cell = cell(column);
    for (T choice : choices) {
      if (label.apply(choice).equalsIgnoreCase(cell)) {
        return choice;
      }
    }
    throw impossible(column, cell);
  }

  /** Whether a number has decimals, yet far fewer digits than were written. */
  boolean isRounded(String column) {
    String cell = cell(column);
    int digits = 0;
    boolean decimals = false;
    for (int i = 0; i < cell.length() && !Character.isLetter(cell.charAt(i)); i++) {
      char c = cell.charAt(i);
      digits += Character.isDigit(c) && (digits > 0 || c != '0') ? 1 : 0;
      decimals |= c == '.' || c == ',';
    }
    return decimals && digits < FEWEST_DIGITS;
  }

  private String cell(String column) {
    Integer index = columns.get(column);
    if (index == null) {
      throw new InputException("the column " + column + " is missing");
    }
    return row.cell(index);
  }

  private static double notFinite(String column, String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "", "nan", "na" -> Double.NaN;
      case "infinity", "inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> throw impossible(column, cell);
    };
  }

  private static InputException impossible(String column, String cell) {
    return new InputException(column + " cannot be '" + cell + "'");
  }

  private static void readRows(TextLines lines, Consumer<TableRow> reader) throws IOException {
    Map<String, Integer> columns = Map.of();
    String dialect = "";
    while (!columns.containsKey("frame")) {
      String heading = lines.next();
      if (heading == null) {
        throw new InputException("there is no heading with the columns x, y, z and frame");
      }
      dialect = "sep=" + delimiter(heading) + "\n";
      columns = columns(Csv.parse(dialect + heading));
    }
    for (String text = wholeRow(lines); text != null; text = wholeRow(lines)) {
      for (Csv.Row row : Csv.parse(dialect + text)) {
        reader.accept(new TableRow(columns, row));
      }
    }
  }

  private static char delimiter(String heading) {
    for (char delimiter : new char[] {'\t', ';', '|'}) {
      if (heading.indexOf(delimiter) >= 0) {
        return delimiter;
      }
    }
    return ',';
  }

  private static Map<String, Integer> columns(List<Csv.Row> heading) {
    Map<String, Integer> columns = new HashMap<>();
    for (Csv.Row row : heading) {
      for (int i = 0; i < row.cells().size(); i++) {
        columns.putIfAbsent(row.cell(i).toLowerCase(Locale.ROOT), i);
      }
    }
    return columns;
  }

  /** A quoted cell may run over several lines. */
  private static @Nullable String wholeRow(TextLines lines) throws IOException {
    String text = lines.next();
    while (text != null && text.length() < LONGEST_ROW && hasOpenQuote(text)) {
      String more = lines.next();
      if (more == null) {
        break;
      }
      text = text + "\n" + more;
    }
    return text;
  }

  private static boolean hasOpenQuote(String text) {
    boolean open = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      open = !open;
    }
    return open;
  }
}
