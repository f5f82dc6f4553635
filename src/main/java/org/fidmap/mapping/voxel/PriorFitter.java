package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.prior.TableModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.mapping.voxel.VoxelFitter.Evidence;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.PriorTable;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Fits a voxel with a table's lines, then with those that the table lacks. A table's component is
 * the first line of a group that shares a class; the components of extra lines follow. One a
 * thread.
 */
public final class PriorFitter implements VoxelFitter {
  private final FitSetup setup;
  private final PriorTable table;
  private final Variable delay;
  private final ExtraLines extras;
  private final EstimatorSettings settings;
  private final FieldPattern pattern;
  private final VoxelFitBuilder assembler;
  private final TiedEstimator estimator = new TiedEstimator();
  private final Map<TimeAxis, TiedModel> models = new HashMap<>();

  /** A fitter whose first-order phase lies within these delays, and that expects these extras. */
  public PriorFitter(
      FitSetup setup, PriorTable table, Variable delay, List<LineTemplate.TemplateLine> expected) {
    this.setup = setup;
    this.table = table;
    this.delay = delay;
    extras = new ExtraLines(setup, table.names(), expected);
    settings =
        setup.settings().get(PriorOptions.NO_EXTRA_LINES)
            ? setup.estimator().withMaxLines(0)
            : setup.estimator();
    pattern = PriorPattern.of(setup, table);
    assembler = new VoxelFitBuilder(setup);
  }

  @Override
  public Outcome fit(VoxelSignal signal, Advice advice) {
    Fid fid = signal.lessWater(List.of());
    TiedModel model = models.computeIfAbsent(fid.axis(), this::model);
    start(signal, fid, model, advice.shift());
    if (!setup.raw() && !estimator.showsSignal()) {
      return Outcome.without(
          assembler.assemble(signal, estimator.withoutLines(), List.of(), Double.NaN));
    }
    List<List<Integer>> groups = model.groups();
    for (List<Integer> group : groups) {
      // Whether a table's line is a sinusoid is left to its own test, which knows its usual width.
      int order = advice.orders().getOrDefault(group.get(0), 0);
      if (order > 0) {
        estimator.fixClass(group.get(0), order);
      }
    }
    estimator.explainDominant();
    grow(signal, advice);
    Estimate estimate = estimator.finish(model.size());
    double shift = estimator.fieldShift();
    List<LineLabel> labels = new ArrayList<>();
    for (String name : table.names()) {
      labels.add(new LineLabel(name, Role.METABOLITE));
    }
    List<Integer> components = extras.label(estimate, shift, labels);
    VoxelFit fit = assembler.assemble(signal, estimate, labels, shift);
    return new Outcome(
        fit, setup.isPooled() ? evidence(model, estimate, labels, components) : List.of());
  }

  /** What the water filter takes of a line that is not yet right would pass for an extra line. */
  private void grow(VoxelSignal signal, Advice advice) {
    estimator.refine();
    if (signal.water().isPresent()) {
      TiedWater.settle(estimator, signal);
      estimator.testClasses();
      TiedWater.settle(estimator, signal);
    }
    extras.addExpected(estimator, advice);
    estimator.select();
    TiedWater.settle(estimator, signal);
    while (signal.water().isPresent() && estimator.prune()) {
      TiedWater.settle(estimator, signal);
    }
  }

  /** The first-order phase of the last fit, as a delay in seconds. */
  public double delay() {
    return estimator.delay();
  }

  private TiedModel model(TimeAxis axis) {
    return TableModel.of(
            table,
            setup.acquisition().withAxis(axis),
            setup.estimator().classes(),
            Ties.of(setup.settings()))
        .withDelay(delay);
  }

  /**
   * A single raw FID keeps the table's own scale, as in pyAMARES, unless the data contradict it.
   */
  private void start(VoxelSignal signal, Fid fid, TiedModel model, double shift) {
    TiedModel moved =
        model.withField(Variable.around(shift, pattern.width() + 2 * setup.tolerances().jitter()));
    if (setup.raw() && setup.cells() == 1) {
      estimator.startPreferring(fid, model, moved, settings.withGap(signal.gap()));
    } else {
      estimator.start(fid, moved, settings.withGap(signal.gap()));
    }
  }

  private List<Evidence> evidence(
      TiedModel model, Estimate estimate, List<LineLabel> labels, List<Integer> components) {
    List<Evidence> evidence = new ArrayList<>();
    int highest = settings.highestOrder();
    for (List<Integer> group : model.groups()) {
      int first = group.get(0);
      List<String> names = new ArrayList<>();
      for (int j : group) {
        names.add(labels.get(j).name());
      }
      evidence.add(
          new Evidence(
              first,
              names,
              estimate.lines().get(first).line().order(),
              true,
              estimator.evidence(first, highest)));
    }
    for (int j = model.size(); j < labels.size(); j++) {
      int component = components.get(j - model.size());
      if (component >= 0) {
        int order = estimate.lines().get(j).line().order();
        evidence.add(
            new Evidence(
                component,
                List.of(labels.get(j).name()),
                order,
                estimator.standsAlone(j),
                estimator.evidence(j, highest)));
      }
    }
    return evidence;
  }
}
