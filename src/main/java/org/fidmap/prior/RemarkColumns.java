package org.fidmap.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.fidmap.text.Csv.Row;

/** Takes out the columns in which a table's author keeps remarks. */
final class RemarkColumns {
  private static final Pattern TITLE =
      Pattern.compile(
          "(?iu)(remark|comment|note|description|remarque|commentaire"
              + "|comentario|kommentar|bemerkung|anmerkung)(s|en?)?\\W*");

  /** A line may be called so too, and then has values. */
  private static final Pattern DOUBTFUL_TITLE =
      Pattern.compile("(?i)(source|reference|unit|info)s?\\W*");

  /** What an unquoted comma leaves of a number or of bounds. */
  private static final Pattern FRAGMENT =
      Pattern.compile("(?i)([-+\\u2212\\d\\h.,;()]|(?<=\\d)e|inf|none)+");

  private RemarkColumns() {}

  /**
   * The rows without their remarks. A column holds remarks if its title says so or it has none, and
   * no cell of it looks like a value, which a stray comma may have pushed there.
   *
   * @param rows the row of the lines' names, then all below it
   * @param labels the column of the rows' labels
   */
  static List<Row> removed(List<Row> rows, int labels) {
    Row names = rows.get(0);
    List<Integer> remarks = new ArrayList<>();
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    for (int column = width - 1; column > labels; column--) {
      int at = column;
      if ((names.cell(at).isEmpty()
              || DOUBTFUL_TITLE.matcher(names.cell(at)).matches()
              || isTitle(names.cell(at)))
          && rows.stream().skip(1).noneMatch(row -> isValue(row.cell(at), names))) {
        remarks.add(at);
      }
    }
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(row.cells());
      for (int column : remarks) {
        if (column < cells.size()) {
          cells.remove(column);
        }
      }
      if (kept.isEmpty() || cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        kept.add(new Row(row.number(), cells));
      }
    }
    return kept;
  }

  static boolean isTitle(String name) {
    return TITLE.matcher(name).matches();
  }

  private static boolean isValue(String cell, Row names) {
    return FRAGMENT.matcher(cell).matches()
        || names.cells().stream().anyMatch(name -> !name.isEmpty() && isTie(cell, name));
  }

  private static boolean isTie(String cell, String name) {
    return cell.matches(
        "(?i)[-=\\d.*\\h]*" + Pattern.quote(name) + "\\h*([-+*/][-+*/\\d.,\\h]+\\p{L}*)?");
  }
}
