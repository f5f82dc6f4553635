package org.fidmap.io.format;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fidmap.io.format.header.Nuclei;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.setup.NameTable;
import org.fidmap.signal.InputException;
import org.fidmap.text.CodePages;
import org.fidmap.text.Csv;
import org.fidmap.text.FileFaults;
import org.fidmap.text.Numbers;

/**
 * Reads a user's table of line names: name, ppm, and optionally nucleus, tolerance_ppm, weight,
 * role.
 */
public final class NameTableFile {
  private static final List<String> COLUMNS =
      List.of("name", "ppm", "nucleus", "tolerance_ppm", "weight", "role");
  private static final List<Role> ROLES =
      List.of(Role.METABOLITE, Role.WATER, Role.LIPID, Role.BASELINE);
  private static final double DEFAULT_WEIGHT = 0.5;
  private static final int MOST_NAMES = 1000;

  private final List<String> titles;
  private final String nucleus;

  private NameTableFile(List<String> titles, String nucleus) {
    this.titles = titles;
    this.nucleus = nucleus;
  }

  /**
   * The names for one nucleus: the rows that name it, or name none.
   *
   * @throws InputException naming the file, and the row and column of a bad cell
   */
  public static NameTable read(Path file, String nucleus) {
    List<Csv.Row> rows = Csv.read(file);
    try {
      for (int i = 0; i < rows.size(); i++) {
        List<String> titles = rows.get(i).cells().stream().map(NameTableFile::title).toList();
        if (titles.contains("name") && titles.contains("ppm")) {
          NameTable table =
              new NameTableFile(titles, nucleus).table(rows.subList(i + 1, rows.size()));
          CodePages.requireCertain(
              file, table.entries().stream().map(NameTable.Entry::name).toList());
          return table;
        }
      }
      throw new InputException("no row has the titles name and ppm; put them above their columns");
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  private static String title(String cell) {
    String title =
        cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ").strip().replace(' ', '_');
    return title.equals("tolerance") ? "tolerance_ppm" : title;
  }

  private NameTable table(List<Csv.Row> rows) {
    for (String column : COLUMNS) {
      if (titles.indexOf(column) != titles.lastIndexOf(column)) {
        throw new InputException("two columns are called " + column + "; remove one");
      }
    }
    List<NameTable.Entry> entries = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Csv.Row row : rows) {
      boolean repeatsTitles =
          row.cells().stream().map(NameTableFile::title).toList().equals(titles);
      if (!row.cell(0).startsWith("#") && !repeatsTitles && isForNucleus(row)) {
        NameTable.Entry entry = entry(row);
        if (!names.add(entry.name().toLowerCase(Locale.ROOT))) {
          throw fault(row, "name", "is used twice; give each line a name of its own");
        }
        entries.add(entry);
      }
    }
    if (entries.isEmpty() || entries.size() > MOST_NAMES) {
      throw new InputException(
          "it has " + entries.size() + " names for " + nucleus + "; give 1 to " + MOST_NAMES);
    }
    return new NameTable(entries);
  }

  private boolean isForNucleus(Csv.Row row) {
    String text = cell(row, "nucleus");
    return text.isEmpty()
        || Nuclei.normalised(text)
            .orElseThrow(() -> fault(row, "nucleus", "is no nucleus; write it as 1H or 31P"))
            .equals(nucleus);
  }

  private NameTable.Entry entry(Csv.Row row) {
    if (row.cells().stream().skip(titles.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new InputException(
          "row " + row.number() + " has more cells than titles; put quotes around decimal commas");
    }
    // macOS may store an accent apart from its letter.
    String name = Normalizer.normalize(cell(row, "name"), Normalizer.Form.NFC);
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw fault(row, "name", "is no name; give the line one");
    }
    double usualTolerance = nucleus.equals("1H") ? 0.08 : nucleus.equals("2H") ? 0.3 : 0.6;
    return new NameTable.Entry(
        name,
        number(row, "ppm", Double.NaN, -10000, 10000),
        number(row, "tolerance_ppm", usualTolerance, 0.0001, 100),
        number(row, "weight", DEFAULT_WEIGHT, 0, 1),
        role(row));
  }

  private double number(Csv.Row row, String column, double absent, double low, double high) {
    String text = cell(row, column);
    double value = text.isEmpty() ? absent : Numbers.parse(text).orElse(Double.NaN);
    if (!(value >= low && value <= high)) {
      String range = Numbers.plain(low) + " to " + Numbers.plain(high);
      throw fault(row, column, "is not allowed; give a number from " + range);
    }
    return value;
  }

  private Role role(Csv.Row row) {
    String text = cell(row, "role");
    return ROLES.stream()
        .filter(role -> text.isEmpty() || role.label().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () -> fault(row, "role", "is no role; give metabolite, water, lipid or baseline"));
  }

  private String cell(Csv.Row row, String column) {
    return row.cell(titles.indexOf(column));
  }

  private InputException fault(Csv.Row row, String column, String cause) {
    return new InputException(
        "row " + row.number() + ", column " + column + ": '" + cell(row, column) + "' " + cause);
  }
}
