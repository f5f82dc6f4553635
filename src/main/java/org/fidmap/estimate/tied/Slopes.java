package org.fidmap.estimate.tied;

import java.util.Arrays;
import org.fidmap.signal.Line;

/** The derivatives of the lines' parameters by a model's variables, of which few are not zero. */
final class Slopes {
  /** A line's amplitude, phase and frequency have six slopes, and its decay at most nine. */
  private static final int MOST_A_LINE = 15;

  private static final double NUDGE = 1e-5;

  final int[] line;
  final int[] parameter;
  final int[] variable;
  final double[] slope;
  int count;

  /**
   * For each variable, the change that visibly alters a line: by its width, or by a radian. It is
   * infinite for amplitudes and for variables that move nothing.
   */
  final double[] scale;

  private final TiedState state;
  private double width;

  /** The slopes at a state, where no line counts as narrower than the resolution in Hz. */
  Slopes(TiedState state, double resolution) {
    this.state = state;
    int most = MOST_A_LINE * state.size();
    line = new int[most];
    parameter = new int[most];
    variable = new int[most];
    slope = new double[most];
    scale = new double[state.model().variables()];
    Arrays.fill(scale, Double.POSITIVE_INFINITY);
    for (int j = 0; j < state.size(); j++) {
      TiedLine tied = state.model().line(j);
      width = resolution + state.line(j).width();
      add(j, Line.AMPLITUDE, tied.amplitude(), 1);
      add(j, Line.PHASE, tied.phase(), 1);
      add(j, Line.FREQUENCY, tied.frequency(), 1);
      if (tied.patterned()) {
        double distance = state.value(tied.frequency()) - state.model().pivot();
        add(j, Line.FREQUENCY, Term.of(TiedModel.FIELD), 1);
        add(j, Line.PHASE, Term.of(TiedModel.DELAY), 2 * Math.PI * distance);
        add(j, Line.PHASE, tied.frequency(), 2 * Math.PI * state.value(TiedModel.DELAY));
      }
      addDecay(j, tied.decay());
    }
  }

  /** The derivative of one parameter by one variable. */
  double of(int j, int lineParameter, int byVariable) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      sum +=
          line[e] == j && parameter[e] == lineParameter && variable[e] == byVariable ? slope[e] : 0;
    }
    return sum;
  }

  /** Central differences serve all laws alike, and cost nothing beside the sums over samples. */
  private void addDecay(int j, TiedLine.Decay decay) {
    for (int k = 1; k <= state.order(j); k++) {
      boolean isGamma = k == 2 && decay.law() == DecayLaw.SHARED_GAMMA;
      double nudge = NUDGE * (k == 1 ? width : isGamma ? width * width : 1);
      double[] above = state.decays(j, k, nudge);
      double[] below = state.decays(j, k, -nudge);
      for (int term = 0; term < above.length; term++) {
        add(j, Line.FREQUENCY + 1 + term, decay.term(k), (above[term] - below[term]) / (2 * nudge));
      }
    }
  }

  private void add(int j, int lineParameter, Term term, double byTerm) {
    double value = byTerm * term.factor();
    if (value == 0 || state.model().variable(term.variable()).isFixed()) {
      return;
    }
    line[count] = j;
    parameter[count] = lineParameter;
    variable[count] = term.variable();
    slope[count++] = value;
    double visible =
        switch (lineParameter) {
          case Line.AMPLITUDE -> Double.POSITIVE_INFINITY;
          case Line.PHASE -> 1;
          case Line.FREQUENCY -> width / 2;
          default -> Math.pow(Math.PI * width, lineParameter - Line.FREQUENCY);
        };
    scale[term.variable()] = Math.min(scale[term.variable()], visible / Math.abs(value));
  }
}
