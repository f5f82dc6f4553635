package org.fidmap.mapping.voxel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.BackwardElimination;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedFit;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.prior.TableModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.PriorTable;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Fits a voxel with a table's lines, then with those that the table lacks. A table's component is
 * the first line of a group that shares a class; the components of extra lines follow. One a
 * thread.
 */
public final class PriorFitter extends LineFitter {
  private final PriorTable table;
  private final Variable delay;
  private final EstimatorSettings settings;
  private final double fieldReach;
  private final TiedFit tied = new TiedFit(selection);
  private final Map<TimeAxis, TiedModel> models = new HashMap<>();

  /** A fitter whose first-order phase lies within these delays, and that expects these extras. */
  public PriorFitter(FitSetup setup, PriorTable table, Variable delay, List<TemplateLine> extras) {
    super(setup, table.names(), new LineTemplate(extras));
    this.table = table;
    this.delay = delay;
    settings =
        setup.settings().get(PriorOptions.NO_EXTRA_LINES)
            ? setup.estimator().withMaxLines(0)
            : setup.estimator();
    fieldReach = PriorPattern.of(setup, table).width() + 2 * setup.tolerances().jitter();
  }

  /** Labels for peaks that a table lacks, at their corrected frequencies. */
  public static List<LineLabel> extraLabels(FitSetup setup, PriorTable table, List<Peak> peaks) {
    return new TemplateAssignment(setup, table.names(), LineTemplate.EMPTY).labels(peaks);
  }

  /** The first-order phase of the last fit that had lines, as a delay in seconds. */
  public double delay() {
    return tied.delay();
  }

  @Override
  Optional<SelectionRules> start(VoxelSignal signal, Advice advice) {
    Fid fid = signal.lessWater(List.of());
    TiedModel model = models.computeIfAbsent(fid.axis(), this::model);
    TiedModel moved = model.withField(Variable.around(advice.shift(), fieldReach));
    if (setup.raw() && setup.cells() == 1) {
      // A single raw FID keeps the table's own scale, as in pyAMARES, unless the data contradict
      // it.
      tied.startPreferring(fid, model, moved, settings.withGap(signal.gap()));
    } else {
      tied.start(fid, moved, settings.withGap(signal.gap()));
    }
    if (!setup.raw() && !tied.showsSignal()) {
      selection.start(Model.EMPTY, selection.settings());
      return Optional.empty();
    }
    for (int j = 0; j < model.size(); j++) {
      // Whether a table's line is a sinusoid is left to its own test, which knows its usual width.
      if (advice.orders().getOrDefault(j, 0) > 0) {
        tied.fixClass(j, advice.orders().getOrDefault(j, 0));
      }
    }
    tied.explainDominant();
    selection.fit().refine(ModelFit.ROUGH);
    if (signal.water().isPresent()) {
      // What the water filter takes of a line that is not yet right would pass for an extra line.
      WaterSubtraction.approach(selection, signal);
      tied.testClasses();
      WaterSubtraction.approach(selection, signal);
    }
    expected.start(tied.fieldShift(), advice);
    return Optional.of(tied.rules());
  }

  @Override
  void settle(VoxelSignal signal, SelectionRules rules) {
    int lines = Integer.MAX_VALUE;
    while (selection.size() < lines && WaterSubtraction.settle(selection, signal)) {
      lines = selection.size();
      BackwardElimination.prune(selection, rules);
    }
  }

  @Override
  Estimate finish(VoxelSignal signal) {
    return selection.given() == 0 ? selection.estimate() : tied.finish(selection.given());
  }

  @Override
  double shift(Estimate estimate) {
    return selection.given() == 0 ? Double.NaN : tied.fieldShift();
  }

  @Override
  List<TermEvidence> terms(int j) {
    return ownTerms(j);
  }

  private TiedModel model(TimeAxis axis) {
    return TableModel.of(
            table,
            setup.acquisition().withAxis(axis),
            settings.classes(),
            Ties.of(setup.settings()))
        .withDelay(delay);
  }
}
