package org.fidmap.estimate.tied;

import java.util.Arrays;
import java.util.function.Function;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedModel.TiedLine;

/**
 * Settles the B0 shift. While every line may move within its bounds, the fit cannot tell a shift of
 * the field from a shift of all lines; the field is then what centres the lines on their starts.
 */
final class FieldCentre {
  /** A rise in cost, in noise variances, of about 3 sd in one variable. */
  static final double CONTRADICTION = 4.5;

  /** A frequency's bounds are taken to span this many sd of where its line usually lies. */
  private static final double SDS_IN_RANGE = 12;

  /** Bounds count as no wider than this share of the band. */
  private static final double WIDEST_RANGE = 0.1;

  private FieldCentre() {}

  /** Holds the field where it centres the lines, unless a line of fixed frequency determines it. */
  static void centre(ModelFit fit, TiedModel tied) {
    Model model = fit.model();
    int[] frequencies = variables(tied, TiedLine::frequency);
    if (model.variable(TiedModel.FIELD).isFixed()
        || Arrays.stream(frequencies).anyMatch(v -> model.variable(v).isFixed())) {
      return;
    }
    double weights = 0;
    double sum = 0;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int v : frequencies) {
      Variable bounds = model.variable(v);
      // A line counts as far as both the data and its bounds pin it down.
      double range = Math.min(bounds.high() - bounds.low(), WIDEST_RANGE * fit.axis().bandwidth());
      double sd = range / SDS_IN_RANGE;
      double weight = 1 / (1 / fit.information(0).precision(v) + sd * sd);
      weights += weight;
      sum += weight * (model.value(v) - bounds.start());
      lowest = Math.max(lowest, model.value(v) - bounds.high());
      highest = Math.min(highest, model.value(v) - bounds.low());
    }
    double change = weights > 0 ? sum / weights : 0;
    double harmless = Math.max(lowest, Math.min(highest, change));
    if (harmless != change) {
      double allowed = fit.cost() + CONTRADICTION * fit.noise().variance();
      fit.set(moved(model, tied, change));
      fit.refine(ModelFit.CLOSE);
      if (fit.cost() <= allowed && !fit.cancels()) {
        return;
      }
    }
    fit.set(moved(model, tied, harmless));
  }

  /**
   * The model with the field moved and held, and the lines where they were if their bounds allow.
   */
  private static Model moved(Model model, TiedModel tied, double change) {
    double[] values = model.values();
    for (int v : variables(tied, TiedLine::frequency)) {
      values[v] -= change;
    }
    for (int v : variables(tied, TiedLine::phase)) {
      values[v] += 2 * Math.PI * values[TiedModel.DELAY] * change;
    }
    Variable field = Variable.fixed(values[TiedModel.FIELD] + change);
    return model.withValues(values).withVariable(TiedModel.FIELD, field);
  }

  private static int[] variables(TiedModel tied, Function<TiedLine, Term> term) {
    return tied.lines().stream().map(term).mapToInt(Term::variable).distinct().toArray();
  }
}
