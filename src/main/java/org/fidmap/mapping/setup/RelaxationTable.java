package org.fidmap.mapping.setup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.fidmap.signal.InputException;
import org.fidmap.text.Csv;
import org.fidmap.text.FileFaults;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextDecoding;

/** Relaxation times of molecules, and of the water in grey matter, white matter and CSF. */
public record RelaxationTable(List<Entry> entries) {
  public static final RelaxationTable EMPTY = new RelaxationTable(List.of());

  private static final double MHZ_PER_TESLA = 42.577;

  /** Relative. Times change slowly with the field, and a "3 T" magnet may have 2.89 T. */
  private static final double FIELD_TOLERANCE = 0.1;

  /** In seconds. Anything longer was meant as milliseconds. */
  private static final double LONGEST_TIME = 10;

  private static final List<String> NEEDED = List.of("name", "t1_s", "t2_s");

  /**
   * One row, with its times in seconds.
   *
   * @param tesla NaN for any field
   * @param waterContent the share of pure water's concentration; NaN if it is not given
   */
  public record Entry(
      String name, double tesla, double t1, double t2, double waterContent, String source) {
    private boolean holdsAt(double mhz) {
      return Double.isNaN(tesla) || Math.abs(mhz / MHZ_PER_TESLA / tesla - 1) <= FIELD_TOLERANCE;
    }
  }

  public RelaxationTable {
    entries = List.copyOf(entries);
  }

  /** Values for the adult brain at 1.5, 3 and 7 T. */
  public static RelaxationTable builtIn() {
    try (InputStream in = RelaxationTable.class.getResourceAsStream("relaxation-times.csv")) {
      return parse(Csv.parse(TextDecoding.decode(Objects.requireNonNull(in).readAllBytes())), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a user's table.
   *
   * @throws InputException naming the file and the row
   */
  public static RelaxationTable read(Path file) {
    try {
      return parse(Csv.read(file), String.valueOf(file.getFileName()));
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  /** The row of this name, in any case, that holds at a 1H frequency. */
  public Optional<Entry> find(String name, double mhz) {
    return entries.stream()
        .filter(entry -> entry.name().equalsIgnoreCase(name) && entry.holdsAt(mhz))
        .findFirst();
  }

  private static RelaxationTable parse(List<Csv.Row> rows, String fileName) {
    List<String> header = List.of();
    List<Entry> entries = new ArrayList<>();
    for (Csv.Row row : rows) {
      List<String> keys =
          row.cells().stream()
              .map(
                  cell ->
                      cell.toLowerCase(Locale.ROOT).replaceAll("[\\s(_-]+", "_").replace(")", ""))
              .toList();
      if (keys.containsAll(NEEDED)) {
        header = keys;
      } else if (!header.isEmpty() && !row.cell(0).startsWith("#")) {
        Entry entry = entry(row, header, fileName);
        for (Entry earlier : entries) {
          if (earlier.name().equalsIgnoreCase(entry.name())
              && !(Math.abs(earlier.tesla() - entry.tesla()) > 0)) {
            throw new InputException(
                "row " + row.number() + " has " + entry.name() + " again; keep one of the rows");
          }
        }
        entries.add(entry);
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(
          "it has no rows under the headings name, t1_s and t2_s; write a row such as NAA,1.41,0.3");
    }
    return new RelaxationTable(entries);
  }

  private static Entry entry(Csv.Row row, List<String> header, String fileName) {
    String name = row.cell(header.indexOf("name"));
    double t1 = number(row, header, "t1_s", LONGEST_TIME);
    double t2 = number(row, header, "t2_s", LONGEST_TIME);
    if (name.isEmpty() || !(t2 <= t1)) {
      throw new InputException(
          "row " + row.number() + " needs a name, a T1, and a T2 that is no longer; mend the row");
    }
    String source = row.cell(header.indexOf("source"));
    return new Entry(
        name,
        number(row, header, "field_t", 30),
        t1,
        t2,
        number(row, header, "water_content", 1),
        source.isEmpty() ? fileName : source);
  }

  /** NaN for an empty cell. */
  private static double number(Csv.Row row, List<String> header, String column, double most) {
    String cell = row.cell(header.indexOf(column));
    double value = Numbers.parse(cell).orElse(Double.NaN);
    if (!cell.isEmpty() && !(value > 0 && value <= most)) {
      throw new InputException(
          "row "
              + row.number()
              + " has '"
              + cell
              + "' as "
              + column
              + "; give a number above 0 and up to "
              + Numbers.plain(most)
              + (column.endsWith("_s") ? ", in seconds" : ""));
    }
    return value;
  }
}
