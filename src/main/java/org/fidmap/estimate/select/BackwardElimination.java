package org.fidmap.estimate.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Line;

/** Takes back the lines and terms that later steps have made needless, by the likelihood ratio. */
public final class BackwardElimination {
  /** A line whose amplitude is this many sd is needed beyond doubt, and spared a trial fit. */
  private static final double SURE_AMPLITUDE = 8;

  /** Likewise for a term, in sd above the threshold. */
  private static final double SURE_MARGIN = 1.5;

  private final Selection selection;
  private final ModelFit fit;
  private final SelectionRules rules;

  private BackwardElimination(Selection selection, SelectionRules rules) {
    this.selection = selection;
    this.rules = rules;
    fit = selection.fit();
  }

  /** Prunes the lines that the search found or the rules reject, and then the terms. */
  public static void prune(Selection selection, SelectionRules rules) {
    BackwardElimination pruning = new BackwardElimination(selection, rules);
    pruning.removeLines();
    pruning.dropRejected();
    pruning.removeTerms();
  }

  /** Removes the lines that the rules reject. Returns whether there were any. */
  public static boolean removeRejected(Selection selection, SelectionRules rules) {
    BackwardElimination pruning = new BackwardElimination(selection, rules);
    int before = selection.size();
    pruning.dropRejected();
    if (selection.size() < before) {
      pruning.removeTerms();
    }
    return selection.size() < before;
  }

  /** Prunes only terms. */
  public static void demote(Selection selection, SelectionRules rules) {
    new BackwardElimination(selection, rules).removeTerms();
  }

  private void dropRejected() {
    for (int j = selection.size() - 1; j >= selection.given(); j--) {
      if (rules.rejects(j)) {
        removeForNeighbours(j);
        selection.refit();
        j = selection.size();
      }
    }
  }

  private void removeLines() {
    double[] sureness = new double[selection.size()];
    List<Integer> doubtful = new ArrayList<>();
    for (int j = selection.given(); j < selection.size(); j++) {
      if (selection.isFound(j)) {
        sureness[j] =
            fit.model().parameter(j, Line.AMPLITUDE) / fit.information(0).sd(j, Line.AMPLITUDE);
        if (!(sureness[j] > SURE_AMPLITUDE)) {
          doubtful.add(j);
        }
      }
    }
    doubtful.sort(Comparator.comparingDouble(j -> sureness[j]));
    List<Integer> removed = new ArrayList<>();
    for (int original : doubtful) {
      int j = original;
      for (int gone : removed) {
        j -= gone < original ? 1 : 0;
      }
      if (tryWithout(j)) {
        removed.add(original);
      }
    }
  }

  private boolean tryWithout(int j) {
    Selection.Checkpoint before = selection.checkpoint();
    double allowed = fit.cost() + (selection.lineThreshold() - 1) * selection.noiseVariance();
    removeForNeighbours(j);
    fit.fitAmplitudes();
    fit.refine(ModelFit.ROUGH);
    if (fit.cost() < allowed && !fit.cancels()) {
      return true;
    }
    selection.restore(before);
    return false;
  }

  /** A line may stand in for terms that free lines nearby lack, so they get those to be tested. */
  private void removeForNeighbours(int j) {
    Line line = fit.line(j);
    selection.remove(j);
    for (int k = selection.given(); k < selection.size(); k++) {
      Line other = fit.line(k);
      double reach = 2 * (line.width() + other.width()) + 4 / fit.axis().duration();
      if (rules.mayLower(k)
          && Math.abs(fit.axis().wrap(other.frequency() - line.frequency())) < reach) {
        selection.setOrder(k, selection.settings().highestOrder());
      }
    }
  }

  private void removeTerms() {
    BitSet needed = new BitSet();
    for (int g = weakestTerm(needed); g >= 0; g = weakestTerm(needed)) {
      needed.set(g, !tryLower(g));
    }
  }

  private int weakestTerm(BitSet needed) {
    Model model = fit.model();
    double lowest = SURE_MARGIN;
    int weakest = -1;
    for (int g = 0; g < model.groups(); g++) {
      int order = model.group(g).order();
      if (model.usesGroup(g) && model.group(g).below() < order && !needed.get(g)) {
        int j = selection.memberOf(g);
        if (j < 0 || rules.mayLower(j)) {
          double margin =
              selection.z(fit.information(0), g, order) - selection.termThreshold(g, order);
          weakest = margin < lowest ? g : weakest;
          lowest = Math.min(lowest, margin);
        }
      }
    }
    return weakest;
  }

  /** The likelihood-ratio test for a group's last term. */
  private boolean tryLower(int g) {
    Selection.Checkpoint before = selection.checkpoint();
    TermGroup group = fit.model().group(g);
    double cost = fit.cost();
    double variance = selection.noiseVariance();
    double threshold = selection.termThreshold(g, group.order());
    fit.set(fit.model().withOrder(g, group.below()));
    fit.fitAmplitudes();
    fit.refine(ModelFit.CLOSE);
    double z = Math.sqrt(2 * Math.max(0, fit.cost() - cost) / variance);
    boolean lowered = z <= threshold && !fit.cancels();
    if (!lowered) {
      selection.restore(before);
    }
    if (lowered || z > threshold) {
      selection.recordForGroup(g, Decision.Step.FINAL_TEST, group.order(), z, threshold);
    }
    return lowered;
  }
}
