package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.Line;

/**
 * Tries a line as a doublet or a triplet. One broad line may have grown over a multiplet, and the
 * search can then only offer lines that patch its shape.
 */
final class Splitter {
  /** The amplitudes to start from, for each kind of multiplet. */
  private static final double[][] PATTERNS = {{0.5, 0.5}, {0.25, 0.5, 0.25}};

  /** The members start this share of the line's width apart, and are as wide. */
  private static final double SPACING = 0.5;

  private static final double TOLERANCE = 0.2;

  private final Draft draft;
  private final Grower.Rules rules;
  private final List<Line> tried = new ArrayList<>();

  Splitter(Draft draft, Grower.Rules rules) {
    this.draft = draft;
    this.rules = rules;
  }

  /** Whether a line that may be split lies over some misfit. */
  boolean covers(Line misfit) {
    return host(misfit) >= 0;
  }

  /**
   * Splits the line that {@link #covers} some misfit, if that pays.
   *
   * @param toBeat the fall in cost that one more line has to exceed
   * @param room how many more lines the draft may have
   */
  boolean splitOver(Line misfit, double toBeat, int room) {
    int host = host(misfit);
    tried.add(draft.fit().line(host));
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
    for (int j = 0; j < draft.size(); j++) {
      Line line = draft.fit().line(j);
      if (draft.tag(j) == Grower.FOUND
          && distance(line, misfit.frequency()) < line.width()
          && misfit.width() < line.width()
          && tried.stream().noneMatch(old -> isSame(old, line))
          && (host < 0 || draft.fit().energy(j) > draft.fit().energy(host))) {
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
    return Math.abs(draft.fit().axis().wrap(line.frequency() - hz));
  }

  private boolean split(int host, double[] pattern, double toBeat) {
    Draft.Checkpoint before = draft.checkpoint();
    Line line = draft.fit().line(host);
    double cost = draft.fit().cost();
    double variance = draft.noise().variance();
    double threshold = draft.lineThreshold();
    int faults = rules.faults();
    draft.remove(host);
    for (int member = 0; member < pattern.length; member++) {
      double place = member - (pattern.length - 1) / 2.0;
      draft.add(member(line, pattern[member], place), Limits.NONE, Grower.FOUND);
    }
    draft.fitAmplitudes();
    draft.refine(TOLERANCE);
    double gain = cost - draft.fit().cost();
    if (!(gain > toBeat + (pattern.length - 2) * threshold * variance)
        || draft.fit().cancels()
        || rules.faults() > faults) {
      draft.restore(before);
      return false;
    }
    // Overlapping lines settle slowly, and what is left meanwhile would be taken for more lines.
    draft.refineUnlessCancelling(JointFit.CLOSE);
    for (int j = draft.size() - pattern.length; j < draft.size(); j++) {
      draft.record(
          j,
          new Decision(Decision.Step.SEARCH, 0, draft.fit().line(j), gain / variance, threshold));
    }
    return true;
  }

  /** A narrower line of the same class. The pruning tests its terms. */
  private static Line member(Line line, double share, double place) {
    double[] decays = line.decays();
    for (int term = 1; term <= decays.length; term++) {
      decays[term - 1] *= Mode.power(SPACING, term);
    }
    return new Line(
        share * line.amplitude(),
        line.phase(),
        line.frequency() + place * SPACING * line.width(),
        decays);
  }
}
