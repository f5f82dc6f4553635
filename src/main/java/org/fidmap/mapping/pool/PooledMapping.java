package org.fidmap.mapping.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.voxel.PooledFitter;
import org.fidmap.mapping.voxel.PooledFitter.Advice;
import org.fidmap.mapping.voxel.PooledFitter.Outcome;
import org.fidmap.scan.Parallel;

/**
 * The passes of a pooled fit. Every voxel is fitted once; only those that their neighbours correct
 * are fitted again. No estimate is smoothed, and no pass depends on the order of the voxels.
 */
public final class PooledMapping {
  private final FitSetup setup;
  private final Parallel parallel;
  private final List<VoxelFit> store;
  private final Neighbourhood neighbourhood;
  private final EvidenceTable table;

  /** The shift that each cell was last told to expect, or NaN. */
  private final double[] advisedShifts;

  public PooledMapping(FitSetup setup, Parallel parallel, List<VoxelFit> store) {
    this.setup = setup;
    this.parallel = parallel;
    this.store = store;
    neighbourhood = new Neighbourhood(setup.scan().grid(), setup.scan().frames());
    table = new EvidenceTable(setup.cells(), setup.estimator().highestOrder());
    advisedShifts = new double[setup.cells()];
    Arrays.fill(advisedShifts, Double.NaN);
  }

  /** Fits every voxel, then again those whose doubtful shift their neighbours contradict. */
  public void fitAll(Supplier<PooledFitter> fitters) {
    fit("Fitting", cell -> true, fitters);
    double[] expected = FieldPropagation.expectedShifts(table, neighbourhood, setup.tolerances());
    for (int cell = 0; cell < expected.length; cell++) {
      if (!Double.isNaN(table.shifts[cell])
          && !FieldPropagation.agrees(table.shifts[cell], expected[cell], setup.tolerances())) {
        advisedShifts[cell] = expected[cell];
      }
    }
    fit("Following the field", cell -> !Double.isNaN(advisedShifts[cell]), fitters);
  }

  /** Fits some cells again, and those that they border on, with a fitter that knows more lines. */
  public void refitAround(List<Integer> cells, Supplier<PooledFitter> fitters) {
    int[] votes = new int[setup.cells()];
    int needed = Math.max(1, neighbourhood.touching() / 8);
    int[] near = neighbourhood.buffer();
    for (int cell : cells) {
      votes[cell] += needed;
      for (int i = neighbourhood.around(cell, 1, near) - 1; i >= 0; i--) {
        votes[near[i]]++;
      }
    }
    fit("Following rare lines", cell -> votes[cell] >= needed, fitters);
  }

  /** Pools the evidence, refits the voxels that it overrules, and records the reasons. */
  public void poolClasses(Supplier<PooledFitter> fitters) {
    List<Integer> components = table.columns().keySet().stream().sorted().toList();
    List<Optional<PooledClass>> made =
        new ArrayList<>(Collections.nCopies(components.size(), Optional.empty()));
    parallel.forEach(
        "Pooling",
        components.size(),
        i ->
            made.set(
                i,
                Optional.ofNullable(table.columns().get(components.get(i)))
                    .map(
                        column ->
                            new PooledClass(
                                column, table.searched, neighbourhood, setup.estimator()))));
    List<PooledClass> verdicts = made.stream().map(Optional::orElseThrow).toList();
    Map<String, PooledClass> byName = new HashMap<>();
    verdicts.forEach(verdict -> verdict.names().forEach(name -> byName.put(name, verdict)));
    parallel.forEachWithWorker(
        "Refitting",
        setup.cells(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          PooledFitter fitter = fitters.get();
          return cell -> {
            VoxelFit fit =
                overruled(verdicts, cell)
                    ? reader.with(
                        cell,
                        signal -> fitter.fit(signal, advice(components, verdicts, cell)).fit(),
                        fault -> fault)
                    : store.get(cell);
            store.set(cell, withReasons(fit, cell, byName));
          };
        });
  }

  private static boolean overruled(List<PooledClass> verdicts, int cell) {
    for (PooledClass verdict : verdicts) {
      if (verdict.overrules(cell)) {
        return true;
      }
    }
    return false;
  }

  private Advice advice(List<Integer> components, List<PooledClass> verdicts, int cell) {
    Map<Integer, Integer> orders = new HashMap<>();
    for (int i = 0; i < components.size(); i++) {
      orders.put(components.get(i), verdicts.get(i).order(cell));
    }
    return new Advice(advisedShifts[cell], orders);
  }

  private static VoxelFit withReasons(VoxelFit fit, int cell, Map<String, PooledClass> byName) {
    List<NamedLine> lines = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      PooledClass verdict = byName.get(line.name());
      List<Decision> decisions = new ArrayList<>(line.fit().decisions());
      if (verdict != null && verdict.order(cell) == line.line().order()) {
        decisions.addAll(verdict.decisions(cell, line.line()));
      }
      lines.add(
          new NamedLine(line.name(), line.role(), line.ppm(), line.fit().withDecisions(decisions)));
    }
    return new VoxelFit(fit.status(), fit.reason(), fit.measures(), lines, fit.derived());
  }

  private void fit(String stage, IntPredicate chosen, Supplier<PooledFitter> fitters) {
    int[] cells = IntStream.range(0, setup.cells()).filter(chosen).toArray();
    if (cells.length == 0) {
      return;
    }
    parallel.forEachWithWorker(
        stage,
        cells.length,
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          PooledFitter fitter = fitters.get();
          return i -> {
            int cell = cells[i];
            Outcome outcome =
                reader.with(
                    cell,
                    signal -> fitter.fit(signal, new Advice(advisedShifts[cell], Map.of())),
                    Outcome::without);
            table.enter(cell, outcome);
            store.set(cell, outcome.fit());
          };
        });
  }
}
