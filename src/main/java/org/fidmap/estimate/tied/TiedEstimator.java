package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Noise;
import org.fidmap.estimate.Refiner;
import org.fidmap.estimate.ResidualSearch;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * Fits a tied model to one FID, in steps that the caller chooses: {@link #start}, then {@link
 * #grow}, then {@link #finish}. The model's lines keep their places, and extra lines follow them.
 * It holds scratch memory, so each thread needs its own.
 */
public final class TiedEstimator {
  private static final int MOST_ROUNDS = 200;

  /** The independent chances that noise has to pass for a line of free width near a given place. */
  private static final double NEARBY_CHANCES = 8;

  private final TiedFit fit = new TiedFit();
  private final ResidualSearch search = new ResidualSearch();
  private EstimatorSettings settings = EstimatorSettings.DEFAULTS;
  private double normalQuantile = Noise.normalQuantile(settings.level());
  private GroupClasses classes = new GroupClasses(fit, normalQuantile);
  private Leftovers leftovers = new Leftovers(fit, search, settings);

  /** Starts on a FID, with the model's frequencies and widths and the data's phases and scale. */
  public void start(Fid fid, TiedModel model, EstimatorSettings chosen) {
    if (chosen.level() != settings.level()) {
      normalQuantile = Noise.normalQuantile(chosen.level());
    }
    settings = chosen;
    fit.load(fid, chosen.gap());
    TiedState start = TiedState.start(model);
    double[] values = start.values();
    for (int j = 0; j < model.size(); j++) {
      // A table's amplitudes may be of any scale, beside which the data would be lost in rounding.
      values[model.line(j).amplitude().variable()] = 0;
    }
    fit.set(start.withValues(values));
    classes = new GroupClasses(fit, normalQuantile);
    leftovers = new Leftovers(fit, search, chosen);
    PhaseStart.apply(fit);
  }

  /** Starts with the first of two models of the same lines, unless the data contradict it. */
  public void startPreferring(
      Fid fid, TiedModel preferred, TiedModel other, EstimatorSettings chosen) {
    start(fid, other, chosen);
    placeLines();
    TiedState fallback = fit.state();
    double allowed = fit.cost() + FieldCentre.CONTRADICTION * fit.noise().variance();
    start(fid, preferred, chosen);
    placeLines();
    if (fit.cost() > allowed) {
      fit.set(fallback);
    }
    leftovers = new Leftovers(fit, search, chosen);
  }

  private void placeLines() {
    refine();
    int moves = 0;
    while (moves < fit.state().size() && leftovers.explainOne(false, () -> false)) {
      moves++;
    }
  }

  /** Gives a line's group the allowed class nearest to this one, and no test. */
  public void fixClass(int line, int order) {
    classes.settle(line, order);
  }

  /** Deals with peaks that outweigh the model's lines, before those are fitted. */
  public void explainDominant(boolean extraLines) {
    int rounds = 0;
    while (rounds < MOST_ROUNDS && leftovers.explainDominant(extraLines)) {
      rounds++;
    }
  }

  /** Fits the lines as they are, roughly. */
  public void refine() {
    fit.refine(TiedFit.ROUGH);
  }

  /** Adds a line near this one, if it passes the lower threshold of a test at a known place. */
  public boolean tryExpected(Line start) {
    Noise noise = fit.noise();
    double threshold = noise.energyQuantile(Math.log(NEARBY_CHANCES / settings.falseAlarm()));
    double reach = start.width() + 1 / fit.axis().duration();
    search.scan(fit.residual());
    // The other lines have taken some of it, so half the threshold is worth a trial fit.
    boolean shows =
        search
            .best(
                threshold * noise.variance() / 2,
                (hz, width) -> Math.abs(hz - start.frequency()) < reach && width < 4 * reach)
            .isPresent();
    return shows && leftovers.add(start, Decision.Step.EXPECTED, threshold, noise.variance());
  }

  /** Tests the open classes, and explains the residual's peaks, by extra lines too if asked. */
  public void grow(boolean extraLines) {
    int rounds = 0;
    while (rounds < MOST_ROUNDS
        && (leftovers.explainOne(extraLines, classes::promote) || classes.promote())) {
      rounds++;
    }
    leftovers.prune();
    classes.demote();
  }

  /** Removes the extra lines that are no longer needed. Returns whether there were any. */
  public boolean prune() {
    int before = fit.state().size();
    leftovers.prune();
    return fit.state().size() < before;
  }

  /** Tests the open classes, and moves or adds no line. */
  public void testClasses() {
    classes.promote();
    classes.demote();
  }

  /** The lines as they stand. */
  public List<Line> lines() {
    return fit.state().lines();
  }

  /** Goes on with other samples at the same times. Returns the energy of the difference. */
  public double replaceSamples(Fid fid) {
    double change = fid.minus(fit.data()).energy();
    fit.load(fid, settings.gap());
    fit.set(fit.state());
    return change;
  }

  /** Whether the lines together, or any one line anywhere, stand above the noise. */
  public boolean showsSignal() {
    Noise noise = fit.noise();
    search.scan(fit.data());
    double threshold = search.threshold(settings.falseAlarm(), noise) * noise.variance();
    // Each amplitude takes up to half a variance from noise.
    double byChance = fit.state().size() * noise.variance() / 2;
    return fit.data().energy() - fit.cost() > threshold + byChance
        || search.best(threshold, (hz, width) -> !settings.gap().contains(hz)).isPresent();
  }

  /**
   * How well the model suits the FID, as an energy: what its lines explain, and half of what they
   * would in the proportions of their starts. Least squares alone cannot tell which of its lines a
   * lone peak is.
   */
  public double merit() {
    TiedState start = TiedState.start(fit.state().model());
    double along = 0;
    double norm = 0;
    for (int j = 0; j < start.size(); j++) {
      Line usual = start.line(j);
      double expected =
          Math.abs(usual.amplitude()) / Math.sqrt(usual.width() + 1 / fit.axis().duration());
      along += expected * Math.sqrt(fit.energy(j));
      norm += expected * expected;
    }
    return fit.data().energy() - fit.cost() + (norm > 0 ? along * along / norm / 2 : 0);
  }

  /** The estimate of a FID that holds only noise. */
  public Estimate withoutLines() {
    return new Refiner().refine(fit.data(), List.of(), List.of(), settings.gap());
  }

  /** Whether a search of the whole band would have found an extra line. */
  public boolean standsAlone(int line) {
    double gain = leftovers.finding(line).map(Decision::statistic).orElse(0.0);
    return gain > search.threshold(settings.falseAlarm(), fit.noise());
  }

  /**
   * For each line, what the fit says of decay terms 1 to {@code highest}; none if its class is
   * fixed.
   */
  public List<List<TermEvidence>> evidence(int highest) {
    GroupTests tests = new GroupTests(fit, fit.noise().variance());
    List<List<TermEvidence>> evidence = new ArrayList<>();
    for (int j = 0; j < fit.state().size(); j++) {
      List<TermEvidence> terms = new ArrayList<>();
      for (int k = 1;
          k <= highest && fit.state().model().line(j).decay().classes().size() > 1;
          k++) {
        terms.add(tests.ofTerm(j, k));
      }
      evidence.add(terms);
    }
    return evidence;
  }

  /** The shift of the model's patterned lines, in Hz. */
  public double fieldShift() {
    return fit.state().value(TiedModel.FIELD);
  }

  /** The first-order phase, as a delay in seconds. */
  public double delay() {
    return fit.state().value(TiedModel.DELAY);
  }

  /**
   * Ends the fit and gives its lines, with the bound that the ties leave.
   *
   * @param signed how many of the first lines may keep a negative amplitude. The others turn their
   *     phase by π instead.
   */
  public Estimate finish(int signed) {
    fit.refine(JointFit.CLOSE);
    FieldCentre.centre(fit, fit.noise().variance());
    fit.refine(JointFit.EXACT);
    Noise noise = fit.noise();
    List<Line> lines = new ArrayList<>();
    List<double[][]> turns = new ArrayList<>();
    List<Double> snrs = new ArrayList<>();
    for (int j = 0; j < fit.state().size(); j++) {
      Line line = fit.state().line(j);
      boolean turned = j >= signed && line.amplitude() < 0;
      lines.add(normal(line, turned));
      turns.add(turn(line, turned));
      snrs.add(Math.sqrt(fit.energy(j) / noise.variance()));
    }
    Covariance covariance =
        fit.equations().covariance(lines, noise.variance()).transformed(lines, turns);
    search.scan(fit.residual());
    double quality = search.powerNear(lines, settings.gap()) / noise.variance();
    List<List<Decision>> decisions = classes.decisions(lines, noise);
    List<FittedLine> fitted = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      List<Decision> steps = new ArrayList<>();
      leftovers.finding(j).ifPresent(steps::add);
      steps.addAll(decisions.get(j));
      fitted.add(covariance.describe(j, lines.get(j), steps));
    }
    return new Estimate(fitted, snrs, covariance, Math.sqrt(noise.variance()), quality);
  }

  /** The same samples from a frequency within the band and a phase within ±π. */
  private Line normal(Line line, boolean turned) {
    TimeAxis axis = fit.axis();
    double hz = axis.wrap(line.frequency());
    double phase =
        line.phase()
            + 2 * Math.PI * (line.frequency() - hz) * axis.start()
            + (turned ? Math.PI : 0);
    return new Line(
        turned ? -line.amplitude() : line.amplitude(),
        Math.IEEEremainder(phase, 2 * Math.PI),
        hz,
        line.decays());
  }

  private static double[][] turn(Line line, boolean turned) {
    double[][] jacobian = new double[line.parameterCount()][line.parameterCount()];
    for (int p = 0; p < jacobian.length; p++) {
      jacobian[p][p] = p == Line.AMPLITUDE && turned ? -1 : 1;
    }
    return jacobian;
  }
}
