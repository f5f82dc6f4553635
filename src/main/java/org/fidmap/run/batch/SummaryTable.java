package org.fidmap.run.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fidmap.io.result.CsvRows;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanLine;
import org.fidmap.signal.LineClass;

/** summary.csv: a row for each scan and line, and one for a scan that has no line. */
final class SummaryTable {
  private SummaryTable() {}

  static byte[] bytes(List<ScanSummary> scans) {
    List<String> lineColumns = lineColumns();
    CsvRows rows = new CsvRows().text("scan").text("status");
    lineColumns.forEach(rows::text);
    rows.row(List.of("water_reference", "result", "warnings", "message"));
    for (ScanSummary scan : scans) {
      if (scan.lines().isEmpty()) {
        begin(scan, rows);
        Collections.nCopies(lineColumns.size(), "").forEach(rows::text);
        end(scan, rows);
      }
      for (ScanSummary.LineSummary line : scan.lines()) {
        begin(scan, rows);
        add(line, rows);
        end(scan, rows);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      rows.drainTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static List<String> lineColumns() {
    List<String> columns = new ArrayList<>(List.of("line", "role", "ppm", "voxels"));
    for (LineQuantity quantity : ScanSummary.MEDIANS) {
      columns.add("median_" + quantity.key());
    }
    for (LineClass lineClass : LineClass.values()) {
      columns.add(lineClass.label() + "_share");
    }
    return columns;
  }

  private static void begin(ScanSummary scan, CsvRows rows) {
    rows.text(scan.report().name()).text(scan.report().state().label());
  }

  private static void add(ScanSummary.LineSummary summary, CsvRows rows) {
    ScanLine line = summary.line();
    rows.text(line.name()).text(line.role().label()).number(line.ppm()).number(line.voxels());
    summary.medians().forEach(rows::number);
    for (LineClass lineClass : LineClass.values()) {
      rows.number(line.share(lineClass));
    }
  }

  private static void end(ScanSummary scan, CsvRows rows) {
    boolean fitted = scan.report().hasResult();
    rows.row(
        List.of(
            scan.scan().water().map(StudyScan::slashed).orElse(""),
            fitted ? StudyScan.slashed(scan.scan().result()) : "",
            fitted ? String.valueOf(scan.warnings().size()) : "",
            scan.report().message()));
  }
}
