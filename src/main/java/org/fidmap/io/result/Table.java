package org.fidmap.io.result;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Line;

/** The tables whose rows each belong to one voxel and frame: their columns and their rows. */
enum Table {
  COMPONENTS("components.csv"),
  DECISIONS("decisions.csv"),
  VOXELS("voxels.csv"),
  DERIVED("derived.csv");

  /** A line's parameters, in the order of {@link Line#parameter}. */
  static final List<LineQuantity> PARAMETERS =
      List.of(
          LineQuantity.AMPLITUDE,
          LineQuantity.PHASE,
          LineQuantity.FREQUENCY,
          LineQuantity.BETA,
          LineQuantity.GAMMA,
          LineQuantity.DELTA);

  private static final LineQuantity[] LINE_NUMBERS =
      without(LineQuantity.values(), LineQuantity.CLASS).toArray(new LineQuantity[0]);
  private static final VoxelQuantity[] VOXEL_NUMBERS =
      without(VoxelQuantity.values(), VoxelQuantity.STATUS).toArray(new VoxelQuantity[0]);

  private final String fileName;

  Table(String fileName) {
    this.fileName = fileName;
  }

  String fileName() {
    return fileName;
  }

  List<String> columns() {
    List<String> columns = new ArrayList<>(List.of("x", "y", "z", "frame"));
    switch (this) {
      case COMPONENTS -> {
        columns.addAll(List.of("line", "class"));
        for (LineQuantity quantity : LINE_NUMBERS) {
          columns.add(quantity.key());
        }
        columns.add("role");
      }
      case DECISIONS -> {
        columns.addAll(
            List.of("line", "number", "step", "term", "statistic", "threshold", "class"));
        for (LineQuantity quantity : PARAMETERS) {
          columns.add(quantity.key());
        }
      }
      case VOXELS -> {
        columns.addAll(List.of("status", "reason"));
        for (VoxelQuantity quantity : VOXEL_NUMBERS) {
          columns.add(quantity.key());
        }
      }
      case DERIVED -> columns.addAll(List.of("quantity", "name", "value", "sd"));
    }
    return columns;
  }

  /** Adds the rows of the voxel that has this index in {@link ScanFit#voxels}. */
  void addRows(CsvRows rows, ScanFit fit, int index, VoxelFit voxel) {
    Grid grid = fit.grid();
    switch (this) {
      case COMPONENTS -> {
        for (NamedLine line : voxel.lines()) {
          addComponent(place(rows, grid, index), line, fit);
        }
      }
      case DECISIONS -> {
        for (NamedLine line : voxel.lines()) {
          List<Decision> decisions = line.fit().decisions();
          for (int i = 0; i < decisions.size(); i++) {
            addDecision(place(rows, grid, index).text(line.name()).number(i + 1), decisions.get(i));
          }
        }
      }
      case VOXELS -> {
        place(rows, grid, index).text(voxel.status().label()).text(voxel.reason());
        for (VoxelQuantity quantity : VOXEL_NUMBERS) {
          rows.number(quantity.of(voxel));
        }
        rows.endRow();
      }
      case DERIVED -> {
        for (Derived value : voxel.derived()) {
          place(rows, grid, index).text(value.quantity()).text(value.name());
          rows.number(value.value()).number(value.sd()).endRow();
        }
      }
    }
  }

  private static CsvRows place(CsvRows rows, Grid grid, int index) {
    int voxels = grid.voxels();
    int frame = index / voxels;
    int voxel = index - frame * voxels;
    return rows.number(grid.x(voxel)).number(grid.y(voxel)).number(grid.z(voxel)).number(frame);
  }

  private static void addComponent(CsvRows rows, NamedLine line, ScanFit fit) {
    rows.text(line.name()).text(line.line().lineClass().label());
    for (LineQuantity quantity : LINE_NUMBERS) {
      rows.number(quantity.of(line, fit.acquisition()));
    }
    rows.text(line.role().label()).endRow();
  }

  private static void addDecision(CsvRows rows, Decision decision) {
    rows.text(decision.step().label()).number(decision.term());
    rows.number(decision.statistic()).number(decision.threshold());
    rows.text(decision.line().lineClass().label());
    for (int i = 0; i < PARAMETERS.size(); i++) {
      rows.number(decision.line().parameter(i));
    }
    rows.endRow();
  }

  private static <T> List<T> without(T[] all, T unwanted) {
    List<T> rest = new ArrayList<>(List.of(all));
    rest.remove(unwanted);
    return rest;
  }
}
