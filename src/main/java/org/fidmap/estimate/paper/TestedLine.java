package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.signal.Line;

/** A line on its way through the steps, with what has been decided about it. */
record TestedLine(Line line, List<Decision> decisions) {
  TestedLine {
    decisions = List.copyOf(decisions);
  }

  static TestedLine of(Line line) {
    return new TestedLine(line, List.of());
  }

  TestedLine with(Line other) {
    return new TestedLine(other, decisions);
  }

  /** This line as the heir of an earlier step's. */
  TestedLine after(TestedLine earlier) {
    List<Decision> all = new ArrayList<>(earlier.decisions);
    all.addAll(decisions);
    return new TestedLine(line, all);
  }

  /** With one more decision, which replaces an earlier one of the same step on the same term. */
  TestedLine with(Decision decision) {
    List<Decision> all = new ArrayList<>(decisions);
    all.removeIf(old -> old.step() == decision.step() && old.term() == decision.term());
    all.add(decision);
    return new TestedLine(line, all);
  }
}
