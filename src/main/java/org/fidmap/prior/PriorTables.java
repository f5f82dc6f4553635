package org.fidmap.prior;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.fidmap.option.PriorOptions;
import org.fidmap.signal.InputException;
import org.fidmap.text.CodePages;
import org.fidmap.text.Csv;
import org.fidmap.text.TextDecoding;

/** Opens prior-knowledge tables: users' files, and the shipped ones by name. */
public final class PriorTables {
  private PriorTables() {}

  /**
   * The shipped table of this name, or else the table in this file.
   *
   * @throws InputException naming the file and, for a fault in a cell, its row and column
   */
  public static PriorTable open(String nameOrFile) {
    if (PriorOptions.isShipped(nameOrFile)) {
      return parse(nameOrFile, shippedText(nameOrFile));
    }
    Path file;
    try {
      file = Path.of(nameOrFile);
    } catch (InvalidPathException e) {
      throw new InputException(nameOrFile + ": not a file name; check it", e);
    }
    if (Files.notExists(file)) {
      throw new InputException(
          file
              + ": no such file; give a CSV table or one of "
              + String.join(", ", PriorOptions.SHIPPED));
    }
    PriorTable table = PriorParser.parse(file.toString(), Csv.read(file));
    CodePages.requireCertain(file, table.names());
    return table;
  }

  /** The table in this text, whose source is named in messages. */
  public static PriorTable parse(String source, String text) {
    return PriorParser.parse(source, Csv.parse(text));
  }

  /** A shipped table's CSV, to edit. */
  public static String shippedText(String name) {
    String resource = name.toLowerCase(Locale.ROOT) + ".csv";
    try (InputStream in = Objects.requireNonNull(PriorTables.class.getResourceAsStream(resource))) {
      return TextDecoding.decode(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
