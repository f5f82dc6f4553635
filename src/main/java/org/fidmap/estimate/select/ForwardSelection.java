package org.fidmap.estimate.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Line;

/**
 * Enlarges a model one step at a time: by a line from the residual, or by a further term of a
 * group, whichever gains more, until no test asks for either. A step is undone unless the refit
 * gains what the test promised, without lines that cancel each other or far exceed the data.
 */
public final class ForwardSelection {
  /** Misfit that no line can take would otherwise be tried without end. */
  private static final int MOST_REFUSALS = 8;

  /** No selection that ends by itself takes this many steps. */
  private static final int MOST_STEPS = 500;

  /** A wrong class leaves side lobes that look like lines, so a term's gain counts this often. */
  private static final double TERM_ADVANTAGE = 2;

  /**
   * Given components are promoted together. But a strong one's misfit leaks onto the others, so
   * those with less than this share of the highest z wait for the next step.
   */
  private static final double LEADING_SHARE = 0.4;

  /** The complex samples that must be left for the noise. */
  private static final double LEAST_FREEDOM = 3;

  private final Selection selection;
  private final ModelFit fit;
  private final SelectionRules rules;
  private final MultipletSplit splitter;
  private final List<Line> refusedLines = new ArrayList<>();
  private final BitSet refusedGroups = new BitSet();
  private int inBand;
  private int refusals;

  private record Promotion(int group, double z, double threshold) {}

  private ForwardSelection(Selection selection, SelectionRules rules) {
    this.selection = selection;
    this.rules = rules;
    fit = selection.fit();
    splitter = new MultipletSplit(selection, rules);
  }

  /** Adds lines and terms. Returns whether anything changed. */
  public static boolean run(Selection selection, SelectionRules rules) {
    return new ForwardSelection(selection, rules).run(true);
  }

  /** Adds only terms. Returns whether there were any. */
  public static boolean promote(Selection selection, SelectionRules rules) {
    return new ForwardSelection(selection, rules).run(false);
  }

  /**
   * Adds a line as found and refits, unless it then gains less than so much energy, cancels, or
   * makes the rules reject more lines. Returns whether it stays.
   */
  public static boolean tryLine(
      Selection selection, SelectionRules rules, Line start, double leastGain) {
    ModelFit fit = selection.fit();
    Selection.Checkpoint before = selection.checkpoint();
    double least = fit.cost() - leastGain;
    int rejected = rejected(selection, rules);
    selection.add(start, FreeLines.Range.ANY, Selection.FOUND);
    rules.startAmplitudes(fit);
    fit.refine(ModelFit.ROUGH);
    if (fit.cost() < least && !fit.cancels() && rejected(selection, rules) <= rejected) {
      return true;
    }
    selection.restore(before);
    return false;
  }

  /** How many of the lines that the search found the rules reject. */
  static int rejected(Selection selection, SelectionRules rules) {
    int count = 0;
    for (int j = selection.given(); j < selection.size(); j++) {
      count += selection.isFound(j) && rules.rejects(j) ? 1 : 0;
    }
    return count;
  }

  private boolean run(boolean searches) {
    boolean grown = false;
    for (int step = 0; step < MOST_STEPS && fit.freedom() > LEAST_FREEDOM; step++) {
      Optional<Detection> peak =
          searches && refusals < MOST_REFUSALS ? bestPeak() : Optional.empty();
      List<Promotion> promotions = bestPromotions();
      double lineGain = peak.isPresent() ? peak.get().gain() / selection.noiseVariance() : 0;
      double z = promotions.isEmpty() ? 0 : promotions.get(0).z();
      if (!promotions.isEmpty() && TERM_ADVANTAGE * z * z / 2 >= lineGain) {
        grown |= promote(promotions);
      } else if (peak.isPresent()) {
        grown |= rules.explains(peak.get()) || addOrSplit(peak.get());
      } else {
        break;
      }
    }
    return grown;
  }

  private Optional<Detection> bestPeak() {
    EstimatorSettings settings = selection.settings();
    inBand = 0;
    for (int j = selection.given(); j < selection.size(); j++) {
      double hz = fit.axis().wrap(fit.model().parameter(j, Line.FREQUENCY));
      inBand += settings.band().contains(hz) ? 1 : 0;
    }
    // Given components may still take a peak when there is no room for a line.
    if (room() <= 0 && selection.given() == 0) {
      return Optional.empty();
    }
    // The line's own energy is no part of the noise, which matters in a short FID.
    Noise noise = fit.noise();
    double threshold = selection.lineThreshold();
    boolean pooled = noise.freedom() == fit.freedom();
    double share = pooled ? noise.freedom() / (noise.freedom() - 1 + threshold) : 1;
    double least = threshold * share * noise.variance();
    // Misfit that no line may take spills over, and lines found on it would be as false.
    LineSearch search = selection.search();
    Optional<Detection> misfit =
        search.best(least, (hz, widthHz) -> !settings.gap().contains(hz) && !allows(hz, widthHz));
    return search.bestAbove(
        least,
        (hz, widthHz) ->
            !allows(hz, widthHz)
                ? Double.POSITIVE_INFINITY
                : misfit.isPresent() ? spill(misfit.get(), hz, widthHz) : 0);
  }

