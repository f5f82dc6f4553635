package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.signal.Line;

/** A line on its way through the steps, with what has been decided about it. */
record Candidate(Line line, List<Decision> decisions) {
  Candidate {
    decisions = List.copyOf(decisions);
  }

  static Candidate of(Line line) {
    return new Candidate(line, List.of());
  }

  Candidate with(Line other) {
    return new Candidate(other, decisions);
  }

  /** This line as the heir of an earlier step's. */
  Candidate after(Candidate earlier) {
    List<Decision> all = new ArrayList<>(earlier.decisions);
    all.addAll(decisions);
    return new Candidate(line, all);
  }

  /** With one more decision, which replaces an earlier one of the same step on the same term. */
  Candidate with(Decision decision) {
    List<Decision> all = new ArrayList<>(decisions);
    all.removeIf(old -> old.step() == decision.step() && old.term() == decision.term());
    all.add(decision);
    return new Candidate(line, all);
  }
}
