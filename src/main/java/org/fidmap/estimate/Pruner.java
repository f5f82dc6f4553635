package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fidmap.signal.Line;

/** Takes back the lines and decay terms that later steps have made needless. */
public final class Pruner {
  /** A line whose amplitude is this many sd is needed beyond doubt, and spared a trial fit. */
  private static final double SURE_AMPLITUDE = 8;

  /** Likewise for a decay term, in sd above the threshold. */
  private static final double SURE_MARGIN = 1.5;

  private final Draft draft;

  private Pruner(Draft draft) {
    this.draft = draft;
  }

  /** Prunes the lines that the search found. Returns whether anything changed. */
  public static boolean prune(Draft draft) {
    Pruner pruner = new Pruner(draft);
    boolean removed = pruner.removeLines();
    return pruner.removeTerms() || removed;
  }

  /** Prunes only their decay terms. */
  public static void pruneTerms(Draft draft) {
    new Pruner(draft).removeTerms();
  }

  /** Records, for each line that the search found, the tests for its last term and for the next. */
  public static void recordClasses(Draft draft) {
    EstimatorSettings settings = draft.settings();
    Information information = draft.fit().information(settings.highestOrder());
    double variance = draft.noise().variance();
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) != Grower.FOUND) {
        continue;
      }
      Line line = draft.fit().line(j);
      if (settings.classes().size() == 1) {
        draft.record(j, Decision.fixed(line));
      }
      if (line.order() > settings.lowestOrder() && !draft.isGranted(j, line.order())) {
        draft.record(
            j,
            new Decision(
                Decision.Step.FINAL_TEST,
                line.order(),
                line,
                information.term(j, line.order(), variance).z(),
                draft.termThreshold()));
      }
      if (line.order() < settings.highestOrder()) {
        int term = line.order() + 1;
        draft.record(
            j,
            new Decision(
                Decision.Step.SCORE_TEST,
                term,
                line,
                information.term(j, term, variance).z(),
                draft.termThreshold()));
      }
    }
  }

  private boolean removeLines() {
    Covariance covariance = draft.fit().information(0).covariance(draft.noise().variance());
    double[] sureness = new double[draft.size()];
    List<Integer> doubtful = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      sureness[j] =
          draft.fit().line(j).amplitude()
              / Math.sqrt(covariance.get(j, Line.AMPLITUDE, j, Line.AMPLITUDE));
      if (draft.tag(j) == Grower.FOUND && !(sureness[j] > SURE_AMPLITUDE)) {
        doubtful.add(j);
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
    return !removed.isEmpty();
  }

  /** A line may stand in for its neighbours' missing terms, so they get those for the trial. */
  private boolean tryWithout(int j) {
    Draft.Checkpoint before = draft.checkpoint();
    JointFit fit = draft.fit();
    double allowed = fit.cost() + (draft.lineThreshold() - 1) * draft.noise().variance();
    Line line = fit.line(j);
    draft.remove(j);
    for (int k = 0; k < draft.size(); k++) {
      Line other = fit.line(k);
      double reach = 2 * (line.width() + other.width()) + 4 / fit.axis().duration();
      if (draft.tag(k) == Grower.FOUND
          && Math.abs(fit.axis().wrap(other.frequency() - line.frequency())) < reach) {
        draft.setOrder(k, draft.settings().highestOrder());
      }
    }
    draft.fitAmplitudes();
    draft.refine(10 * JointFit.CLOSE);
    if (fit.cost() < allowed && !fit.cancels()) {
      return true;
    }
    draft.restore(before);
    return false;
  }

  private boolean removeTerms() {
    boolean changed = false;
    boolean[] needed = new boolean[draft.size()];
    for (int j = weakestTerm(needed); j >= 0; j = weakestTerm(needed)) {
      needed[j] = !tryLower(j);
      changed |= !needed[j];
    }
    return changed;
  }

  private int weakestTerm(boolean[] needed) {
    Information information = draft.fit().information(0);
    double lowest = draft.termThreshold() + SURE_MARGIN;
    int weakest = -1;
    for (int j = 0; j < draft.size(); j++) {
      int order = draft.fit().order(j);
      if (!needed[j] && draft.tag(j) == Grower.FOUND && order > draft.settings().lowestOrder()) {
        double z = information.term(j, order, draft.noise().variance()).z();
        if (z < lowest) {
          lowest = z;
          weakest = j;
        }
      }
    }
    return weakest;
  }

  /** The likelihood-ratio test for a line's last term. */
  private boolean tryLower(int j) {
    Draft.Checkpoint before = draft.checkpoint();
    Line line = draft.fit().line(j);
    double cost = draft.fit().cost();
    double variance = draft.noise().variance();
    double threshold = draft.termThreshold();
    draft.setOrder(j, draft.settings().orderBelow(line.order()));
    draft.fitAmplitudes();
    draft.refine(JointFit.CLOSE);
    double z = Math.sqrt(2 * Math.max(0, draft.fit().cost() - cost) / variance);
    boolean lowered = z <= threshold && !draft.fit().cancels();
    if (!lowered) {
      draft.restore(before);
    }
    if (lowered || z > threshold) {
      draft.record(j, new Decision(Decision.Step.FINAL_TEST, line.order(), line, z, threshold));
    }
    return lowered;
  }
}
