package org.fidmap.estimate.tied;

import java.util.BitSet;
import org.fidmap.estimate.JointFit;

/**
 * Settles the field shift. While every line may move within its bounds, the fit cannot tell a shift
 * of the field from a shift of all lines; the field is then what centres the lines on their starts.
 */
final class FieldCentre {
  /** A rise in cost, in noise variances, of about 3 sd in one variable. */
  static final double CONTRADICTION = 4.5;

  private FieldCentre() {}

  /** Holds the field at a value unless the data contradict it. Returns whether they do not. */
  private static boolean tryHolding(TiedFit fit, double field, double noiseVariance) {
    TiedState before = fit.state();
    double allowed = fit.cost() + CONTRADICTION * noiseVariance;
    fit.set(moved(before, field));
    fit.refine(JointFit.CLOSE);
    if (fit.cost() > allowed) {
      fit.set(before);
      return false;
    }
    return true;
  }

  /** Holds the field where it centres the lines, unless a line of fixed frequency determines it. */
  static void centre(TiedFit fit, double noiseVariance) {
    TiedState state = fit.state();
    TiedModel model = state.model();
    if (model.variable(TiedModel.FIELD).isFixed()) {
      return;
    }
    TiedEquations equations = fit.equations();
    BitSet frequencies = frequencies(model);
    double weights = 0;
    double sum = 0;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int v = frequencies.nextSetBit(0); v >= 0; v = frequencies.nextSetBit(v + 1)) {
      Variable bounds = model.variable(v);
      if (bounds.isFixed()) {
        return;
      }
      // A line counts as far as both the data and its bounds pin it down.
      double range = Math.min(bounds.high() - bounds.low(), fit.axis().bandwidth() / 10);
      double weight = 1 / (1 / equations.precision(v, noiseVariance) + range * range / 144);
      weights += weight;
      sum += weight * (state.value(v) - bounds.start());
      lowest = Math.max(lowest, state.value(v) - bounds.high());
      highest = Math.min(highest, state.value(v) - bounds.low());
    }
    double field = state.value(TiedModel.FIELD);
    double change = weights > 0 ? sum / weights : 0;
    double harmless = Math.max(lowest, Math.min(highest, change));
    if (harmless == change || !tryHolding(fit, field + change, noiseVariance)) {
      fit.set(moved(state, field + harmless));
    }
  }

  /**
   * The state with the field held at a value, and the lines where they were if their bounds allow.
   */
  private static TiedState moved(TiedState state, double field) {
    double change = field - state.value(TiedModel.FIELD);
    double[] values = state.values();
    BitSet frequencies = frequencies(state.model());
    for (int v = frequencies.nextSetBit(0); v >= 0; v = frequencies.nextSetBit(v + 1)) {
      values[v] -= change;
    }
    BitSet turned = new BitSet();
    for (int j = 0; j < state.size(); j++) {
      TiedLine line = state.model().line(j);
      if (line.patterned() && !turned.get(line.phase().variable())) {
        turned.set(line.phase().variable());
        values[line.phase().variable()] += 2 * Math.PI * state.value(TiedModel.DELAY) * change;
      }
    }
    return state.withValues(values).withBounds(TiedModel.FIELD, Variable.fixed(field));
  }

  private static BitSet frequencies(TiedModel model) {
    BitSet frequencies = new BitSet();
    for (int j = 0; j < model.size(); j++) {
      if (model.line(j).patterned()) {
        frequencies.set(model.line(j).frequency().variable());
      }
    }
    return frequencies;
  }
}
