package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.BackwardElimination;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.ProminenceSpectrum;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * Fits a voxel with the template's lines, each tested where it is expected, and then searches for
 * others. The template gives starts and places; every value comes from the voxel's own samples.
 */
public final class TemplateFitter implements VoxelFitter {
  /** Noise has about this many chances to mimic a line within one component's reach. */
  private static final double CHANCES_IN_REACH = 4;

  /** And this many times more where no clear main line has fixed the shift. */
  private static final double CHANCES_OF_SHIFT = 15;

  /** Lines weaker than this share of the strongest may be its tails, and wait for the residual. */
  private static final double STRONG_SHARE = 0.02;

  /** A line is held to this many times its usual width, until its gain is so many thresholds. */
  private record WidthLimit(double widthRange, double releasingGain) {}

  private static final WidthLimit MAIN_LINE = new WidthLimit(3, 2);

  /** Shorter, since a minor line that spreads takes amplitude from the main ones. */
  private static final WidthLimit MINOR_LINE = new WidthLimit(1.5, 10);

  private final FitSetup setup;
  private final LineTemplate template;
  private final LineSelection selection = new LineSelection();
  private final ProminenceSpectrum spectrum;
  private final TemplateReporter reporter;
  private final TemplateAssignment naming;
  private final List<Band> reaches = new ArrayList<>();
  private final double leastGain;

  private final boolean voigtTissue;
  private Advice advice = Advice.at(0);
  private double shift;

  public TemplateFitter(FitSetup setup, LineTemplate template) {
    this.setup = setup;
    this.template = template;

    voigtTissue =
        template.components().stream()
            .limit(1)
            .anyMatch(component -> component.peak().line().gamma() > 0);
    spectrum = new ProminenceSpectrum(FieldPattern.of(template, 0, setup.tolerances()).width());
    naming = new TemplateAssignment(setup, template);
    reporter = new TemplateReporter(setup, template, naming);
    for (int component = 0; component < template.components().size(); component++) {
      reaches.add(template.reach(component, setup.tolerances()));
    }
    leastGain = Math.log(CHANCES_IN_REACH / setup.estimator().falseAlarm());
  }

  @Override
  public Outcome fit(VoxelSignal signal, Advice given) {
    advice = given;
    Fid fid = signal.fid();
    spectrum.load(fid, signal.noiseVariance());
    shift = Double.isNaN(advice.shift()) ? 0 : advice.shift();
    selection.start(fid, Model.EMPTY, setup.estimator().withGap(signal.gap()));
    addStrongLines();
    addWeakLines();
    releaseLimits();
    SelectionRules rules =
        new PeakRules(selection, signal, setup, naming::isMain, advice.orders().isEmpty());
    if (search(rules)) {
      search(rules);
    }
    naming.retag(selection, shift);
    followAdvisedOrders();
    return reporter.outcome(selection, signal, shift, threshold());
  }

  /** Selects among all lines. Returns whether a template's line has then left its limits. */
  private boolean search(SelectionRules rules) {
    Model before = selection.model();
    StepwiseSelection.run(selection, rules);
    if (selection.model() == before) {
      return false;
    }
    naming.retag(selection, shift);
    addWeakLines();
    boolean released = releaseLimits();
    BackwardElimination.removeRejected(selection, rules);
    dropInsignificant();
    return released;
  }

  /** A line that the search found, and that then took a component, still has the search's class. */
  private void followAdvisedOrders() {
    boolean changed = false;
    for (int j = 0; j < selection.size(); j++) {
      int order = advice.orders().getOrDefault(selection.tag(j), Advice.ABSENT);
      if (order != Advice.ABSENT && order != selection.model().order(j)) {
        selection.setOrder(j, order);
        changed = true;
      }
    }
    if (changed) {
      selection.refit();
    }
  }

  private void addStrongLines() {
    double[] prominences = new double[reaches.size()];
    double least = leastGain;
    for (int component = 0; component < prominences.length; component++) {
      prominences[component] =
          spectrum.prominence(peak(component).hz() + shift, peak(component).width());
      least = Math.max(least, STRONG_SHARE * prominences[component]);
    }
    for (int component = 0; component < prominences.length; component++) {
      if (isOpen(component) && prominences[component] > least) {
        add(component, peak(component).hz() + shift);
      }
    }
    if (selection.size() > 0) {
      selection.refit();
      dropInsignificant();
    }
  }

