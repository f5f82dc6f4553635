package org.fidmap.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.InputException;

/** Reads a table as any spreadsheet saves it: split by commas, semicolons, tabs or bars. */
public final class Csv {
  /** The comma comes last, because it is also a decimal mark. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final String DECLARATION = "sep=";

  /**
   * One row, with trimmed cells.
   *
   * @param number its number in a spreadsheet, from 1
   */
  public record Row(int number, List<String> cells) {
    public Row {
      cells = List.copyOf(cells);
    }

    /** The cell of a zero-based column; empty where the row has no such column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  private final String text;
  private final char delimiter;
  private int at;
  private boolean unclosedQuote;

  private Csv(String text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /**
   * The rows of a file that are not empty. Titles and comments are rows like any other.
   *
   * @throws InputException naming the file, if it is unreadable or no table
   */
  public static List<Row> read(Path file) {
    try {
      return parse(TextDecoding.read(file));
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  /** The rows that are not empty, of text from {@link TextDecoding}. */
  public static List<Row> parse(String text) {
    if (text.indexOf('\0') >= 0) {
      throw new InputException("this is not text; save the table as CSV");
    }
    int declared = DECLARATION.length();
    boolean declares =
        text.regionMatches(true, 0, DECLARATION, 0, declared)
            && text.startsWith("\n", declared + 1);
    Csv csv =
        declares
            ? new Csv(text.substring(declared + 2), text.charAt(declared))
            : new Csv(text, likeliestDelimiter(text));
    List<Row> rows = csv.rows();
    if (csv.unclosedQuote) {
      throw new InputException("a quotation mark is never closed; close or remove it");
    }
    return rows;
  }

  /** A cell as it is written: in quotes if any delimiter would split it or trimming change it. */
  public static String quoted(String cell) {
    boolean quoted = !cell.equals(cell.strip());
    for (int i = 0; i < cell.length(); i++) {
      quoted |= ",;|\"\t\r\n".indexOf(cell.charAt(i)) >= 0;
    }
    return quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** The delimiter that splits most rows; titles and comments may hold any of them. */
  private static char likeliestDelimiter(String text) {
    char best = ',';
    int most = 0;
    for (char delimiter : DELIMITERS) {
      int split = 0;
      if (text.indexOf(delimiter) >= 0) {
        for (Row row : new Csv(text, delimiter).rows()) {
          split += !row.cell(0).startsWith("#") && hasLaterCell(row) ? 1 : 0;
        }
      }
      if (2 * split > 3 * most) {
        best = delimiter;
        most = split;
      }
    }
    return best;
  }

  private static boolean hasLaterCell(Row row) {
    return row.cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty());
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int number = 1; at < text.length(); number++) {
      List<String> cells = new ArrayList<>();
      boolean more = true;
      while (more) {
        cells.add(cell());
        more = at < text.length() && text.charAt(at) == delimiter;
        at++;
      }
      // A table that was copied from a page may have brought its code fence along.
      if (cells.stream().anyMatch(cell -> !cell.isEmpty()) && !cells.get(0).startsWith("```")) {
        rows.add(new Row(number, cells));
      }
    }
    return rows;
  }

  private String cell() {
    while (!atCellEnd() && Numbers.isBlank(text.charAt(at))) {
      at++;
    }
    StringBuilder cell = new StringBuilder();
    if (text.startsWith("\"", at)) {
      appendQuoted(cell);
    }
    while (!atCellEnd()) {
      cell.append(text.charAt(at++));
    }
    return Numbers.trim(cell.toString());
  }

  private void appendQuoted(StringBuilder cell) {
    for (at++; at < text.length(); at++) {
      if (text.charAt(at) == '"') {
        at++;
        if (!text.startsWith("\"", at)) {
          return;
        }
      }
      cell.append(text.charAt(at));
    }
    unclosedQuote = true;
  }

  private boolean atCellEnd() {
    return at >= text.length() || text.charAt(at) == delimiter || text.charAt(at) == '\n';
  }
}
