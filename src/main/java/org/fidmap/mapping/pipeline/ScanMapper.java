package org.fidmap.mapping.pipeline;

import java.util.function.IntPredicate;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.derived.DerivedMaps;
import org.fidmap.mapping.field.FieldMap;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.ClassMaps;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.survey.PriorChecks;
import org.fidmap.mapping.survey.ScanModel;
import org.fidmap.mapping.survey.Survey;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;

/** Scan in, maps out. The result is the same at any number of threads. */
public final class ScanMapper {
  private ScanMapper() {}

  /**
   * Fits every voxel and frame of a prepared scan: survey, field, fit, pool, refit, name, derive.
   */
  public static ScanFit map(Scan scan, Settings settings, MapInputs inputs, Progress progress) {
    Parallel parallel = new Parallel(RunOptions.threads(settings), progress);
    ModelChoice choice = survey(scan, settings, inputs, cell -> true, parallel);
    ScanModel model = choice.model();
    FitSetup setup = model.setup();
    FieldMap field = FieldMap.of(setup, model.pattern(), parallel);
    FitPasses passes = new FitPasses(setup, field, parallel);
    passes.fit("Fitting", cell -> true, model::fitter);
    Notes pooling = Notes.NONE;
    if (setup.isPooled()) {
      model = model.learn(passes, parallel);
      ClassMaps classes = passes.poolClasses();
      passes.refit(classes, model.refitsEveryCell(), model::fitter);
      pooling = classes.notes();
    }
    UnassignedLines.harmonise(setup, passes.fits(), model.names(), progress);
    Notes derived = DerivedMaps.complete(setup, passes.fits(), parallel);
    ScanFit fit =
        ScanFit.of(scan.acquisition(), scan.grid(), settings, scan.notes(), passes.fits())
            .withMolecules(model.curves());
    Notes road = choice.notes().plus(field.notes()).plus(model.notes(fit)).plus(pooling);
    return fit.withNotes(scan.notes().plus(FitNotes.around(road, setup, fit)).plus(derived));
  }

  static ModelChoice survey(
      Scan scan, Settings settings, MapInputs inputs, IntPredicate among, Parallel parallel) {
    FitSetup asked = FitSetup.of(scan, settings, inputs);
    FitSetup setup = inputs.prior().map(table -> PriorChecks.suit(asked, table)).orElse(asked);
    return ModelChoice.of(Survey.of(setup, among, parallel), parallel);
  }
}
