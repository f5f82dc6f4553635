package org.fidmap.prior;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;
import org.fidmap.text.Csv.Row;
import org.fidmap.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the CSV layout of pyAMARES: a column for each line, its starts above its bounds. */
final class PriorParser {
  static final String NUCLEUS = "nucleus";
  static final String PHASE = "phase";
  static final String RATIO_TO = "ratio-to";
  static final String STARTS = "Initial Values";
  static final String BOUNDS = "Bounds";
  static final int MOST_LINES = 200;

  private static final Pattern REMARK =
      Pattern.compile("(?i)\\W*#\\h*(nucleus|phase|ratio-to)\\h*:\\h*(\\S+)");
  private static final Pattern COMMENT = Pattern.compile("(?s)['\"]?\\h*#(?![A-Z/0]+[!?]$|N/A$).*");
  private static final int LONGEST_NAME = 60;
  private static final int LONGEST_CELL = 200;
  private static final double USUAL_WIDTH_HZ = 10;
  private static final Row NO_ROW = new Row(0, List.of());

  private final String source;
  private final List<String> names = new ArrayList<>();
  private final Map<Quantity, Row> starts = new EnumMap<>(Quantity.class);
  private final Map<Quantity, Row> bounds = new EnumMap<>(Quantity.class);
  private final Map<String, String> remarks = new HashMap<>();
  private int labels;

  private PriorParser(String source) {
    this.source = source;
  }

