package org.fidmap.estimate.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Line;

/** Takes back the lines and terms that later steps have made needless, by the likelihood ratio. */
public final class BackwardElimination {
  /** A line whose amplitude is this many sd is needed beyond doubt, and spared a trial fit. */
  private static final double SURE_AMPLITUDE = 8;

  /** Likewise for a term, in sd above the threshold. */
  private static final double SURE_MARGIN = 1.5;

  /** Terms below this z are removed together, at the price of one refit. */
  private static final double NEEDLESS = 1;

  private final Selection selection;
  private final ModelFit fit;
  private final SelectionRules rules;

  private record Doubt(int group, int term, double z, double threshold) {}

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
    boolean together = true;
    for (List<Doubt> doubts = doubts(needed); !doubts.isEmpty(); doubts = doubts(needed)) {
      List<Doubt> needless = doubts.stream().filter(doubt -> doubt.z() < NEEDLESS).toList();
      if (together && needless.size() > 1) {
        together = tryLower(needless);
      } else {
        needed.set(doubts.get(0).group(), !tryLower(doubts.subList(0, 1)));
      }
    }
  }

  /** The groups whose last term is in doubt by Wald's test, the weakest first. */
  private List<Doubt> doubts(BitSet needed) {
    Model model = fit.model();
    List<Doubt> doubts = new ArrayList<>();
    for (int g = 0; g < model.groups(); g++) {
      int order = model.group(g).order();
      if (model.usesGroup(g) && model.group(g).below() < order && !needed.get(g)) {
        int j = selection.memberOf(g);
        if (j < 0 || rules.mayLower(j)) {
          double z = selection.z(fit.information(0), g, order);
          double threshold = selection.termThreshold(g, order);
          if (z < threshold + SURE_MARGIN) {
            doubts.add(new Doubt(g, order, z, threshold));
          }
        }
      }
    }
    doubts.sort(Comparator.comparingDouble(doubt -> doubt.z() - doubt.threshold()));
    return doubts;
  }

  /** The likelihood-ratio test. Several terms go only if they gain less together than one must. */
  private boolean tryLower(List<Doubt> doubts) {
    Selection.Checkpoint before = selection.checkpoint();
    double cost = fit.cost();
    double variance = selection.noiseVariance();
    Model lower = fit.model();
    for (Doubt doubt : doubts) {
      lower = lower.withOrder(doubt.group(), lower.group(doubt.group()).below());
    }
    fit.set(lower);
    fit.fitAmplitudes();
    fit.refine(ModelFit.CLOSE);
    double z = Math.sqrt(2 * Math.max(0, fit.cost() - cost) / variance);
    boolean gains = doubts.stream().anyMatch(doubt -> z > doubt.threshold());
    boolean lowered = !gains && !fit.cancels();
    if (!lowered) {
      selection.restore(before);
    }
    for (Doubt doubt : lowered || (gains && doubts.size() == 1) ? doubts : List.<Doubt>of()) {
      double own = doubts.size() == 1 ? z : doubt.z();
      selection.recordForGroup(
          doubt.group(), Decision.Step.FINAL_TEST, doubt.term(), own, doubt.threshold());
    }
    return lowered;
  }
}
