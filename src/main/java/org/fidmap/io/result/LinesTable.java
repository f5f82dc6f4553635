package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.fidmap.mapping.ScanLine;
import org.fidmap.signal.LineClass;

/** lines.csv: a row for each line of the scan. */
final class LinesTable {
  static final String NAME = "lines.csv";

  private LinesTable() {}

  /** Writes the table. A line that has no maps has no entry in {@code mapFiles}. */
  static void write(List<ScanLine> lines, Map<String, String> mapFiles, NewFiles folder)
      throws IOException {
    CsvRows rows = new CsvRows().text("line").text("ppm").text("voxels");
    for (LineClass lineClass : LineClass.values()) {
      rows.text(shareColumn(lineClass));
    }
    rows.row(List.of("role", "file"));
    for (ScanLine line : lines) {
      rows.text(line.name()).number(line.ppm()).number(line.voxels());
      for (LineClass lineClass : LineClass.values()) {
        rows.number(line.share(lineClass));
      }
      rows.row(List.of(line.role().label(), mapFiles.getOrDefault(line.name(), "")));
    }
    try (OutputStream out = folder.create(NAME)) {
      rows.drainTo(out);
    }
  }

  private static String shareColumn(LineClass lineClass) {
    return lineClass.label() + "_share";
  }
}