  /** The table in these rows. Refusals name the source, the row and the column. */
  static PriorTable parse(String source, List<Row> rows) {
    PriorParser parser = new PriorParser(source);
    parser.sort(parser.withoutComments(rows));
    Map<Quantity, List<Cell>> cells = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      cells.put(quantity, parser.cells(quantity));
    }
    return new PriorTable(source, parser.names, cells, parser.remarks);
  }

  /** A comment runs to the end of its row. A spreadsheet's #NAME? is an error, and no comment. */
  private List<Row> withoutComments(List<Row> rows) {
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      int end = 0;
      while (end < row.cells().size() && !COMMENT.matcher(row.cell(end)).matches()) {
        end++;
      }
      Matcher remark = REMARK.matcher(row.cell(end));
      if (remark.matches()) {
        remarks.put(remark.group(1).toLowerCase(Locale.ROOT), remark.group(2));
      }
      while (end > 0 && row.cell(end - 1).isEmpty()) {
        end--;
      }
      if (end > 0) {
        kept.add(new Row(row.number(), row.cells().subList(0, end)));
      }
    }
    return kept;
  }

  private void sort(List<Row> rows) {
    int heading = 1;
    while (heading < rows.size() && columnOf(rows.get(heading), STARTS) < 0) {
      heading++;
    }
    if (heading >= rows.size()) {
      throw new InputException(
          source
              + ": no prior-knowledge table: it needs a row 'Index' with the lines' names, then a row '"
              + STARTS
              + "'. The prior.csv of any result folder shows the layout");
    }
    labels = columnOf(rows.get(heading), STARTS);
    List<Row> table = RemarkColumns.removed(rows.subList(heading - 1, rows.size()), labels);
    readNames(table.get(0));
    Map<Quantity, Row> section = starts;
    for (Row row : table.subList(2, table.size())) {
      if (same(row.cell(labels), BOUNDS)) {
        section = bounds;
      } else if (section.put(quantityOf(row), row) != null) {
        throw refusal(
            row,
            -1,
            "a second row '"
                + row.cell(labels)
                + "'; remove one, or put a row 'Bounds' between them");
      } else if (row.cells().size() > labels + 1 + names.size()) {
        throw refusal(
            row,
            row.cells().size() - labels - 2,
            "a value under no name; a cell that holds a comma needs quotation marks");
      }
    }
    if (!starts.containsKey(Quantity.SHIFT)) {
      throw new InputException(source + ": no row 'chemicalshift' under '" + STARTS + "'; add it");
    }
  }

  private void readNames(Row row) {
    int count = row.cells().size() - labels - 1;
    if (count < 1 || count > MOST_LINES) {
      throw refusal(row, -1, "this row must name 1 to " + MOST_LINES + " lines");
    }
    for (int line = 0; line < count; line++) {
      String name = row.cell(labels + 1 + line);
      if (name.isEmpty()
          || name.length() > LONGEST_NAME
          || Numbers.parse(name).isPresent()
          || name.chars().anyMatch(Character::isISOControl)) {
        throw refusal(
            row,
            line,
            "a line needs a name of up to " + LONGEST_NAME + " characters that is not a number");
      }
      if (RemarkColumns.isTitle(name)) {
        throw refusal(
            row,
            line,
            "this column of remarks holds a value; a cell that holds a comma needs quotation marks");
      }
      if (names.contains(name)) {
        throw refusal(
            row,
            line,
            "the name " + name + " is taken; number a multiplet's members, as in " + name + "2");
      }
      names.add(name);
    }
  }

  private Quantity quantityOf(Row row) {
    for (Quantity quantity : Quantity.values()) {
      if (same(row.cell(labels), quantity.label())) {
        return quantity;
      }
    }
    throw refusal(
        row,
        -1,
        "unknown name '"
            + row.cell(labels)
            + "'; the rows are amplitude, chemicalshift, linewidth, phase and g");
  }

  private List<Cell> cells(Quantity quantity) {
    Row startRow = starts.getOrDefault(quantity, NO_ROW);
    Row boundsRow = bounds.getOrDefault(quantity, startRow);
    List<Cell> cells = new ArrayList<>();
    for (int line = 0; line < names.size(); line++) {
      Row reading = boundsRow;
      try {
        Range range =
            possible(
                quantity, CellSyntax.bounds(text(bounds.getOrDefault(quantity, NO_ROW), line)));
        reading = startRow;
        cells.add(cell(quantity, text(startRow, line), range, place(boundsRow, line)));
      } catch (InputException e) {
        throw refusal(reading, line, String.valueOf(e.getMessage()));
      }
    }
    for (int line = 0; line < cells.size(); line++) {
      refuseCircle(cells, line, startRow);
    }
    return cells;
  }

  private Cell cell(Quantity quantity, String text, Range range, String boundsPlace) {
    OptionalDouble number = Numbers.parse(text);
    @Nullable Tie tie =
        text.isEmpty() || number.isPresent() ? null : CellSyntax.tie(text, quantity, names);
    if (range.isPoint()) {
      return new Cell(range.low(), null, range, boundsPlace);
    }
    double start =
        switch (quantity) {
          case AMPLITUDE -> number.orElse(1);
          case SHIFT -> number.orElse(tie == null ? (range.low() + range.high()) / 2 : 0);
          case WIDTH -> number.orElse(USUAL_WIDTH_HZ);
          case PHASE, SHAPE -> number.orElse(0);
        };
    if (!Double.isFinite(start)) {
      throw new InputException("a line needs a shift to start from, or both its bounds");
    }
    return new Cell(start, tie, range, boundsPlace);
  }

  private static Range possible(Quantity quantity, Range given) {
    if (quantity != Quantity.WIDTH && quantity != Quantity.SHAPE) {
      return given;
    }
    Range range =
        given.within(new Range(0, quantity == Quantity.SHAPE ? 1 : Double.POSITIVE_INFINITY));
    if (range.isEmpty()) {
      throw new InputException(
          "impossible bound: "
              + (quantity == Quantity.SHAPE ? "g lies between 0 and 1" : "a width is not negative")
              + ". A spreadsheet may have read (0,1) as a negative number; write (0, 1) with a space");
    }
    return range;
  }

  private void refuseCircle(List<Cell> cells, int line, Row row) {
    StringBuilder path = new StringBuilder(names.get(line));
    Tie tie = cells.get(line).tie();
    for (int steps = 0; tie != null && steps < cells.size(); steps++) {
      path.append(" -> ").append(names.get(tie.line()));
      if (tie.line() == line) {
        throw refusal(row, line, "circular tie " + path + "; give one of these lines a number");
      }
      tie = cells.get(tie.line()).tie();
    }
  }

  private String text(Row row, int line) {
    String text = row.cell(labels + 1 + line);
    if (text.length() > LONGEST_CELL) {
      throw new InputException("the cell is over " + LONGEST_CELL + " characters long");
    }
    return text;
  }

  private InputException refusal(Row row, int line, String cause) {
    return new InputException(source + ", " + place(row, line) + ": " + cause);
  }

  private String place(Row row, int line) {
    String label = line < 0 || row.cell(labels).isEmpty() ? "" : " (" + row.cell(labels) + ")";
    String name = line >= 0 && line < names.size() ? " (" + names.get(line) + ")" : "";
    return "row " + row.number() + label + ", column " + (labels + 2 + line) + name;
  }

  private static int columnOf(Row row, String label) {
    for (int column = 0; column < row.cells().size(); column++) {
      if (same(row.cell(column), label)) {
        return column;
      }
    }
    return -1;
  }

  private static boolean same(String text, String label) {
    return text.replaceAll("[\\h_]", "").equalsIgnoreCase(label.replace(" ", ""));
  }
}
