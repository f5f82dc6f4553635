package org.fidmap.mapping.voxel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.BackwardElimination;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedFit;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.mapping.field.FieldPattern;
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
public class PriorFitter extends LineFitter {
  /** The strongest peak is seldom a minor line, which is worth this share of a line's threshold. */
  private static final double OBVIOUS_ADVANTAGE = 0.3;

  private final Function<TimeAxis, TiedModel> modelOf;
  private final EstimatorSettings settings;
  private final FieldPattern pattern;
  private final TiedFit tied = new TiedFit(selection);
  private final Map<TimeAxis, TiedModel> models = new HashMap<>();

  /** A fitter whose first-order phase lies within these delays, and that expects these extras. */
  public PriorFitter(FitSetup setup, PriorTable table, Variable delay, List<TemplateLine> extras) {
    this(
        setup,
        table.names(),
        axis ->
            TableModel.of(
                    table,
                    setup.acquisition().withAxis(axis),
                    setup.estimator().classes(),
                    Ties.of(setup.settings()))
                .withDelay(delay),
        PriorPattern.of(setup, table),
        extras);
  }

  /** A fitter of any tied lines, with a name for each, and their pattern. */
  PriorFitter(
      FitSetup setup,
      List<String> names,
      Function<TimeAxis, TiedModel> modelOf,
      FieldPattern pattern,
      List<TemplateLine> extras) {
    super(setup, names, new LineTemplate(extras));
    this.modelOf = modelOf;
    this.pattern = pattern;
    settings =
        setup.settings().get(PriorOptions.NO_EXTRA_LINES)
            ? setup.estimator().withMaxLines(0)
            : setup.rareLineSearch();
  }

  /** Labels for peaks that the named lines lack, at their corrected frequencies. */
  public static List<LineLabel> extraLabels(FitSetup setup, List<String> names, List<Peak> peaks) {
    return new TemplateAssignment(setup, names, LineTemplate.EMPTY).labels(peaks);
  }

  /** The first-order phase of the last fit that had lines, as a delay in seconds. */
  public double delay() {
    return tied.delay();
  }

  @Override
  Optional<SelectionRules> start(VoxelSignal signal, Advice advice) {
    if (!place(signal, advice, advice.shift())) {
      selection.start(Model.EMPTY, selection.settings());
      return Optional.empty();
    }
    // In 1H the strongest peak may be lipid, and the B0 map has water to go by.
    if (!setup.raw() && !setup.acquisition().nucleus().equals("1H")) {
      double shift = tied.fieldShift();
      // A shift that has run to the end of its reach was stopped on its way.
      boolean stopped = Math.abs(shift - advice.shift()) > 0.999 * fieldReach();
      double start = stopped && place(signal, advice, shift) ? shift : advice.shift();
      tryMainLineOnStrongest(signal, advice, start);
    }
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
    double tolerance = pooled ? ModelFit.CLOSE : ModelFit.EXACT;
    return selection.given() == 0
        ? selection.estimate()
        : tied.finish(selection.given(), tolerance);
  }

  @Override
  double shift(Estimate estimate) {
    return selection.given() == 0 ? Double.NaN : tied.fieldShift();
  }

  @Override
  List<TermEvidence> terms(int j) {
    return ownTerms(j);
  }

  /** Starts from a B0 shift and fits the lines roughly. Returns whether there is any signal. */
  private boolean place(VoxelSignal signal, Advice advice, double shift) {
    Fid fid = signal.lessWater(List.of());
    TiedModel model = models.computeIfAbsent(fid.axis(), modelOf);
    double falseAlarm = setup.estimator().falseAlarm();
    TiedModel moved = model.withField(Variable.around(shift, fieldReach()));
    if (setup.raw() && setup.cells() == 1) {
      // A single raw FID keeps the table's own scale, as in pyAMARES, unless the data object.
      tied.startPreferring(fid, model, moved, settings.withGap(signal.gap()));
    } else {
      tied.start(fid, moved, settings.withGap(signal.gap()));
    }
    if (!setup.raw() && !tied.showsSignal(falseAlarm)) {
      return false;
    }
    for (int j = 0; j < model.size(); j++) {
      // Whether a table's line is a sinusoid is left to its own test, which knows its usual width.
      if (advice.orders().getOrDefault(j, 0) > 0) {
        tied.fixClass(j, advice.orders().getOrDefault(j, 0));
      }
    }
    tied.placeMobileLines(falseAlarm);
    tied.explainDominant();
    selection.fit().refine(ModelFit.ROUGH);
    return true;
  }

  /**
   * Where tissues of different B0 meet, the map may give a voxel the other's shift, and a minor
   * line then takes the main one's peak. So that reading must fit better than the obvious one.
   */
  private void tryMainLineOnStrongest(VoxelSignal signal, Advice advice, double start) {
    ModelFit fit = selection.fit();
    int strongest = 0;
    for (int j = 1; j < selection.size(); j++) {
      strongest = fit.energy(j) > fit.energy(strongest) ? j : strongest;
    }
    double hz =
        selection
            .search()
            .best(fit.energy(strongest), (anywhere, width) -> true)
            .map(Detection::line)
            .orElse(fit.line(strongest))
            .frequency();
    double shift = hz - pattern.lines().get(0).hz();
    if (Math.abs(shift - tied.fieldShift()) < setup.tolerances().jitter()
        || Math.abs(shift) > setup.tolerances().shiftRange()) {
      return;
    }
    double price = selection.lineThreshold() * selection.noiseVariance();
    double cost = fit.cost() + price * (selection.size() + OBVIOUS_ADVANTAGE);
    if (!place(signal, advice, shift) || fit.cost() + price * selection.size() >= cost) {
      place(signal, advice, start);
    }
  }

  /** How far the fit may move the B0 shift, in Hz. */
  private double fieldReach() {
    return pattern.width() + 2 * setup.tolerances().jitter();
  }
}
