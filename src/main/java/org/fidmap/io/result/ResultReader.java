package org.fidmap.io.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fidmap.estimate.Correlations;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.Multiplet;

/**
 * Turns a result's tables back into a fit. Rows and columns may have been sorted, but the tables
 * must agree with one another: rows that were lost or changed are an error, not a hole in a map.
 */
final class ResultReader {
  private static final List<LineQuantity> SDS =
      List.of(
          LineQuantity.AMPLITUDE_SD,
          LineQuantity.PHASE_SD,
          LineQuantity.FREQUENCY_SD,
          LineQuantity.BETA_SD,
          LineQuantity.GAMMA_SD,
          LineQuantity.DELTA_SD);

  /** A voxel whose lines and derived values are still being read. */
  private record Parts(VoxelFit bare, int lineCount, List<LineParts> lines, List<Derived> derived) {
    VoxelFit assemble() {
      List<NamedLine> named =
          lines.stream()
              .map(LineParts::assemble)
              .sorted(Comparator.comparingDouble(NamedLine::ppm))
              .toList();
      return new VoxelFit(bare.status(), bare.reason(), bare.measures(), named, derived);
    }
  }

  /** A line whose decisions, by their number, are still being read. */
  private record LineParts(NamedLine bare, SortedMap<Integer, Decision> decisions) {
    NamedLine assemble() {
      FittedLine fit = bare.fit().withDecisions(List.copyOf(decisions.values()));
      return bare.withFit(fit);
    }
  }

  private final Path folder;
  private final RunRecord run;
  private final boolean withDecisions;
  private final Map<Long, Parts> voxels = new HashMap<>();
  private long roundedMinusFull;

  private ResultReader(Path folder, RunRecord run, boolean withDecisions) {
    this.withDecisions = withDecisions;
    this.folder = folder;
    this.run = run;
  }

  static ScanFit read(Path folder, RunRecord run, boolean withDecisions) {
    return new ResultReader(folder, run, withDecisions).read();
  }

  private ScanFit read() {
    TableRow.forEach(file(Table.VOXELS), this::addVoxel);
    Grid grid = run.grid();
    if (voxels.size() != (double) grid.nx() * grid.ny() * grid.nz() * run.frames()) {
      throw TableRow.damaged(file(Table.VOXELS), "it lacks some of the scan's voxels");
    }
    TableRow.forEach(file(Table.COMPONENTS), this::addLine);
    for (Parts parts : voxels.values()) {
      if (parts.lines().size() != parts.lineCount()) {
        throw TableRow.damaged(file(Table.COMPONENTS), "it has other lines than voxels.csv counts");
      }
    }
    if (withDecisions) {
      TableRow.forEach(file(Table.DECISIONS), this::addDecision);
      // Results of format 1 have none.
      if (Files.exists(file(Table.CORRELATIONS))) {
        TableRow.forEach(file(Table.CORRELATIONS), this::addCorrelations);
      }
    }
    TableRow.forEach(file(Table.DERIVED), this::addDerived);
    Notes notes = run.notes();
    if (roundedMinusFull > 0) {
      notes =
          notes.warning(
              "components.csv was saved again with rounded numbers; fit again for all digits.");
    }
    ScanFit fit = ScanFit.of(run.acquisition(), grid, run.settings(), notes, assemble());
    Path curves = folder.resolve(CurvesFile.NAME);
    // Without the file, molecules would be drawn as single lines.
    return withDecisions && hasAmounts(fit)
        ? fit.withMolecules(
            Optional.of(CurvesFile.read(curves, run.acquisition().axis(), fit.voxels().size())))
        : fit;
  }

  private static boolean hasAmounts(ScanFit fit) {
    return fit.voxels().stream()
        .flatMap(voxel -> voxel.derived().stream())
        .anyMatch(value -> value.quantity().equals("amount"));
  }

  private List<VoxelFit> assemble() {
    VoxelFit[] fits = new VoxelFit[voxels.size()];
    for (int index = 0; index < fits.length; index++) {
      fits[index] = Objects.requireNonNull(voxels.remove((long) index)).assemble();
    }
    return Arrays.asList(fits);
  }

  private void addVoxel(TableRow row) {
    VoxelMeasures measures =
        new VoxelMeasures(
            row.number(VoxelQuantity.NOISE.key()),
            row.number(VoxelQuantity.SNR.key()),
            row.number(VoxelQuantity.FIELD_SHIFT.key()),
            row.number(VoxelQuantity.FIT_QUALITY.key()),
            row.number(VoxelQuantity.BASELINE_TIME.key()),
            row.number(VoxelQuantity.REMOVED_WATER.key()));
    Status status = row.choice("status", Status.values(), Status::label);
    VoxelFit bare = new VoxelFit(status, row.text("reason"), measures, List.of(), List.of());
    int lineCount = (int) row.number(VoxelQuantity.LINE_COUNT.key());
    Parts parts = new Parts(bare, lineCount, new ArrayList<>(), new ArrayList<>());
    if (voxels.put(index(row), parts) != null) {
      throw new InputException("the voxel is there twice");
    }
  }

