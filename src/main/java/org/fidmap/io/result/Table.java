package org.fidmap.io.result;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Correlations;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** The tables whose rows each belong to one voxel and frame: their columns and their rows. */
enum Table {
  COMPONENTS("components.csv"),
  DECISIONS("decisions.csv"),
  VOXELS("voxels.csv"),
  DERIVED("derived.csv"),
  CORRELATIONS("correlations.csv");

  /** A line's parameters, in the order of {@link Line#parameter}. */
  static final List<LineQuantity> PARAMETERS =
      List.of(
          LineQuantity.AMPLITUDE,
          LineQuantity.PHASE,
          LineQuantity.FREQUENCY,
          LineQuantity.BETA,
          LineQuantity.GAMMA,
          LineQuantity.DELTA);

  static final String MULTIPLICITY = "multiplicity";
  static final String SPLITTING = "splitting_hz";

  private static final LineQuantity[] LINE_NUMBERS =
      without(LineQuantity.values(), LineQuantity.CLASS).stream()
          .filter(quantity -> quantity != LineQuantity.CLASS_PROBABILITY)
          .toArray(LineQuantity[]::new);
  private static final VoxelQuantity[] VOXEL_NUMBERS =
      without(VoxelQuantity.values(), VoxelQuantity.STATUS).toArray(new VoxelQuantity[0]);

  private static final byte[][] CLASSES = new byte[LineClass.MAX_ORDER + 1][];

  static {
    for (LineClass lineClass : LineClass.values()) {
      CLASSES[lineClass.order()] = CellText.encode(lineClass.label());
    }
  }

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
        columns.addAll(
            List.of("role", LineQuantity.CLASS_PROBABILITY.key(), MULTIPLICITY, SPLITTING));
      }
      case DECISIONS -> {
        columns.addAll(
            List.of("line", "step", "class", "number", "term", "statistic", "threshold"));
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
      case CORRELATIONS -> columns.addAll(List.of("line", "parameters", "amplitudes"));
    }
    return columns;
  }

  /** The first cells of each row of the voxel that has this index in {@link ScanFit#voxels}. */
  static byte[] place(Grid grid, int index) {
    int voxel = index % grid.voxels();
    String cells =
        grid.x(voxel) + "," + grid.y(voxel) + "," + grid.z(voxel) + "," + index / grid.voxels();
    return cells.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Adds a voxel's rows, which start with its {@link #place}. */
  void addRows(CsvRows rows, byte[] place, VoxelFit voxel, Acquisition acquisition) {
    switch (this) {
      case COMPONENTS -> addComponents(rows, place, voxel, acquisition);
      case DECISIONS -> addDecisions(rows, place, voxel);
      case VOXELS -> addVoxel(rows, place, voxel);
      case DERIVED -> addDerived(rows, place, voxel);
      case CORRELATIONS -> addCorrelations(rows, place, voxel);
    }
  }

  private static void addComponents(
      CsvRows rows, byte[] place, VoxelFit voxel, Acquisition acquisition) {
    double[] numbers = new double[LINE_NUMBERS.length];
    for (NamedLine line : voxel.lines()) {
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = LINE_NUMBERS[i].of(line, acquisition);
      }
      rows.cells(place).text(line.name()).cells(CLASSES[line.line().order()]);
      rows.numbers(numbers).text(line.role().label());
      rows.numbers(
              new double[] {
                line.classProbability(), line.multiplet().members(), line.multiplet().splitting()
              })
          .endRow();
    }
  }

  private static void addDecisions(CsvRows rows, byte[] place, VoxelFit voxel) {
    for (NamedLine named : voxel.lines()) {
      List<Decision> decisions = named.fit().decisions();
      for (int i = 0; i < decisions.size(); i++) {
        Decision decision = decisions.get(i);
        Line line = decision.line();
        double[] numbers = {
          i + 1,
          decision.term(),
          decision.statistic(),
          decision.threshold(),
          line.amplitude(),
          line.phase(),
          line.frequency(),
          line.decay(1),
          line.decay(2),
          line.decay(3)
        };
        rows.cells(place).text(named.name()).text(decision.step().label());
        rows.cells(CLASSES[line.order()]).numbers(numbers).endRow();
      }
    }
  }

  private static void addCorrelations(CsvRows rows, byte[] place, VoxelFit voxel) {
    for (NamedLine line : voxel.lines()) {
      Correlations known = line.fit().correlations();
      if (known.isKnown()) {
        rows.cells(place).text(line.name());
        for (double[] list : List.of(known.parameters(), known.amplitudes())) {
          rows.cells(CorrelationText.format(list).getBytes(StandardCharsets.ISO_8859_1));
        }
        rows.endRow();
      }
    }
  }

  private static void addVoxel(CsvRows rows, byte[] place, VoxelFit voxel) {
    double[] numbers = new double[VOXEL_NUMBERS.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = VOXEL_NUMBERS[i].of(voxel);
    }
    rows.cells(place).text(voxel.status().label()).text(voxel.reason()).numbers(numbers).endRow();
  }

  private static void addDerived(CsvRows rows, byte[] place, VoxelFit voxel) {
    for (Derived value : voxel.derived()) {
      rows.cells(place).text(value.quantity()).text(value.name());
      rows.numbers(new double[] {value.value(), value.sd()}).endRow();
    }
  }

  private static <T> List<T> without(T[] all, T unwanted) {
    List<T> rest = new ArrayList<>(List.of(all));
    rest.remove(unwanted);
    return rest;
  }
}
