package org.fidmap.mapping;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.fidmap.mapping.derived.DerivedMaps;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.PeakClusters.Detection;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.PooledMapping;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.result.VoxelStore;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.survey.PriorChecks;
import org.fidmap.mapping.survey.PriorMapping;
import org.fidmap.mapping.survey.Survey;
import org.fidmap.mapping.survey.TemplateBuilder;
import org.fidmap.mapping.survey.TemplateBuilder.Learned;
import org.fidmap.mapping.voxel.IndependentFitter;
import org.fidmap.mapping.voxel.TemplateFitter;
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
    FitSetup asked = setUp(scan, settings, inputs);
    boolean pooled = asked.isPooled();
    Survey survey = Survey.of(asked, pooled, parallel);
    FitSetup setup = survey.setup();
    List<VoxelFit> store = VoxelStore.of(setup.cells());
    Set<String> shared =
        pooled ? fitPooled(survey, parallel, store) : fitIndependently(setup, parallel, store);
    UnassignedLines.harmonise(setup, store, shared);
    Notes derived = DerivedMaps.complete(setup, store, parallel);
    ScanFit fit = ScanFit.of(scan.acquisition(), scan.grid(), settings, scan.notes(), store);
    return fit.withNotes(scan.notes().plus(FitNotes.of(asked, setup, pooled, fit)).plus(derived));
  }

  /**
   * Fits one voxel from its own samples, whatever the mask. The whole fit may differ by pooling.
   */
  public static VoxelFit preview(
      Scan scan, Settings settings, MapInputs inputs, int voxel, int frame) {
    MapInputs alone = inputs.withMask(only(voxel));
    FitSetup setup =
        Survey.of(setUp(scan, settings, alone), false, new Parallel(1, Progress.NONE)).setup();
    return new VoxelReader(setup)
        .with(voxel + frame * scan.grid().voxels(), independentFitter(setup), fault -> fault);
  }

  private static FitSetup setUp(Scan scan, Settings settings, MapInputs inputs) {
    FitSetup setup = FitSetup.of(scan, settings, inputs);
    return inputs.prior().map(table -> PriorChecks.suit(setup, table)).orElse(setup);
  }

  private static BitSet only(int voxel) {
    BitSet mask = new BitSet();
    mask.set(voxel);
    return mask;
  }

  /** Returns the names that all voxels share. */
  private static Set<String> fitPooled(Survey survey, Parallel parallel, List<VoxelFit> store) {
    FitSetup setup = survey.setup();
    if (setup.inputs().prior().isPresent()) {
      return PriorMapping.pooled(survey, setup.inputs().prior().get(), parallel, store);
    }
    PeakAssignment assignment = new PeakAssignment(setup);
    Learned learned = TemplateBuilder.learn(survey, assignment);
    PooledMapping mapping = new PooledMapping(setup, parallel, store);
    mapping.fitAll(() -> new TemplateFitter(setup, learned.template(), learned.offset()));
    List<Cluster> rare =
        UnassignedLines.recurring(
            setup,
            store,
            learned.template().names(),
            learned.template().components().stream().map(LineTemplate.TemplateLine::peak).toList());
    LineTemplate template =
        learned.template().plus(rare, setup.cells(), 0, assignment, setup.tolerances());
    if (template.components().size() > learned.template().components().size()) {
      List<Integer> cells =
          rare.stream()
              .flatMap(cluster -> cluster.detections().stream())
              .map(Detection::cell)
              .toList();
      mapping.refitAround(cells, () -> new TemplateFitter(setup, template, learned.offset()));
    }
    mapping.poolClasses(() -> new TemplateFitter(setup, template, learned.offset()));
    return template.names();
  }

  private static Set<String> fitIndependently(
      FitSetup setup, Parallel parallel, List<VoxelFit> store) {
    parallel.forEachWithWorker(
        "Fitting",
        setup.cells(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          Function<VoxelSignal, VoxelFit> fitter = independentFitter(setup);
          return cell -> store.set(cell, reader.with(cell, fitter, fault -> fault));
        });
    return Set.copyOf(setup.inputs().prior().map(PriorTable::names).orElse(List.of()));
  }

  private static Function<VoxelSignal, VoxelFit> independentFitter(FitSetup setup) {
    return setup.inputs().prior().isPresent()
        ? PriorMapping.independent(setup, setup.inputs().prior().get())
        : new IndependentFitter(setup)::fit;
  }
}
