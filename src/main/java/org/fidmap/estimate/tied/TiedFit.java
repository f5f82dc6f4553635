package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.BackwardElimination;
import org.fidmap.estimate.select.ForwardSelection;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedModel.TiedLine;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * The start and the end of a tied model's fit to one FID. Between them the caller selects classes
 * and extra lines under its {@link #rules}. The model's lines keep their places, and extra lines
 * follow them.
 */
public final class TiedFit {

  /** No more peaks than this outweigh all of a model's lines. */
  private static final int MOST_DOMINANT = 8;

  /** A line that starts more than this many widths from its peak may lose it to a neighbour. */
  private static final double CAPTURE_WIDTHS = 0.5;

  private final LineSelection selection;
  private final ModelFit fit;
  private TiedModel tied = new TiedModel.Builder(0).build();
  private TiedRules rules;

  public TiedFit(LineSelection selection) {
    this.selection = selection;
    fit = selection.fit();
    rules = new TiedRules(selection, tied);
  }

  /** The rules for the present FID. */
  public SelectionRules rules() {
    return rules;
  }

  /**
   * Starts on a FID, with the model's frequencies and widths and the data's phases and scale. The
   * settings' {@code maxLines} is the most extra lines.
   */
  public void start(Fid fid, TiedModel model, EstimatorSettings settings) {
    tied = model;
    rules = new TiedRules(selection, tied);
    double[] values = tied.model().values();
    for (TiedLine line : tied.lines()) {
      // A table's amplitudes may be of any scale, beside which the data would be lost in rounding.
      values[line.amplitude().variable()] = 0;
    }
    selection.start(fid, tied.model().withValues(values), settings);
    PhaseStart.apply(fit, tied);
  }

  /** Starts with the first of two models of the same lines, unless the data contradict it. */
  public void startPreferring(
      Fid fid, TiedModel preferred, TiedModel other, EstimatorSettings settings) {
    start(fid, other, settings);
    placeLines();
    Model fallback = fit.model();
    double allowed = fit.cost() + FieldCentre.CONTRADICTION * selection.noiseVariance();
    start(fid, preferred, settings);
    placeLines();
    if (fit.cost() > allowed) {
      fit.set(fallback);
    }
  }

  /** Gives a line's group the allowed class nearest to this one, and no test. */
  public void fixClass(int line, int order) {
    rules.fixClass(line, order);
  }

  /**
   * Deals with peaks that are far from the lines and stronger than they are together. Such a peak
   * would pull them away from their own, so it comes before they are first fitted.
   */
  public void explainDominant() {
    for (int round = 0; round < MOST_DOMINANT; round++) {
      double explained = selection.data().energy() - fit.cost();
      List<Line> lines = fit.lines();
      Optional<Detection> peak =
          fit.cost() > explained
              ? peakAbove(explained, (hz, width) -> isFarFromAll(hz, lines))
              : Optional.empty();
      if (peak.isEmpty() || !(rules.takes(peak.get()) || tryExtra(peak.get().line()))) {
        return;
      }
    }
  }

  /** Tests the open classes, and moves or adds no line. */
  public void testClasses() {
    ForwardSelection.promote(selection, rules);
    BackwardElimination.demote(selection, rules);
  }

  /** Whether the lines together, or any one line anywhere, stand above the noise. */
  public boolean showsSignal(double falseAlarm) {
    double variance = selection.noiseVariance();
    double threshold = threshold(falseAlarm);
    // Each amplitude takes up to half a variance from noise.
    if (selection.data().energy() - fit.cost() > threshold + fit.size() * variance / 2) {
      return true;
    }
    Model model = fit.model();
    fit.set(Model.EMPTY);
    Band gap = selection.settings().gap();
    boolean shows = selection.search().best(threshold, (hz, w) -> !gap.contains(hz)).isPresent();
    fit.set(model);
    return shows;
  }

  /** The B0 shift of the tied lines, in Hz. */
  public double fieldShift() {
    return fit.model().value(TiedModel.FIELD);
  }

  /** The first-order phase, as a delay in seconds. */
  public double delay() {
    return fit.model().value(TiedModel.DELAY);
  }

  /**
   * Ends the fit and gives its lines, with the bound that the ties leave.
   *
   * @param signed how many of the first lines may keep a negative amplitude. The others turn their
   *     phase by π instead.
   */
  public Estimate finish(int signed, double tolerance) {
    fit.refineUnlessCancelling(ModelFit.CLOSE);
    FieldCentre.centre(fit, tied);
    fit.refineUnlessCancelling(tolerance);
    selection.recordClasses(j -> j < selection.given() ? rules.mayRaise(j) : selection.isFound(j));
    Estimate estimate = selection.estimate();
    List<Line> lines = estimate.shapes();
    if (lines.stream().skip(signed).allMatch(line -> line.amplitude() >= 0)) {
      return estimate;
    }
    List<double[][]> jacobians = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      Line line = lines.get(j);
      double[][] jacobian = new double[line.parameterCount()][line.parameterCount()];
      for (int p = 0; p < jacobian.length; p++) {
        jacobian[p][p] = 1;
      }
      if (j >= signed && line.amplitude() < 0) {
        jacobian[Line.AMPLITUDE][Line.AMPLITUDE] = -1;
        double phase = Math.IEEEremainder(line.phase() + Math.PI, 2 * Math.PI);
        lines.set(j, line.withAmplitude(-line.amplitude(), phase));
      }
      jacobians.add(jacobian);
    }
    return estimate.withValues(lines, estimate.covariance().transformed(lines, jacobians));
  }

  /**
   * Moves each line that may lie far from its start, as Pi does with pH, to a peak within its
   * bounds. After the first fit a neighbour might already have spread over that peak.
   */
  public void placeMobileLines(double falseAlarm) {
    for (TiedLine own : tied.lines()) {
      Variable bounds = fit.model().variable(own.frequency().variable());
      Line line = fit.line(own.index());
      double width = line.width() + 1 / fit.axis().duration();
      double range = bounds.high() - bounds.low();
      if (own.frequency().factor() != 1
          || range / 2 < CAPTURE_WIDTHS * width
          || range > fit.axis().bandwidth() / 2) {
        continue;
      }
      double offset = line.frequency() - fit.model().value(own.frequency().variable());
      double least = Math.max(fit.energy(own.index()), threshold(falseAlarm));
      Band band = new Band(bounds.low() + offset, bounds.high() + offset);
      OptionalDouble hz = selection.search().peakIn(band, line.width(), least, 0);
      if (hz.isPresent()
          && Math.abs(hz.getAsDouble() - line.frequency()) > CAPTURE_WIDTHS * width) {
        moveIfBetter(own, hz.getAsDouble() - offset);
      }
    }
  }

  /** The energy that noise gives a line anywhere in the band with this probability. */
  private double threshold(double falseAlarm) {
    return selection.search().threshold(falseAlarm, fit.noise()) * selection.noiseVariance();
  }

  private void moveIfBetter(TiedLine line, double value) {
    Model before = fit.model();
    double cost = fit.cost();
    fit.set(before.withValue(line.frequency().variable(), value));
    PhaseStart.apply(fit, tied);
    if (!(fit.cost() < cost)) {
      fit.set(before);
    }
  }

  /** Moves tied lines to the peaks that they can reach, the highest first. */
  private void placeLines() {
    fit.refine(ModelFit.ROUGH);
    for (int moves = 0; moves < fit.size(); moves++) {
      Optional<Detection> peak = peakAbove(0, (hz, width) -> rules.reaches(hz));
      if (peak.isEmpty() || !rules.takes(peak.get())) {
        return;
      }
    }
  }

  private Optional<Detection> peakAbove(double leastGain, LineSearch.Place place) {
    Band gap = selection.settings().gap();
    double least = Math.max(leastGain, selection.lineThreshold() * selection.noiseVariance());
    return selection
        .search()
        .best(least, (hz, width) -> !gap.contains(hz) && place.allows(hz, width));
  }

  private boolean isFarFromAll(double hz, List<Line> lines) {
    double resolution = 1 / fit.axis().duration();
    return lines.stream()
        .allMatch(
            line ->
                Math.abs(fit.axis().wrap(hz - line.frequency())) > 2 * (line.width() + resolution));
  }

  /** Adds an extra line, if there is room and it passes the threshold. */
  private boolean tryExtra(Line start) {
    double threshold = selection.lineThreshold();
    double variance = selection.noiseVariance();
    double cost = fit.cost();
    int j = fit.size();
    if (j - selection.given() >= selection.settings().maxLines()
        || !ForwardSelection.tryLine(selection, rules, rules.damped(start), threshold * variance)) {
      return false;
    }
    double gain = (cost - fit.cost()) / variance;
    selection.record(j, new Decision(Decision.Step.SEARCH, 0, fit.line(j), gain, threshold));
    return true;
  }
}
