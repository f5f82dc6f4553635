package org.fidmap.mapping;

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
import org.fidmap.mapping.PooledFitter.Advice;
import org.fidmap.mapping.PooledFitter.Outcome;
import org.fidmap.scan.Parallel;

/**
 * The passes of a pooled fit. Every voxel is fitted once; only those that their neighbours correct
 * are fitted again. No estimate is smoothed, and no pass depends on the order of the voxels.
 */
final class PooledMapping {
  private final Plan plan;
  private final Parallel parallel;
  private final List<VoxelFit> store;
  private final Lattice lattice;
  private final Ledger ledger;

  /** The shift that each cell was last told to expect, or NaN. */
  private final double[] advisedShifts;

  PooledMapping(Plan plan, Parallel parallel, List<VoxelFit> store) {
    this.plan = plan;
    this.parallel = parallel;
    this.store = store;
    lattice = new Lattice(plan.scan().grid(), plan.scan().frames());
    ledger = new Ledger(plan.cells(), plan.estimator().highestOrder());
    advisedShifts = new double[plan.cells()];
    Arrays.fill(advisedShifts, Double.NaN);
  }

  /** Fits every voxel, then again those whose doubtful shift their neighbours contradict. */
  void fitAll(Supplier<PooledFitter> fitters) {
    fit("Fitting", cell -> true, fitters);
    double[] expected = FieldFollower.expectedShifts(ledger, lattice, plan.scales());
    for (int cell = 0; cell < expected.length; cell++) {
      if (!Double.isNaN(ledger.shifts[cell])
          && !FieldFollower.agrees(ledger.shifts[cell], expected[cell], plan.scales())) {
        advisedShifts[cell] = expected[cell];
      }
    }
    fit("Following the field", cell -> !Double.isNaN(advisedShifts[cell]), fitters);
  }

  /** Fits some cells again, and those that they border on, with a fitter that knows more lines. */
  void refitAround(List<Integer> cells, Supplier<PooledFitter> fitters) {
    int[] votes = new int[plan.cells()];
    int needed = Math.max(1, lattice.touching() / 8);
    int[] near = lattice.buffer();
    for (int cell : cells) {
      votes[cell] += needed;
      for (int i = lattice.around(cell, 1, near) - 1; i >= 0; i--) {
        votes[near[i]]++;
      }
    }
    fit("Following rare lines", cell -> votes[cell] >= needed, fitters);
  }

  /** Pools the evidence, refits the voxels that it overrules, and records the reasons. */
  void poolClasses(Supplier<PooledFitter> fitters) {
    List<Integer> slots = ledger.columns().keySet().stream().sorted().toList();
    List<Optional<SlotVerdict>> made =
        new ArrayList<>(Collections.nCopies(slots.size(), Optional.empty()));
    parallel.forEach(
        "Pooling",
        slots.size(),
        i ->
            made.set(
                i,
                Optional.ofNullable(ledger.columns().get(slots.get(i)))
                    .map(
                        column ->
                            new SlotVerdict(column, ledger.searched, lattice, plan.estimator()))));
    List<SlotVerdict> verdicts = made.stream().map(Optional::orElseThrow).toList();
    Map<String, SlotVerdict> byName = new HashMap<>();
    verdicts.forEach(verdict -> verdict.names().forEach(name -> byName.put(name, verdict)));
    parallel.forEachWithWorker(
        "Refitting",
        plan.cells(),
        () -> {
          VoxelReader reader = new VoxelReader(plan);
          PooledFitter fitter = fitters.get();
          return cell -> {
            VoxelFit fit =
                overruled(verdicts, cell)
                    ? reader.with(
                        cell,
                        signal -> fitter.fit(signal, advice(slots, verdicts, cell)).fit(),
                        fault -> fault)
                    : store.get(cell);
            store.set(cell, withReasons(fit, cell, byName));
          };
        });
  }

  private static boolean overruled(List<SlotVerdict> verdicts, int cell) {
    for (SlotVerdict verdict : verdicts) {
      if (verdict.overrules(cell)) {
        return true;
      }
    }
    return false;
  }

  private Advice advice(List<Integer> slots, List<SlotVerdict> verdicts, int cell) {
    Map<Integer, Integer> orders = new HashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      orders.put(slots.get(i), verdicts.get(i).order(cell));
    }
    return new Advice(advisedShifts[cell], orders);
  }

  private static VoxelFit withReasons(VoxelFit fit, int cell, Map<String, SlotVerdict> byName) {
    List<NamedLine> lines = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      SlotVerdict verdict = byName.get(line.name());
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
    int[] cells = IntStream.range(0, plan.cells()).filter(chosen).toArray();
    if (cells.length == 0) {
      return;
    }
    parallel.forEachWithWorker(
        stage,
        cells.length,
        () -> {
          VoxelReader reader = new VoxelReader(plan);
          PooledFitter fitter = fitters.get();
          return i -> {
            int cell = cells[i];
            Outcome outcome =
                reader.with(
                    cell,
                    signal -> fitter.fit(signal, new Advice(advisedShifts[cell], Map.of())),
                    Outcome::without);
            ledger.enter(cell, outcome);
            store.set(cell, outcome.fit());
          };
        });
  }
}
