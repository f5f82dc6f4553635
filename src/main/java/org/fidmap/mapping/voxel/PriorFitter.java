package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.estimate.tied.Variable;
import org.fidmap.mapping.field.FieldAligner;
import org.fidmap.mapping.field.FieldAligner.Alignment;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.prior.TableModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.Multiplets;
import org.fidmap.prior.PriorTable;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Fits a voxel with a table's lines, then with those that the table lacks. A table's component is
 * the first line of a group that shares a class; the components of extra lines follow. One a
 * thread.
 */
public final class PriorFitter implements PooledFitter {
  /** The merit, in noise variances, that the best of all shifts seldom gains from noise alone. */
  private static final double OWN_LEAD = 10;

  /** A line is clear if its amplitude is this many sd. */
  private static final double CLEAR = 4;

  private final FitSetup setup;
  private final PriorTable table;
  private final Variable delay;
  private final ExtraLines extras;
  private final boolean wantsExtras;
  private final PriorPattern pattern;
  private final FieldAligner aligner;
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
    wantsExtras = !setup.settings().get(PriorOptions.NO_EXTRA_LINES);
    pattern = PriorPattern.of(setup, table);
    aligner = new FieldAligner(pattern.lines());
    assembler = new VoxelFitBuilder(setup);
  }

  @Override
  public Outcome fit(VoxelSignal signal, Advice advice) {
    Fid fid = signal.lessWater(List.of());
    TiedModel model = models.computeIfAbsent(fid.axis(), this::model);
    Alignment alignment =
        aligner.align(fid, signal.noiseVariance(), Band.around(0, setup.tolerances().shiftRange()));
    if (Double.isNaN(advice.shift())) {
      return fitFrom(alignment, signal, fid, model, advice);
    }
    Band expected = Band.around(advice.shift(), 2 * setup.tolerances().jitter());
    Alignment near =
        new Alignment(
            aligner.align(fid, signal.noiseVariance(), expected).shift(), alignment.sure());
    if (leads(signal, fid, model, alignment.shift(), near.shift())) {
      Outcome own = fitFrom(alignment, signal, fid, model, advice);
      if (!mayBeLipid(own.fit())) {
        return own;
      }
    }
    return fitFrom(near, signal, fid, model, advice);
  }

  private Outcome fitFrom(
      Alignment alignment, VoxelSignal signal, Fid fid, TiedModel model, Advice advice) {
    start(signal, fid, model, alignment.shift());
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
    estimator.explainDominant(wantsExtras);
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
        fit,
        alignment.sure() && !mayBeLipid(fit),
        setup.isPooled() ? evidence(model, estimate, labels, components) : List.of());
  }

  /**
   * Whether the table's clear lines are at most two wide ones. A scalp's lipid matches them at some
   * shift, so they must not set the field.
   */
  private boolean mayBeLipid(VoxelFit fit) {
    List<NamedLine> clear =
        fit.lines().stream()
            .filter(line -> line.role() == Role.METABOLITE)
            .filter(line -> Math.abs(line.line().amplitude()) > CLEAR * line.fit().sd().amplitude())
            .toList();
    long multiplets = clear.stream().map(line -> Multiplets.stem(line.name())).distinct().count();
    return multiplets < 3
        && clear.stream().allMatch(line -> line.line().width() > setup.tolerances().narrow());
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
    estimator.grow(wantsExtras);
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
   * Whether the voxel's own shift suits its lines far better than the neighbours' does. The field
   * can jump by the distance from PCr to γ-ATP between the heart and the chest wall.
   */
  private boolean leads(VoxelSignal signal, Fid fid, TiedModel model, double own, double near) {
    start(signal, fid, model, own);
    estimator.refine();
    double toBeat = estimator.merit() - OWN_LEAD * signal.noiseVariance();
    start(signal, fid, model, near);
    estimator.refine();
    return estimator.merit() <= toBeat;
  }

  /**
   * A single raw FID keeps the table's own scale, as in pyAMARES, unless the data contradict it.
   */
  private void start(VoxelSignal signal, Fid fid, TiedModel model, double shift) {
    TiedModel moved =
        model.withField(Variable.around(shift, pattern.width() + 2 * setup.tolerances().jitter()));
    if (setup.raw() && setup.cells() == 1) {
      estimator.startPreferring(fid, model, moved, setup.estimator().withGap(signal.gap()));
    } else {
      estimator.start(fid, moved, setup.estimator().withGap(signal.gap()));
    }
  }

  private List<Evidence> evidence(
      TiedModel model, Estimate estimate, List<LineLabel> labels, List<Integer> components) {
    List<Evidence> evidence = new ArrayList<>();
    List<List<TermEvidence>> terms = estimator.evidence(setup.estimator().highestOrder());
    for (List<Integer> group : model.groups()) {
      int first = group.get(0);
      List<String> names = new ArrayList<>();
      for (int j : group) {
        names.add(labels.get(j).name());
      }
      evidence.add(
          new Evidence(
              first, names, estimate.lines().get(first).line().order(), true, terms.get(first)));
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
                terms.get(j)));
      }
    }
    return evidence;
  }
}
