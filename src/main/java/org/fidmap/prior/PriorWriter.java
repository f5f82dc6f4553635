package org.fidmap.prior;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fidmap.text.Csv;

/** Writes lines as a table with no ties, to edit and reuse. */
public final class PriorWriter {
  private static final MathContext DIGITS = new MathContext(6);

  /** One line's starts and bounds, in ppm and Hz. */
  public record Column(
      String name, double amplitude, double ppm, Range ppms, double width, Range widths) {}

  private PriorWriter() {}

  /** The CSV text. Columns beyond what a table may hold are left out. */
  public static String text(List<String> comments, String nucleus, List<Column> all) {
    List<Column> columns = all.subList(0, Math.min(all.size(), PriorParser.MOST_LINES));
    StringBuilder text = new StringBuilder();
    for (String comment : comments) {
      text.append(Csv.quoted("# " + comment)).append('\n');
    }
    text.append(Csv.quoted("# " + PriorParser.NUCLEUS + ": " + nucleus)).append('\n');
    row(text, "Index", columns, column -> harmless(column.name()));
    row(text, PriorParser.STARTS, columns, column -> "");
    row(text, Quantity.AMPLITUDE.label(), columns, column -> number(column.amplitude()));
    row(text, Quantity.SHIFT.label(), columns, column -> number(column.ppm()));
    row(text, Quantity.WIDTH.label(), columns, column -> number(column.width()));
    row(text, Quantity.PHASE.label(), columns, column -> "0");
    row(text, Quantity.SHAPE.label(), columns, column -> "0");
    row(text, PriorParser.BOUNDS, columns, column -> "");
    row(text, Quantity.AMPLITUDE.label(), columns, column -> "(0,");
    row(text, Quantity.SHIFT.label(), columns, column -> bounds(column.ppms()));
    row(text, Quantity.WIDTH.label(), columns, column -> bounds(column.widths()));
    row(text, Quantity.PHASE.label(), columns, column -> "(-180, 180)");
    row(text, Quantity.SHAPE.label(), columns, column -> "(0, 1)");
    return text.toString();
  }

  private static void row(
      StringBuilder text, String label, List<Column> columns, Function<Column, String> cell) {
    List<String> cells = new ArrayList<>(List.of(label));
    for (Column column : columns) {
      cells.add(Csv.quoted(cell.apply(column)));
    }
    text.append(String.join(",", cells)).append('\n');
  }

  /** A spreadsheet would run a name that starts like a formula. */
  private static String harmless(String name) {
    return "=+-@#'".indexOf(name.charAt(0)) >= 0 ? "_" + name : name;
  }

  private static String bounds(Range range) {
    return "(" + number(range.low()) + ", " + number(range.high()) + ")";
  }

  private static String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
