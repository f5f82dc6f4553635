package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** A fit in the making, with each line's decisions and the tools that judge it. One a thread. */
public final class Draft {
  private final JointFit fit = new JointFit();
  private final NoiseGauge gauge = new NoiseGauge();
  private final ResidualSearch search = new ResidualSearch();
  private final List<History> histories = new ArrayList<>();
  private EstimatorSettings settings = EstimatorSettings.DEFAULTS;
  private Noise noise = new Noise(1, 1);
  private double knownLevel = Double.NaN;
  private double normalQuantile;
  private boolean measured;
  private boolean scanned;

  private record History(int tag, List<Decision> decisions) {}

  /** A state to go back to. */
  static final class Checkpoint {
    private final JointFit.Snapshot lines;
    private final List<History> histories;

    private Checkpoint(JointFit.Snapshot lines, List<History> histories) {
      this.lines = lines;
      this.histories = List.copyOf(histories);
    }
  }

  /** Starts on a FID, with no lines. */
  public void load(Fid fid, EstimatorSettings chosen) {
    settings = chosen;
    if (chosen.level() != knownLevel) {
      knownLevel = chosen.level();
      normalQuantile = Noise.normalQuantile(knownLevel);
    }
    fit.load(fid);
    histories.clear();
    changed();
  }

  /** The fit, to read. Changes go through this draft. */
  public JointFit fit() {
    return fit;
  }

  public EstimatorSettings settings() {
    return settings;
  }

  public int size() {
    return fit.size();
  }

  /** Adds a line as the last. The tag is the caller's, to know the line again. */
  public void add(Line line, Limits limits, int tag) {
    fit.add(line, limits);
    histories.add(new History(tag, List.of()));
    changed();
  }

  public int tag(int j) {
    return histories.get(j).tag();
  }

  public void setTag(int j, int tag) {
    histories.set(j, new History(tag, histories.get(j).decisions()));
  }

  public void setLimits(int j, Limits limits) {
    fit.setLimits(j, limits);
    changed();
  }

  public void remove(int j) {
    fit.remove(j);
    histories.remove(j);
    changed();
  }

  public void setOrder(int j, int order) {
    fit.setOrder(j, order);
    changed();
  }

  public void fitAmplitudes() {
    fit.fitAmplitudes();
    changed();
  }

  public void refine(double tolerance) {
    fit.refine(tolerance);
    changed();
  }

  /** Refines, but stays where it is if lines would come to cancel each other. */
  public void refineUnlessCancelling(double tolerance) {
    JointFit.Snapshot before = fit.snapshot();
    refine(tolerance);
    if (fit.cancels()) {
      fit.restore(before);
    }
  }

  /**
   * A last refinement, with a prior that some lines' decay terms scatter about a common value.
   *
   * @param sds the scatter of each term, from the first; all the lines must have these terms
   */
  public void refineAlike(List<Integer> lines, double[] sds) {
    double variance = noise().variance();
    for (int term = 1; term <= sds.length; term++) {
      double sd = sds[term - 1] * Mode.power(fit.axis().dwell(), term);
      for (int a = 0; a < lines.size(); a++) {
        for (int b = 0; b < a; b++) {
          fit.tether(
              new Tether(
                  lines.get(a), lines.get(b), term, variance / (2 * sd * sd * lines.size())));
        }
      }
    }
    refineUnlessCancelling(JointFit.CLOSE);
  }

  /** Whether a test on record has given a line this decay term. */
  boolean isGranted(int j, int term) {
    boolean granted = false;
    for (Decision decision : histories.get(j).decisions()) {
      granted = decision.term() == term ? decision.passed() : granted;
    }
    return granted;
  }

  public void record(int j, Decision decision) {
    List<Decision> decisions = new ArrayList<>(histories.get(j).decisions());
    decisions.add(decision);
    histories.set(j, new History(tag(j), decisions));
  }

  Checkpoint checkpoint() {
    return new Checkpoint(fit.snapshot(), histories);
  }

  void restore(Checkpoint checkpoint) {
    fit.restore(checkpoint.lines);
    histories.clear();
    histories.addAll(checkpoint.histories);
    changed();
  }

  /** The noise under the present lines. */
  public Noise noise() {
    if (!measured) {
      noise = gauge.measure(fit, settings.gap());
      measured = true;
    }
    return noise;
  }

  /** The search, on the present residual. */
  public ResidualSearch search() {
    if (!scanned) {
      search.scan(fit.residual());
      scanned = true;
    }
    return search;
  }

  /** The gain that a line found anywhere must have, in noise variances. */
  public double lineThreshold() {
    search.prepare(fit.axis());
    return search.threshold(settings.falseAlarm(), noise());
  }

  /** The z that a decay term must have. */
  double termThreshold() {
    return noise().student(normalQuantile);
  }

  /** The present lines with their bounds. */
  public Estimate estimate() {
    List<List<Decision>> decisions = new ArrayList<>();
    for (History history : histories) {
      decisions.add(history.decisions());
    }
    return Refiner.summarise(fit, noise(), search(), decisions, settings.gap());
  }

  private void changed() {
    measured = false;
    scanned = false;
  }
}
