package org.fidmap.mapping;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.fidmap.mapping.Clusters.Cluster;
import org.fidmap.mapping.Clusters.Sighting;
import org.fidmap.mapping.TemplateBuilder.Learned;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;

/** Scan in, maps out. The result is the same at any number of threads. */
public final class ScanMapper {
  private ScanMapper() {}

  /** Fits every voxel and frame of a prepared scan. */
  public static ScanFit map(Scan scan, Settings settings, MapInputs inputs, Progress progress) {
    Parallel parallel = new Parallel(RunOptions.threads(settings), progress);
    Plan asked = Plan.of(scan, settings, inputs);
    boolean pooled = asked.isPooled();
    Survey survey = Survey.of(asked, pooled, parallel);
    Plan plan = survey.plan();
    List<VoxelFit> store = VoxelStore.of(plan.cells());
    Set<String> shared =
        pooled ? fitPooled(survey, parallel, store) : fitIndependently(plan, parallel, store);
    Strays.harmonise(plan, store, shared);
    Notes derived = DerivedMaps.complete(plan, store, parallel);
    ScanFit fit = ScanFit.of(scan.acquisition(), scan.grid(), settings, scan.notes(), store);
    return fit.withNotes(scan.notes().plus(FitNotes.of(asked, plan, pooled, fit)).plus(derived));
  }

  /**
   * Fits one voxel from its own samples, whatever the mask. The whole fit may differ by pooling.
   */
  public static VoxelFit preview(
      Scan scan, Settings settings, MapInputs inputs, int voxel, int frame) {
    MapInputs alone = inputs.withMask(only(voxel));
    Plan plan =
        Survey.of(Plan.of(scan, settings, alone), false, new Parallel(1, Progress.NONE)).plan();
    return new VoxelReader(plan)
        .with(voxel + frame * scan.grid().voxels(), independentFitter(plan), fault -> fault);
  }

  private static BitSet only(int voxel) {
    BitSet mask = new BitSet();
    mask.set(voxel);
    return mask;
  }

  /** Returns the names that all voxels share. */
  private static Set<String> fitPooled(Survey survey, Parallel parallel, List<VoxelFit> store) {
    Plan plan = survey.plan();
    if (plan.inputs().prior().isPresent()) {
      return PriorMapping.pooled(survey, plan.inputs().prior().get(), parallel, store);
    }
    Namer namer = new Namer(plan);
    Learned learned = TemplateBuilder.learn(survey, namer);
    PooledMapping mapping = new PooledMapping(plan, parallel, store);
    mapping.fitAll(() -> new TemplateFitter(plan, learned.template(), learned.offset()));
    List<Cluster> rare =
        Strays.recurring(
            plan,
            store,
            learned.template().names(),
            learned.template().slots().stream().map(Template.Slot::peak).toList());
    Template template = learned.template().plus(rare, plan.cells(), 0, namer, plan.scales());
    if (template.slots().size() > learned.template().slots().size()) {
      List<Integer> cells =
          rare.stream()
              .flatMap(cluster -> cluster.sightings().stream())
              .map(Sighting::cell)
              .toList();
      mapping.refitAround(cells, () -> new TemplateFitter(plan, template, learned.offset()));
    }
    mapping.poolClasses(() -> new TemplateFitter(plan, template, learned.offset()));
    return template.names();
  }

  private static Set<String> fitIndependently(Plan plan, Parallel parallel, List<VoxelFit> store) {
    parallel.forEachWithWorker(
        "Fitting",
        plan.cells(),
        () -> {
          VoxelReader reader = new VoxelReader(plan);
          Function<VoxelSignal, VoxelFit> fitter = independentFitter(plan);
          return cell -> store.set(cell, reader.with(cell, fitter, fault -> fault));
        });
    return Set.copyOf(plan.inputs().prior().map(PriorTable::names).orElse(List.of()));
  }

  private static Function<VoxelSignal, VoxelFit> independentFitter(Plan plan) {
    return plan.inputs().prior().isPresent()
        ? PriorMapping.independent(plan, plan.inputs().prior().get())
        : new IndependentFitter(plan)::fit;
  }
}
