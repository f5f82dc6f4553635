package org.fidmap.estimate.select;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Line;

/**
 * Tries a line as a doublet or a triplet. One broad line may have grown over a multiplet, and the
 * search can then only offer lines that patch its shape.
 */
final class MultipletSplit {
  /** The amplitudes to start from, for each kind of multiplet. */
  private static final double[][] PATTERNS = {{0.5, 0.5}, {0.25, 0.5, 0.25}};

  /** The members start this share of the line's width apart, and are as wide. */
  private static final double SPACING = 0.5;

  private final Selection selection;
  private final ModelFit fit;
  private final SelectionRules rules;
  private final List<Line> tried = new ArrayList<>();

  MultipletSplit(Selection selection, SelectionRules rules) {
    this.selection = selection;
    this.rules = rules;
    fit = selection.fit();
  }

  /** Whether a line that may be split lies over some misfit. */
  boolean covers(Line misfit) {
    return host(misfit) >= 0;
  }

  /**
   * Splits the line that {@link #covers} some misfit, if that pays.
   *
   * @param toBeat the fall in cost that one more line has to exceed
   * @param room how many more lines the model may have
   */
  boolean splitOver(Line misfit, double toBeat, int room) {
    int host = host(misfit);
    tried.add(fit.line(host));
    for (double[] pattern : PATTERNS) {
      if (pattern.length - 1 <= room && split(host, pattern, toBeat)) {
        return true;
      }
    }
    return false;
  }

  /** The strongest line that the search found over this misfit, or −1. Each is tried once. */
  private int host(Line misfit) {
    int host = -1;
    for (int j = selection.given(); j < selection.size(); j++) {
      Line line = fit.line(j);
      if (selection.isFound(j)
          && distance(line, misfit.frequency()) < line.width()
          && misfit.width() < line.width()
          && tried.stream().noneMatch(old -> isSame(old, line))
          && (host < 0 || fit.energy(j) > fit.energy(host))) {
        host = j;
      }
    }
    return host;
  }

  private boolean isSame(Line old, Line line) {
    return distance(old, line.frequency()) < old.width() / 8
        && Math.abs(old.width() - line.width()) < old.width() / 4;
  }

  private double distance(Line line, double hz) {
    return Math.abs(fit.axis().wrap(line.frequency() - hz));
  }

  private boolean split(int host, double[] pattern, double toBeat) {
    Selection.Checkpoint before = selection.checkpoint();
    Line line = fit.line(host);
    double cost = fit.cost();
    double variance = selection.noiseVariance();
    double threshold = selection.lineThreshold();
    int rejected = ForwardSelection.rejected(selection, rules);
    selection.remove(host);
    for (int member = 0; member < pattern.length; member++) {
      double place = member - (pattern.length - 1) / 2.0;
      selection.add(member(line, pattern[member], place), FreeLines.Range.ANY, Selection.FOUND);
    }
    fit.fitAmplitudes();
    fit.refine(ModelFit.ROUGH);
    double gain = cost - fit.cost();
    if (!(gain > toBeat + (pattern.length - 2) * threshold * variance)
        || fit.cancels()
        || ForwardSelection.rejected(selection, rules) > rejected) {
      selection.restore(before);
      return false;
    }
    // Overlapping lines settle slowly, and what is left meanwhile would be taken for more lines.
    fit.refineUnlessCancelling(ModelFit.CLOSE);
    for (int j = selection.size() - pattern.length; j < selection.size(); j++) {
      selection.record(
          j, new Decision(Decision.Step.SEARCH, 0, fit.line(j), gain / variance, threshold));
    }
    return true;
  }

  /** A narrower line of the same class. The pruning tests its terms. */
  private static Line member(Line line, double share, double place) {
    double[] decays = line.decays();
    for (int term = 1; term <= decays.length; term++) {
      decays[term - 1] *= Math.pow(SPACING, term);
    }
    return new Line(
        share * line.amplitude(),
        line.phase(),
        line.frequency() + place * SPACING * line.width(),
        decays);
  }
}
