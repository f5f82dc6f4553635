package org.fidmap.estimate.select;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.solve.FisherInformation;
import org.fidmap.estimate.solve.Kernel;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * A model while its lines and terms are being chosen: its fit, the thresholds of the tests, and for
 * each component a tag and the decisions so far. One a thread.
 */
public class Selection {
  /** The tag of the lines that the search adds. The first model's components have their numbers. */
  public static final int FOUND = -1;

  private final ModelFit fit;
  private final List<History> histories = new ArrayList<>();
  private EstimatorSettings settings = EstimatorSettings.DEFAULTS;
  private double oneSided = Noise.normalQuantile(settings.level());
  private double twoSided = Noise.normalQuantile(settings.level() / 2);
  private int given;

  private record History(int tag, List<Decision> decisions) {}

  /** A state to go back to. */
  public static final class Checkpoint {
    private final Model model;
    private final List<History> histories;

    private Checkpoint(Model model, List<History> histories) {
      this.model = model;
      this.histories = List.copyOf(histories);
    }
  }

  public Selection(Kernel kernel) {
    fit = new ModelFit(kernel);
  }

  /** Starts on the kernel's present samples, with a model whose components always stay. */
  public void start(Model model, EstimatorSettings chosen) {
    if (chosen.level() != settings.level()) {
      oneSided = Noise.normalQuantile(chosen.level());
      twoSided = Noise.normalQuantile(chosen.level() / 2);
    }
    settings = chosen;
    given = model.size();
    histories.clear();
    for (int j = 0; j < given; j++) {
      histories.add(new History(j, List.of()));
    }
    fit.set(model);
  }

  /** The fit. Components are added and removed only through this selection. */
  public ModelFit fit() {
    return fit;
  }

  public Model model() {
    return fit.model();
  }

  public EstimatorSettings settings() {
    return settings;
  }

  public int size() {
    return fit.size();
  }

  /** How many components the first model had. They come first. */
  public int given() {
    return given;
  }

  /** Adds a free line as the last. The tag is the caller's, to know the line again. */
  public void add(Line line, FreeLines.Range range, int tag) {
    fit.set(
        FreeLines.add(model().toBuilder(), line, settings.classes(), range, fit.axis()).build());
    histories.add(new History(tag, List.of()));
  }

  public void remove(int j) {
    fit.set(model().without(j));
    histories.remove(j);
  }

  public int tag(int j) {
    return histories.get(j).tag();
  }

  public boolean isFound(int j) {
    return tag(j) == FOUND;
  }

  public void setTag(int j, int tag) {
    histories.set(j, new History(tag, decisions(j)));
  }

  /** Gives a component, and those that share its decay, the allowed class nearest to this one. */
  public void setOrder(int j, int order) {
    if (order != model().order(j)) {
      fit.set(model().withOrder(model().component(j).group(), order));
    }
  }

  /** Fits the amplitudes and then all variables, unless lines would come to cancel each other. */
  public void refit() {
    fit.fitAmplitudes();
    fit.refineUnlessCancelling(ModelFit.CLOSE);
  }

  public List<Decision> decisions(int j) {
    return histories.get(j).decisions();
  }

  public void record(int j, Decision decision) {
    List<Decision> decisions = new ArrayList<>(decisions(j));
    decisions.add(decision);
    histories.set(j, new History(tag(j), decisions));
  }

  public Checkpoint checkpoint() {
    return new Checkpoint(model(), histories);
  }

  public void restore(Checkpoint checkpoint) {
    if (checkpoint.model != model()) {
      fit.set(checkpoint.model);
    }
    histories.clear();
    histories.addAll(checkpoint.histories);
  }

  public double noiseVariance() {
    return fit.noise().variance();
  }

  /** The search, on the present residual. */
  public LineSearch search() {
    return fit.kernel().search();
  }

  /** The gain that a line found anywhere must have, in noise variances. */
  public double lineThreshold() {
    return search().threshold(settings.falseAlarm(), fit.noise());
  }

  /** The z that term k of a group must have. */
  public double termThreshold(int group, int k) {
    return fit.noise().student(isTwoSided(group, k) ? twoSided : oneSided);
  }

  /** Records the tests of each chosen component's last decay term and of the next one. */
  public void recordClasses(IntPredicate chosen) {
    for (int j = 0; j < size(); j++) {
      int g = model().component(j).group();
      if (g == Component.NO_GROUP || !chosen.test(j)) {
        continue;
      }
      TermGroup group = model().group(g);
      int order = group.order();
      if (!group.isOpen()) {
        record(j, Decision.fixed(fit.line(j)));
      }
      if (group.below() < order && !isGranted(j, order)) {
        Decision last = test(j, order, Decision.Step.FINAL_TEST);
        // A given line may keep a term that it is too weak to show.
        record(j, j < given && !last.passed() ? Decision.fixed(last.line()) : last);
      }
      if (group.above() > order) {
        record(j, test(j, order + 1, Decision.Step.SCORE_TEST));
      }
    }
  }

  /** The present components with their bounds. */
  public Estimate estimate() {
    List<List<Decision>> decisions = new ArrayList<>();
    for (History history : histories) {
      decisions.add(history.decisions());
    }
    return fit.estimate(decisions);
  }

  /** The z that a decay term which cannot be negative must have. */
  double decayThreshold() {
    return fit.noise().student(oneSided);
  }

  /** The z of term k of a group, or its magnitude if the term may have either sign. */
  double z(FisherInformation information, int group, int k) {
    double z = information.term(group, k).z();
    return isTwoSided(group, k) ? Math.abs(z) : z;
  }

  /** The first component whose class is a group's order, or −1. */
  int memberOf(int group) {
    for (int j = 0; j < size(); j++) {
      if (model().component(j).group() == group) {
        return j;
      }
    }
    return -1;
  }

  /** Records a test for each component whose class is a group's order. */
  void recordForGroup(int group, Decision.Step step, int term, double z, double threshold) {
    for (int j = 0; j < size(); j++) {
      if (model().component(j).group() == group) {
        record(j, new Decision(step, term, fit.line(j), z, threshold));
      }
    }
  }

  private Decision test(int j, int term, Decision.Step step) {
    int group = model().component(j).group();
    double z = z(fit.information(LineClass.MAX_ORDER), group, term);
    return new Decision(step, term, fit.line(j), z, termThreshold(group, term));
  }

  private boolean isTwoSided(int group, int k) {
    return model().variable(model().group(group).variable(k)).low() < 0;
  }

  /** Whether a test on record has given a component this decay term. */
  private boolean isGranted(int j, int term) {
    boolean granted = false;
    for (Decision decision : decisions(j)) {
      granted = decision.term() == term ? decision.passed() : granted;
    }
    return granted;
  }
}
