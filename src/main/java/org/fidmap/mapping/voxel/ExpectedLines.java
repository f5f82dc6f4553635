package org.fidmap.mapping.voxel;

import java.util.BitSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.BackwardElimination;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.DecayLaw;
import org.fidmap.mapping.field.ProminenceSpectrum;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * Tests a template's lines where they are expected, which needs a lower threshold than a search of
 * the whole band. A weak one is held near its usual frequency and width.
 */
final class ExpectedLines {
  /** Noise has about this many chances to mimic a line within one component's reach. */
  private static final double CHANCES_IN_REACH = 4;

  /** And this many times more where no clear main line has fixed the shift. */
  private static final double CHANCES_OF_SHIFT = 15;

  /** Lines weaker than this share of the strongest may be its tails, and wait for the residual. */
  private static final double STRONG_SHARE = 0.02;

  /** A filter's shape is not quite a line's, so this share of the threshold earns a trial fit. */
  private static final double FILTER_SHARE = 0.8;

  /** A line is held to this many times its usual width, until its gain is so many thresholds. */
  private record WidthLimit(double widthRange, double releasingGain) {}

  private static final WidthLimit MAIN_LINE = new WidthLimit(3, 2);

  /** Tighter, since a minor line that spreads takes amplitude from the main ones. */
  private static final WidthLimit MINOR_LINE = new WidthLimit(1.5, 10);

  /** The sd of the prior on a required line's frequency and width, as a share of its width. */
  private static final double HELD_SPREAD = 0.1;

  private final FitSetup setup;
  private final LineSelection selection;
  private final ModelFit fit;
  private final TemplateAssignment naming;
  private final double leastGain;
  private Advice advice = Advice.at(0);
  private double shift;
  private Model weighed = Model.EMPTY;
  private double[] gains = new double[0];

  ExpectedLines(FitSetup setup, LineSelection selection, TemplateAssignment naming) {
    this.setup = setup;
    this.selection = selection;
    this.naming = naming;
    fit = selection.fit();
    leastGain = Math.log(CHANCES_IN_REACH / setup.estimator().falseAlarm());
  }

  /** Starts on a voxel whose B0 shift is this many Hz. */
  void start(double fieldShift, Advice given) {
    shift = fieldShift;
    advice = given;
  }

  /** Adds the lines that stand out in the voxel's spectrum. */
  void addProminent(ProminenceSpectrum spectrum) {
    double[] prominences = new double[naming.end()];
    double least = leastGain;
    for (int c = naming.first(); c < naming.end(); c++) {
      prominences[c] = spectrum.prominence(peak(c).hz() + shift, peak(c).width());
      least = Math.max(least, STRONG_SHARE * prominences[c]);
    }
    for (int c = naming.first(); c < naming.end(); c++) {
      if (isOpen(c) && (prominences[c] > least || advice.required().contains(c))) {
        add(c, peak(c).hz() + shift);
      }
    }
    if (selection.size() > 0) {
      selection.refit();
      dropInsignificant();
    }
  }

  /**
   * Adds the lines that the residual shows, and drops those that are not needed or not allowed.
   * Returns whether a minor line has left its limits, so that a search may split it.
   */
  boolean addFromResidual(SelectionRules rules) {
    if (naming.first() == naming.end()) {
      return false;
    }
    naming.retag(selection, shift);
    Map<Integer, Double> found = new TreeMap<>();
    double least = FILTER_SHARE * leastGain * selection.noiseVariance();
    for (int c = naming.first(); c < naming.end(); c++) {
      OptionalDouble hz =
          isOpen(c)
              ? selection.search().peakIn(reach(c), peak(c).line().width(), least, STRONG_SHARE)
              : OptionalDouble.empty();
      if (hz.isPresent()) {
        found.put(c, hz.getAsDouble());
      }
    }
    if (!found.isEmpty()) {
      found.forEach(this::add);
      selection.refit();
    }
    dropInsignificant();
    boolean freed = releaseLimits();
    if (BackwardElimination.removeRejected(selection, rules)) {
      dropInsignificant();
    }
    return freed;
  }

  /** Names the lines, gives them the classes that the pooling asks for, and records their tests. */
  void conclude() {
    naming.retag(selection, shift);
    Model before = fit.model();
    for (int j = selection.given(); j < selection.size(); j++) {
      int order = advice.orders().getOrDefault(selection.tag(j), Advice.ABSENT);
      if (order != Advice.ABSENT) {
        selection.setOrder(j, order);
      }
    }
    if (fit.model() != before) {
      selection.refit();
    }
    for (int j = selection.given(); j < selection.size(); j++) {
      if (!selection.isFound(j)) {
        selection.record(
            j, new Decision(Decision.Step.EXPECTED, 0, fit.line(j), gain(j), threshold()));
      }
    }
  }

  /** Whether a search of the whole band would have found a line. */
  boolean standsAlone(int j) {
    return gain(j) > selection.lineThreshold();
  }

