package org.fidmap.mapping.pool;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelStore;
import org.fidmap.mapping.field.FieldMap;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.PeakClusters.Detection;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;
import org.fidmap.scan.Parallel;

/**
 * The passes over a scan's cells, and what they leave: each cell's latest fit, on disk if need be,
 * and in memory its evidence and the few numbers that the model keeps. No pass depends on the order
 * of the cells.
 */
public final class FitPasses {
  private static final float[] NOTHING = {};

  /** A cell is fitted again if a line was seen in one of this many cells around it. */
  private static final int BORDERING = 8;

  private final FitSetup setup;
  private final FieldMap field;
  private final Parallel parallel;
  private final List<VoxelFit> store;
  private final EvidenceTable table;
  private final float[][] kept;

  public FitPasses(FitSetup setup, FieldMap field, Parallel parallel) {
    this.setup = setup;
    this.field = field;
    this.parallel = parallel;
    store = VoxelStore.of(setup.cells());
    table = new EvidenceTable(setup.cells(), setup.estimator().highestOrder());
    kept = new float[setup.cells()][];
    Arrays.fill(kept, NOTHING);
  }

  /** The latest fit of each cell. */
  public List<VoxelFit> fits() {
    return store;
  }

  /** What the cell's latest fit gave the model to keep; none for a cell that was not fitted. */
  public float[] kept(int cell) {
    return kept[cell].clone();
  }

  public FieldMap field() {
    return field;
  }

  /** Fits the chosen cells with every class open, in place of any earlier fit. */
  public void fit(String stage, IntPredicate chosen, Supplier<VoxelFitter> fitters) {
    int[] cells = IntStream.range(0, setup.cells()).filter(chosen).toArray();
    parallel.forEachWithWorker(
        stage,
        cells.length,
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          VoxelFitter fitter = fitters.get();
          return i -> {
            int cell = cells[i];
            Outcome outcome = fit(cell, reader, fitter, Map.of());
            table.enter(cell, outcome);
            keep(cell, outcome.kept());
            store.set(cell, finished(cell, outcome.fit()));
          };
        });
  }

  /** Fits the cells in which new lines were seen, and those that border on them. */
  public void fitAround(List<Cluster> lines, Supplier<VoxelFitter> fitters) {
    Neighbourhood neighbourhood = setup.neighbourhood();
    int[] votes = new int[setup.cells()];
    int needed = Math.max(1, neighbourhood.touching() / BORDERING);
    int[] near = neighbourhood.buffer();
    for (Cluster line : lines) {
      for (Detection seen : line.detections()) {
        votes[seen.cell()] += needed;
        for (int i = neighbourhood.around(seen.cell(), 1, near) - 1; i >= 0; i--) {
          votes[near[i]]++;
        }
      }
    }
    fit("Following rare lines", cell -> votes[cell] >= needed, fitters);
  }

  /** Pools the evidence of the latest fits. */
  public ClassMaps poolClasses() {
    return ClassMaps.of(table, setup, parallel);
  }

  /** Fits all cells, or those that the pooling overrules, with its classes; records its reasons. */
  public void refit(ClassMaps classes, boolean all, Supplier<VoxelFitter> fitters) {
    parallel.forEachWithWorker(
        "Refitting",
        setup.cells(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          VoxelFitter fitter = fitters.get();
          return cell -> {
            VoxelFit fit =
                all || classes.overrules(cell)
                    ? finished(cell, fit(cell, reader, fitter, classes.orders(cell)).fit())
                    : store.get(cell);
            store.set(cell, classes.explained(cell, fit, setup));
          };
        });
  }

  private Outcome fit(
      int cell, VoxelReader reader, VoxelFitter fitter, Map<Integer, Integer> orders) {
    return reader.with(
        cell,
        field.noise(cell),
        signal -> fitter.fit(signal, new Advice(field.shift(cell), orders)),
        Outcome::without);
  }

  private VoxelFit finished(int cell, VoxelFit fit) {
    return field.checked(cell, ClassProbability.added(fit, setup));
  }

  private void keep(int cell, List<Double> numbers) {
    kept[cell] = numbers.isEmpty() ? NOTHING : new float[numbers.size()];
    for (int i = 0; i < numbers.size(); i++) {
      kept[cell][i] = numbers.get(i).floatValue();
    }
  }
}
