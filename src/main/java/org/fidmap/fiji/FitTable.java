package org.fidmap.fiji;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fidmap.fiji.host.ResultTables;
import org.fidmap.io.result.CellText;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.run.batch.ScanReport;
import org.fidmap.scan.Grid;
import org.fidmap.signal.LineClass;

/** A fit as an ImageJ table, with the column names of the result folder. */
final class FitTable {
  /** ImageJ holds every row as text too, and takes seconds over more than this. */
  private static final int MOST_ROWS = 100_000;

  private static final int DIGITS = 5;
  private static final int MOST_DECIMALS = 9;

  private FitTable() {}

  static ResultsTable of(ScanFit fit) {
    return of(fit, MOST_ROWS);
  }

  /** A row for each line in each voxel; or, if that is too many, for each line. */
  static ResultsTable of(ScanFit fit, int mostRows) {
    ResultsTable table = ResultTables.replaceable();
    long rows = fit.lines().stream().mapToLong(ScanLine::voxels).sum();
    if (rows <= mostRows) {
      addComponents(fit, table);
    } else {
      addLines(fit, table);
      FitLog.detail(
          "The Results table lists only the lines. A result folder's components.csv has all "
              + rows
              + " rows.");
    }
    return table;
  }

  /** A row for each scan of a batch. */
  static ResultsTable of(List<ScanReport> reports) {
    ResultsTable table = ResultTables.replaceable();
    for (ScanReport report : reports) {
      table.incrementCounter();
      table.addValue("scan", CellText.guarded(report.name()));
      table.addValue("status", report.state().name().toLowerCase(Locale.ROOT));
      table.addValue("message", CellText.guarded(report.message()));
    }
    return table;
  }

  private static void addComponents(ScanFit fit, ResultsTable table) {
    List<LineQuantity> quantities = new ArrayList<>(List.of(LineQuantity.values()));
    quantities.remove(LineQuantity.CLASS);
    if (fit.lines().stream().allMatch(line -> line.share(LineClass.CUBIC) == 0)) {
      quantities.removeAll(List.of(LineQuantity.DELTA, LineQuantity.DELTA_SD));
    }
    Grid grid = fit.grid();
    int index = 0;
    for (VoxelFit voxel : fit.voxels()) {
      int place = index % grid.voxels();
      for (NamedLine line : voxel.lines()) {
        table.incrementCounter();
        table.addValue("x", grid.x(place));
        table.addValue("y", grid.y(place));
        table.addValue("z", grid.z(place));
        table.addValue("frame", Math.floorDiv(index, grid.voxels()));
        table.addValue("line", CellText.guarded(line.name()));
        table.addValue("class", line.line().lineClass().label());
        for (LineQuantity quantity : quantities) {
          table.addValue(quantity.key(), quantity.of(line, fit.acquisition()));
        }
        table.addValue("role", line.role().label());
        table.addValue("status", voxel.status().label());
      }
      index++;
    }
    for (LineQuantity quantity : quantities) {
      keepDigits(table, table.getColumnIndex(quantity.key()));
    }
  }

  /** ImageJ shows and saves three decimals, which a small amplitude would not survive. */
  private static void keepDigits(ResultsTable table, int column) {
    if (column == ResultsTable.COLUMN_NOT_FOUND) {
      return;
    }
    double[] sizes =
        Arrays.stream(table.getColumnAsDoubles(column))
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    if (sizes.length > 0) {
      int decimals = DIGITS - 1 - (int) Math.floor(Math.log10(sizes[sizes.length / 2]));
      boolean scientific = decimals > MOST_DECIMALS || decimals < -DIGITS;
      table.setDecimalPlaces(column, scientific ? 1 - DIGITS : Math.max(2, decimals));
    }
  }

  private static void addLines(ScanFit fit, ResultsTable table) {
    for (ScanLine line : fit.lines()) {
      table.incrementCounter();
      table.addValue("line", CellText.guarded(line.name()));
      table.addValue("ppm", line.ppm());
      table.addValue("voxels", line.voxels());
      for (LineClass lineClass : LineClass.values()) {
        table.addValue(lineClass.label() + "_share", line.share(lineClass));
      }
    }
  }
}
