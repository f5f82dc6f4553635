package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.paper.SpectrumTest.Neighbourhood;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** Fitted lines and what they leave of the data. */
record Decomposition(List<TestedLine> candidates, Fid residual) {
  Decomposition {
    candidates = List.copyOf(candidates);
  }

  int size() {
    return candidates.size();
  }

  Line line(int j) {
    return candidates.get(j).line();
  }

  List<Line> lines() {
    return candidates.stream().map(TestedLine::line).toList();
  }

  double cost() {
    return residual.energy();
  }

  List<Neighbourhood> neighbourhoods() {
    return lines().stream().map(line -> Neighbourhood.of(line, residual.axis())).toList();
  }

  Decomposition with(int j, Decision decision) {
    List<TestedLine> all = new ArrayList<>(candidates);
    all.set(j, all.get(j).with(decision));
    return new Decomposition(all, residual);
  }
}
