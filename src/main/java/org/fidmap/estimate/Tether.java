package org.fidmap.estimate;

import java.util.List;
import org.fidmap.signal.Line;

/**
 * A Gaussian prior on the difference between two modes' values of a decay term, as a penalty on the
 * cost. Weak lines then stay near each other, and strong ones go where their samples say.
 */
record Tether(int first, int second, int term, double stiffness) {
  double penalty(List<Mode> modes) {
    return stiffness * stretch(modes) * stretch(modes);
  }

  /** Adds the penalty's terms to the equations. */
  void pull(List<Mode> modes, NormalEquations equations) {
    int a = equations.row(first, Line.FREQUENCY + term);
    int b = equations.row(second, Line.FREQUENCY + term);
    equations.matrix[a][a] += stiffness;
    equations.matrix[b][b] += stiffness;
    equations.matrix[a][b] -= stiffness;
    equations.matrix[b][a] -= stiffness;
    equations.gradient[a] -= stiffness * stretch(modes);
    equations.gradient[b] += stiffness * stretch(modes);
  }

  private double stretch(List<Mode> modes) {
    return modes.get(first).decay(term) - modes.get(second).decay(term);
  }
}
