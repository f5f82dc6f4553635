package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Limits;
import org.fidmap.estimate.Pruner;
import org.fidmap.estimate.ResidualSearch.Candidate;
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
  private static final double CHANCES_IN_SLOT = 4;

  /** And this many times more where no clear main line has fixed the shift. */
  private static final double CHANCES_OF_SHIFT = 15;

  /** Lines weaker than this share of the strongest may be its tails, and wait for the residual. */
  private static final double STRONG_SHARE = 0.02;

  /** A line is held to this many times its usual width, until its gain is so many thresholds. */
  private record Leash(double widthRange, double releasingGain) {}

  private static final Leash MAIN_LINE = new Leash(3, 2);

  /** Shorter, since a minor line that spreads takes amplitude from the main ones. */
  private static final Leash MINOR_LINE = new Leash(1.5, 10);

  /** Just beyond the leash, so that a line which is held at its end does not count. */
  private static final double OVERGROWN = 1.01 * MINOR_LINE.widthRange();

  private final FitSetup setup;
  private final LineTemplate template;
  private final Draft draft = new Draft();
  private final ProminenceSpectrum spectrum;
  private final TemplateReporter reporter;
  private final TemplateAssignment naming;
  private final List<Band> reaches = new ArrayList<>();
  private final double leastGain;
  private final boolean raw;
  private final boolean voigtTissue;
  private Advice advice = Advice.at(0);
  private double shift;

  public TemplateFitter(FitSetup setup, LineTemplate template) {
    this.setup = setup;
    this.template = template;
    raw = setup.raw();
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
    leastGain = Math.log(CHANCES_IN_SLOT / setup.estimator().falseAlarm());
  }

  @Override
  public Outcome fit(VoxelSignal signal, Advice given) {
    advice = given;
    Fid fid = signal.fid();
    spectrum.load(fid, signal.noiseVariance());
    shift = Double.isNaN(advice.shift()) ? 0 : advice.shift();
    draft.load(fid, setup.estimator().withGap(signal.gap()));
    addStrongSlots();
    addWeakSlots();
    releaseLimits();
    naming.retag(draft, shift);
    search(signal);
    if (freeOvergrown()) {
      search(signal);
    }
    followAdvisedOrders();
    return reporter.outcome(draft, signal, shift, threshold());
  }

  private void search(VoxelSignal signal) {
    Overlaps overlaps = new Overlaps(draft, signal, setup.tolerances(), naming::isMain);
    Grower.Rules rules = raw ? Grower.Rules.NONE : overlaps::allows;
    boolean grown =
        advice.orders().isEmpty() ? Grower.grow(draft, rules) : Grower.addLines(draft, rules);
    if (grown) {
      draft.refineUnlessCancelling(JointFit.CLOSE);
      Pruner.prune(draft);
      naming.retag(draft, shift);
      addWeakSlots();
      releaseLimits();
    }
    if ((!raw && overlaps.merge()) || grown) {
      dropInsignificant();
    }
    naming.retag(draft, shift);
  }

  /**
   * A minor line far wider than usual may have grown over a multiplet. Out of its component, the
   * search may split it. True if there is one.
   */
  private boolean freeOvergrown() {
    boolean freed = false;
    for (int j = 0; j < draft.size(); j++) {
      int component = draft.tag(j);
      if (component != Grower.FOUND
          && !naming.isMain(component)
          && template.components().get(component).label().role() == Role.METABOLITE
          && draft.fit().line(j).width() > OVERGROWN * peak(component).width()) {
        draft.setTag(j, Grower.FOUND);
        freed = true;
      }
    }
    return freed;
  }

  /** A line that the search found, and that then took a component, still has the search's class. */
  private void followAdvisedOrders() {
    boolean changed = false;
    for (int j = 0; j < draft.size(); j++) {
      int order = advice.orders().getOrDefault(draft.tag(j), Advice.ABSENT);
      if (order != Advice.ABSENT && order != draft.fit().order(j)) {
        draft.setOrder(j, order);
        changed = true;
      }
    }
    if (changed) {
      settle();
    }
  }

  private void addStrongSlots() {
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
    if (draft.size() > 0) {
      settle();
      dropInsignificant();
    }
  }

  private void addWeakSlots() {
    // The filter's shape is not quite the line's; the fit has the last word.
    double least =
        Math.max(
            0.8 * leastGain * draft.noise().variance(),
            STRONG_SHARE * draft.search().highestGain());
    Map<Integer, Candidate> found = new TreeMap<>();
    for (int component = 0; component < reaches.size(); component++) {
      Optional<Candidate> candidate =
          isOpen(component)
              ? draft.search().bestIn(reach(component), peak(component).line().width())
              : Optional.empty();
      if (candidate.isPresent() && candidate.get().gain() > least) {
        found.put(component, candidate.get());
      }
    }
    if (!found.isEmpty()) {
      found.forEach((component, candidate) -> add(component, candidate.line().frequency()));
      settle();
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
    draft.add(
        usual.withFrequency(hz).withAmplitude(usual.amplitude(), 0),
        new Limits(reach(component), leash(component).widthRange() * peak(component).width()),
        component);
    draft.setOrder(draft.size() - 1, order);
  }

  private void settle() {
    draft.fitAmplitudes();
    draft.refineUnlessCancelling(JointFit.CLOSE);
  }

  private void dropInsignificant() {
    while (draft.size() > 0) {
      double[] gains = draft.fit().gains();
      int weakest = 0;
      double strongest = 0;
      for (int j = 0; j < gains.length; j++) {
        strongest = Math.max(strongest, naming.isMain(draft.tag(j)) ? gains[j] : 0);
        weakest = gains[j] < gains[weakest] ? j : weakest;
      }
      double variance = draft.noise().variance();
      double least =
          threshold()
              + (strongest > draft.lineThreshold() * variance ? 0 : Math.log(CHANCES_OF_SHIFT));
      if (gains[weakest] > least * variance && !draft.fit().cancels()) {
        return;
      }
      draft.remove(weakest);
      settle();
    }
  }

  /** A clear line may go where its samples say: a limit would make its values silently wrong. */
  private void releaseLimits() {
    double[] gains = draft.fit().gains();
    double threshold = draft.lineThreshold() * draft.noise().variance();
    boolean released = false;
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) != Grower.FOUND
          && draft.fit().atLimit(j)
          && gains[j] > leash(draft.tag(j)).releasingGain() * threshold) {
        draft.setLimits(j, Limits.NONE);
        released = true;
      }
    }
    if (released) {
      draft.refineUnlessCancelling(JointFit.CLOSE);
      naming.retag(draft, shift);
      dropInsignificant();
    }
  }

  private boolean isOpen(int component) {
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) == component) {
        return false;
      }
    }
    return advice.orders().getOrDefault(component, 0) != Advice.ABSENT
        && !draft.settings().gap().contains(peak(component).hz() + shift);
  }

  private double threshold() {
    return draft.noise().energyQuantile(leastGain);
  }

  private Leash leash(int component) {
    return naming.isMain(component) ? MAIN_LINE : MINOR_LINE;
  }

  private Band reach(int component) {
    return new Band(reaches.get(component).low() + shift, reaches.get(component).high() + shift);
  }

  private Peak peak(int component) {
    return template.components().get(component).peak();
  }
}