  private void addLine(TableRow row) {
    Line line = line(row, Table.PARAMETERS);
    // A spreadsheet that takes the decimal point for a thousands separator makes numbers huge.
    if (!(Math.abs(line.frequency()) <= run.acquisition().axis().bandwidth())) {
      throw new InputException(
          "the frequency " + line.frequency() + " Hz is outside the scan's band");
    }
    if (!Double.isFinite(line.amplitude() + line.phase() + line.beta() + line.gamma())) {
      throw new InputException("a parameter of the line has no value");
    }
    roundedMinusFull += row.isRounded(LineQuantity.AMPLITUDE.key()) ? 1 : -1;
    List<LineParts> lines = parts(row).lines();
    String name = row.text("line");
    if (find(lines, name) >= 0) {
      throw new InputException("the voxel has the line " + name + " twice");
    }
    FittedLine fit =
        new FittedLine(line, line(row, SDS), row.number(LineQuantity.WIDTH_SD.key()), List.of());
    Role role = row.choice("role", Role.values(), Role::label);
    double probability = row.numberOrNaN(LineQuantity.CLASS_PROBABILITY.key());
    NamedLine bare =
        new NamedLine(
            name, role, row.number(LineQuantity.PPM.key()), fit, probability, multiplet(row));
    lines.add(new LineParts(bare, withDecisions ? new TreeMap<>() : Collections.emptySortedMap()));
  }

  private static Multiplet multiplet(TableRow row) {
    if (!(row.numberOrNaN(Table.MULTIPLICITY) > 1)) {
      return Multiplet.SINGLET;
    }
    return new Multiplet(
        row.whole(Table.MULTIPLICITY, Byte.MAX_VALUE), row.number(Table.SPLITTING));
  }

  private void addDecision(TableRow row) {
    List<LineParts> lines = parts(row).lines();
    int place = placeOfLine(row);
    Decision decision =
        new Decision(
            row.choice("step", Decision.Step.values(), Decision.Step::label),
            row.whole("term", LineClass.MAX_ORDER + 1),
            line(row, Table.PARAMETERS),
            row.number("statistic"),
            row.number("threshold"));
    lines.get(place).decisions().put(row.whole("number", Integer.MAX_VALUE), decision);
  }

  private void addCorrelations(TableRow row) {
    List<LineParts> lines = parts(row).lines();
    int place = placeOfLine(row);
    NamedLine bare = lines.get(place).bare();
    FittedLine fit =
        bare.fit()
            .withCorrelations(
                new Correlations(
                    CorrelationText.parse(row.text("parameters")),
                    CorrelationText.parse(row.text("amplitudes"))));
    NamedLine line = bare.withFit(fit);
    lines.set(place, new LineParts(line, lines.get(place).decisions()));
  }

  private int placeOfLine(TableRow row) {
    int place = find(parts(row).lines(), row.text("line"));
    if (place < 0) {
      throw new InputException("components.csv has no line " + row.text("line") + " in this voxel");
    }
    return place;
  }

  private void addDerived(TableRow row) {
    parts(row)
        .derived()
        .add(
            new Derived(
                row.text("quantity"), row.text("name"), row.number("value"), row.number("sd")));
  }

  private static Line line(TableRow row, List<LineQuantity> columns) {
    double[] decay = new double[row.choice("class", LineClass.values(), LineClass::label).order()];
    for (int term = 1; term <= decay.length; term++) {
      decay[term - 1] = row.number(columns.get(Line.FREQUENCY + term).key());
    }
    return new Line(
        row.number(columns.get(Line.AMPLITUDE).key()),
        row.number(columns.get(Line.PHASE).key()),
        row.number(columns.get(Line.FREQUENCY).key()),
        decay);
  }

  private static int find(List<LineParts> lines, String name) {
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).bare().name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  private Parts parts(TableRow row) {
    return Objects.requireNonNull(voxels.get(index(row)));
  }

  private long index(TableRow row) {
    Grid grid = run.grid();
    return grid.index(
            row.whole("x", grid.nx()), row.whole("y", grid.ny()), row.whole("z", grid.nz()))
        + (long) row.whole("frame", run.frames()) * grid.voxels();
  }

  private Path file(Table table) {
    return folder.resolve(table.fileName());
  }
}