  private int room() {
    return selection.settings().maxLines() - inBand;
  }

  /** Half as much again as a filter sees of a Lorentzian line in the misfit's place. */
  private double spill(Detection misfit, double hz, double widthHz) {
    double resolution = 1 / fit.axis().duration();
    double own = widthHz + resolution;
    double other = misfit.line().width() + resolution;
    double distance = 2 * (hz - misfit.line().frequency());
    return misfit.gain()
        * Math.min(0.5, 6 * own * other / ((own + other) * (own + other) + distance * distance));
  }

  private boolean allows(double hz, double widthHz) {
    EstimatorSettings settings = selection.settings();
    int outside = selection.size() - selection.given() - inBand;
    if (settings.gap().contains(hz)
        || (!settings.band().contains(hz) && outside >= settings.maxLines())) {
      return false;
    }
    double resolution = 1 / fit.axis().duration();
    for (Line refused : refusedLines) {
      double width = refused.width() + resolution;
      if (Math.abs(hz - refused.frequency()) < width / 2 + resolution
          && widthHz < 2 * width
          && widthHz + resolution > width / 2) {
        return false;
      }
    }
    return rules.allows(hz, widthHz);
  }

  /** The group with the highest z of the score test, followed by any that go with it. */
  private List<Promotion> bestPromotions() {
    Model model = fit.model();
    List<Integer> open = new ArrayList<>();
    int upTo = 0;
    for (int g = 0; g < model.groups(); g++) {
      int order = model.group(g).order();
      if (model.usesGroup(g) && model.group(g).above() > order && !refusedGroups.get(g)) {
        int j = selection.memberOf(g);
        if (j < 0 || rules.mayRaise(j)) {
          open.add(g);
          upTo = Math.max(upTo, order + 1);
        }
      }
    }
    List<Promotion> passed = new ArrayList<>();
    for (int g : open) {
      int term = model.group(g).order() + 1;
      double z = selection.z(fit.information(upTo), g, term);
      double threshold = selection.termThreshold(g, term);
      if (z > threshold) {
        passed.add(new Promotion(g, z, threshold));
      }
    }
    if (passed.size() > 1) {
      passed.sort((a, b) -> Double.compare(b.z(), a.z()));
      Promotion best = passed.get(0);
      passed.removeIf(
          other ->
              other.group() != best.group()
                  && !(isGiven(best) && isGiven(other) && other.z() > LEADING_SHARE * best.z()));
    }
    return passed;
  }

  private boolean isGiven(Promotion promotion) {
    int j = selection.memberOf(promotion.group());
    return j >= 0 && j < selection.given();
  }

  private boolean promote(List<Promotion> promotions) {
    Selection.Checkpoint before = selection.checkpoint();
    double least = fit.cost() - selection.noiseVariance();
    Model raised = fit.model();
    for (Promotion promotion : promotions) {
      TermGroup group = raised.group(promotion.group());
      selection.recordForGroup(
          promotion.group(),
          Decision.Step.SCORE_TEST,
          group.order() + 1,
          promotion.z(),
          promotion.threshold());
      raised = raised.withOrder(promotion.group(), group.above());
    }
    fit.set(raised);
    fit.refine(ModelFit.ROUGH);
    if (fit.cost() < least && !fit.cancels()) {
      refusedLines.clear();
      return true;
    }
    selection.restore(before);
    refusedGroups.set(promotions.get(0).group());
    return false;
  }

  /** Misfit on a line may be a further line, or the sign of a multiplet. The better fit wins. */
  private boolean addOrSplit(Detection peak) {
    if (room() <= 0) {
      refusedLines.add(peak.line());
      return false;
    }
    if (!splitter.covers(peak.line())) {
      return add(peak);
    }
    Selection.Checkpoint before = selection.checkpoint();
    double cost = fit.cost();
    boolean added = add(peak);
    double toBeat = Math.max(peak.gain(), cost - fit.cost());
    Selection.Checkpoint unsplit = selection.checkpoint();
    selection.restore(before);
    if (splitter.splitOver(peak.line(), toBeat, room())) {
      refusedLines.clear();
      refusedGroups.clear();
      return true;
    }
    selection.restore(unsplit);
    return added;
  }

  private boolean add(Detection peak) {
    double variance = selection.noiseVariance();
    double lineThreshold = selection.lineThreshold();
    double termThreshold = selection.decayThreshold();
    double damped = Math.sqrt(2 * Math.max(0, peak.gain() - peak.undampedGain()) / variance);
    int order = selection.settings().allowedOrder(damped > termThreshold ? 1 : 0);
    double leastGain = peak.gain() / (order > 0 ? 2 : 4);
    if (!tryLine(selection, rules, peak.line().withOrder(order), leastGain)) {
      refusedLines.add(peak.line());
      refusals++;
      return false;
    }
    int j = selection.size() - 1;
    double gain = Math.max(peak.gain() / variance, Math.nextUp(lineThreshold));
    selection.record(j, new Decision(Decision.Step.SEARCH, 0, fit.line(j), gain, lineThreshold));
    if (damped > termThreshold && order > 0) {
      selection.record(
          j, new Decision(Decision.Step.SEARCH, 1, fit.line(j), damped, termThreshold));
    }
    return true;
  }
}