  private void addWeakLines() {
    // The filter's shape is not quite the line's; the fit has the last word.
    double least =
        Math.max(
            0.8 * leastGain * selection.noiseVariance(),
            STRONG_SHARE * selection.search().highestGain());
    Map<Integer, Detection> found = new TreeMap<>();
    for (int component = 0; component < reaches.size(); component++) {
      Optional<Detection> candidate =
          isOpen(component)
              ? selection.search().bestIn(reach(component), peak(component).line().width())
              : Optional.empty();
      if (candidate.isPresent() && candidate.get().gain() > least) {
        found.put(component, candidate.get());
      }
    }
    if (!found.isEmpty()) {
      found.forEach((component, candidate) -> add(component, candidate.line().frequency()));
      selection.refit();
      dropInsignificant();
    }
  }

  private void add(int component, double hz) {
    Line usual = peak(component).line();
    // One voxel seldom shows a weak line to be Voigt. Starting as the pooling will end saves a
    // refit.
    int first =
        Math.max(
            usual.order(),
            (setup.skip() > 0 ? naming.isMain(component) : voigtTissue && usual.order() > 0)
                ? LineClass.VOIGT.order()
                : 0);
    int order = advice.orders().getOrDefault(component, setup.estimator().allowedOrder(first));
    selection.add(
        usual.withFrequency(hz).withAmplitude(usual.amplitude(), 0),
        new FreeLines.Range(
            reach(component), widthLimit(component).widthRange() * peak(component).width()),
        component);
    selection.setOrder(selection.size() - 1, order);
  }

  private void dropInsignificant() {
    while (selection.size() > 0) {
      double[] gains = selection.fit().gains();
      int weakest = 0;
      double strongest = 0;
      for (int j = 0; j < gains.length; j++) {
        strongest = Math.max(strongest, naming.isMain(selection.tag(j)) ? gains[j] : 0);
        weakest = gains[j] < gains[weakest] ? j : weakest;
      }
      double variance = selection.noiseVariance();
      double least =
          threshold()
              + (strongest > selection.lineThreshold() * variance ? 0 : Math.log(CHANCES_OF_SHIFT));
      if (gains[weakest] > least * variance && !selection.fit().cancels()) {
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
    double[] gains = selection.fit().gains();
    double threshold = selection.lineThreshold() * selection.noiseVariance();
    Set<Integer> released = new HashSet<>();
    for (int j = 0; j < selection.size(); j++) {
      if (!selection.isFound(j)
          && FreeLines.atLimit(selection.model(), j)
          && gains[j] > widthLimit(selection.tag(j)).releasingGain() * threshold) {
        selection.fit().set(FreeLines.released(selection.model(), j, selection.fit().axis()));
        released.add(selection.tag(j));
      }
    }
    if (!released.isEmpty()) {
      selection.fit().refineUnlessCancelling(ModelFit.CLOSE);
      naming.retag(selection, shift);
      dropInsignificant();
    }
    naming.retag(selection, shift);
    boolean freed = false;
    for (int j = 0; j < selection.size(); j++) {
      int tag = selection.tag(j);
      if (released.contains(tag)
          && !naming.isMain(tag)
          && template.components().get(tag).label().role() == Role.METABOLITE) {
        selection.setTag(j, Selection.FOUND);
        freed = true;
      }
    }
    return freed;
  }

  private boolean isOpen(int component) {
    for (int j = 0; j < selection.size(); j++) {
      if (selection.tag(j) == component) {
        return false;
      }
    }
    return advice.orders().getOrDefault(component, 0) != Advice.ABSENT
        && !selection.settings().gap().contains(peak(component).hz() + shift);
  }

  private double threshold() {
    return selection.fit().noise().energyQuantile(leastGain);
  }

  private WidthLimit widthLimit(int component) {
    return naming.isMain(component) ? MAIN_LINE : MINOR_LINE;
  }

  private Band reach(int component) {
    return new Band(reaches.get(component).low() + shift, reaches.get(component).high() + shift);
  }

  private Peak peak(int component) {
    return template.components().get(component).peak();
  }
}
