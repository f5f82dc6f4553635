package org.fidmap.mapping.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The B0 map from which the fits start, and the cells in which it stays in doubt. */
public final class FieldMap {
  private static final String STAGE = "Mapping B0";

  private final float[] shifts;
  private final double[] noises;
  private final BitSet doubtful;
  private final double tolerance;
  private final Notes notes;

  private FieldMap(
      float[] shifts, double[] noises, BitSet doubtful, double tolerance, Notes notes) {
    this.noises = noises;
    this.shifts = shifts;
    this.doubtful = doubtful;
    this.tolerance = tolerance;
    this.notes = notes;
  }

  /** Maps the field by a pattern, with the neighbours' help if the scan is pooled. */
  public static FieldMap of(FitSetup setup, FieldPattern pattern, Parallel parallel) {
    if (setup.isPooled() && !pattern.lines().isEmpty()) {
      return smooth(setup, pattern, parallel);
    }
    float[] shifts = new float[setup.cells()];
    Arrays.fill(shifts, Float.NaN);
    Notes notes = Notes.NONE;
    if (!pattern.lines().isEmpty()) {
      parallel.forEachWithWorker(
          STAGE,
          shifts.length,
          () -> {
            FieldSearch search = new FieldSearch(setup, pattern);
            return cell -> shifts[cell] = (float) search.shift(cell);
          });
      notes = notes.step("The B0 shift was found by matching the expected lines to the spectrum.");
    }
    return new FieldMap(shifts, new double[0], new BitSet(), Double.POSITIVE_INFINITY, notes);
  }

  private static FieldMap smooth(FitSetup setup, FieldPattern pattern, Parallel parallel) {
    FieldSearch.@Nullable Candidates[] cells = new FieldSearch.Candidates[setup.cells()];
    parallel.forEachWithWorker(
        STAGE,
        cells.length,
        () -> {
          FieldSearch search = new FieldSearch(setup, pattern);
          return cell -> cells[cell] = search.candidates(cell).orElse(null);
        });
    SmoothField field =
        new SmoothField(
            cells,
            new FieldSearch(setup, pattern),
            setup.neighbourhood(),
            setup.tolerances().jitter());
    field.solve(parallel.progress(), "Smoothing B0");
    BitSet doubtful = new BitSet();
    IntStream.range(0, cells.length).filter(field::isInDoubt).forEach(doubtful::set);
    String step =
        "Each fit started from a smooth B0 map, found from the expected lines"
            + (field.usesWater() ? ", the water peak" : "")
            + " and the "
            + setup.neighbours()
            + "; the reported shift is the fit's own.";
    double[] noises = new double[cells.length];
    Arrays.setAll(noises, cell -> cells[cell] == null ? Double.NaN : cells[cell].noise);
    return new FieldMap(field.shifts, noises, doubtful, field.tolerance(), Notes.NONE.step(step));
  }

  /** A cell's shift in Hz; NaN if the model has no pattern, and may be for a cell not fitted. */
  public double shift(int cell) {
    return shifts[cell];
  }

  /** A cell's noise variance, if mapping has measured it; else NaN. */
  public double noise(int cell) {
    return noises.length == 0 ? Double.NaN : noises[cell];
  }

  /** What was done. */
  public Notes notes() {
    return notes;
  }

  /** A cell's fit, with a status that says so if its names rest on a shift that is in doubt. */
  public VoxelFit checked(int cell, VoxelFit fit) {
    double moved = Math.abs(fit.measures().fieldShiftHz() - shifts[cell]);
    if (!(doubtful.get(cell) || moved > tolerance)
        || fit.lines().stream().noneMatch(line -> line.role() == Role.METABOLITE)) {
      return fit;
    }
    String reason =
        doubtful.get(cell)
            ? "the spectrum and its neighbours disagree on the B0 shift, so lines may be misnamed"
            : "the fit ended "
                + Numbers.decimal(moved, 0)
                + " Hz from the B0 map, so lines may be misnamed";
    return new VoxelFit(
        Status.FIELD_IN_DOUBT,
        fit.reason().isEmpty() ? reason : reason + "; " + fit.reason(),
        fit.measures(),
        fit.lines(),
        fit.derived());
  }
}