  /** Whether a line stays, however weak it is. */
  boolean isRequired(int j) {
    return advice.required().contains(selection.tag(j));
  }

  /** One voxel seldom shows a weak line to be Voigt. Starting as the pooling will saves a refit. */
  private void add(int component, double hz) {
    Line usual = peak(component).line();
    boolean voigt =
        setup.skip() > 0
            ? naming.isMain(component)
            : usual.order() > 0 && peak(naming.first()).line().gamma() > 0;
    int first = Math.max(usual.order(), voigt ? LineClass.VOIGT.order() : 0);
    double widest = widthLimit(component).widthRange() * peak(component).width();
    selection.add(
        usual.withFrequency(hz).withAmplitude(usual.amplitude(), 0),
        new FreeLines.Range(reach(component), widest),
        component);
    selection.setOrder(selection.size() - 1, advice.orders().getOrDefault(component, first));
    if (advice.required().contains(component)) {
      holdShape(selection.size() - 1, peak(component).width());
    }
  }

  /**
   * Gives a line the prior that its frequency and decay are as it starts. A weak line would
   * otherwise move onto the main line beside it, and share its amplitude.
   */
  private void holdShape(int j, double width) {
    Model model = fit.model();
    Model.Builder builder = model.toBuilder();
    double rate = Math.PI * width;
    double[] scales = {width, rate, DecayLaw.gaussianGamma(width)};
    for (int k = 0; k <= Math.min(model.order(j), LineClass.VOIGT.order()); k++) {
      int v = model.component(j).term(Line.FREQUENCY + k).variable();
      builder.replace(v, model.variable(v).withPrior(model.value(v), HELD_SPREAD * scales[k]));
    }
    fit.weighPriors(selection.noiseVariance());
    fit.set(builder.build());
  }

  private void dropInsignificant() {
    while (selection.size() > selection.given()) {
      int weakest = selection.given();
      boolean anchored = selection.given() > 0;
      for (int j = selection.given(); j < selection.size(); j++) {
        anchored |= naming.isMain(selection.tag(j)) && standsAlone(j);
        weakest = standing(j) < standing(weakest) ? j : weakest;
      }
      if (standing(weakest) > threshold() + (anchored ? 0 : Math.log(CHANCES_OF_SHIFT))
          && !fit.cancels()) {
        return;
      }
      selection.remove(weakest);
      selection.refit();
    }
  }

  /**
   * A clear line may go where its samples say: a limit would make its values silently wrong. A
   * minor one then counts as found until it is named again, so the search may split it into a
   * multiplet. Returns whether there is such a line.
   */
  private boolean releaseLimits() {
    Model model = fit.model();
    BitSet released = new BitSet();
    for (int j = selection.given(); j < selection.size(); j++) {
      if (!selection.isFound(j)
          && (isRequired(j) || FreeLines.atLimit(model, j))
          && gain(j) > widthLimit(selection.tag(j)).releasingGain() * selection.lineThreshold()) {
        model = FreeLines.released(model, j, fit.axis());
        released.set(selection.tag(j));
      }
    }
    if (released.isEmpty()) {
      return false;
    }
    fit.set(model);
    fit.refineUnlessCancelling(ModelFit.CLOSE);
    naming.retag(selection, shift);
    dropInsignificant();
    boolean freed = false;
    for (int j = selection.given(); j < selection.size(); j++) {
      int tag = selection.tag(j);
      if (!selection.isFound(j) && released.get(tag) && naming.isMinor(tag) && !isRequired(j)) {
        selection.setTag(j, Selection.FOUND);
        freed = true;
      }
    }
    return freed;
  }

  /** A line's gain, or for a required one enough to pass. */
  private double standing(int j) {
    return isRequired(j) ? gain(j) + selection.lineThreshold() + threshold() : gain(j);
  }

  /** What a line takes from the residual, in noise variances. */
  private double gain(int j) {
    if (weighed != fit.model()) {
      weighed = fit.model();
      gains = fit.gains();
    }
    return gains[j] / selection.noiseVariance();
  }

  private boolean isOpen(int component) {
    for (int j = selection.given(); j < selection.size(); j++) {
      if (selection.tag(j) == component) {
        return false;
      }
    }
    return advice.orders().getOrDefault(component, 0) != Advice.ABSENT
        && !selection.settings().gap().contains(peak(component).hz() + shift);
  }

  private double threshold() {
    return fit.noise().energyQuantile(leastGain);
  }

  private WidthLimit widthLimit(int component) {
    return naming.isMain(component) && !advice.required().contains(component)
        ? MAIN_LINE
        : MINOR_LINE;
  }

  private Band reach(int component) {
    Band usual = naming.reach(component);
    return new Band(usual.low() + shift, usual.high() + shift);
  }

  private Peak peak(int component) {
    return naming.peak(component);
  }
}
