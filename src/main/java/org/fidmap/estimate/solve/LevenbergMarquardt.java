package org.fidmap.estimate.solve;

import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.Line;

/**
 * Levenberg-Marquardt within bounds. A component near the noise is far from linear, so each
 * variable is also held back by its own scale. Strong components then still take full steps.
 */
final class LevenbergMarquardt {
  private static final int MOST_STEPS = 40;

  /** Misfit that no component can take makes a fit creep, and a trial need not follow it. */
  private static final int MOST_ROUGH_STEPS = 12;

  /** A kernel may cut components off, which makes the cost this uneven, in noise variances. */
  private static final double UNEVEN = 0.01;

  /**
   * Marquardt's damping, as a share of the diagonal: at the start, after a failure, and at most.
   */
  private static final double FIRST_DAMPING = 1e-7;

  private static final double DAMPING_AFTER_FAILURE = 1e-4;
  private static final double MOST_DAMPING = 1e6;

  /** More free lines than this crawl along flat valleys, where the last steps change nothing. */
  private static final double FEW_LINES = 4;

  private final ModelFit fit;
  private final BoundedStep step = new BoundedStep();

  LevenbergMarquardt(ModelFit fit) {
    this.fit = fit;
  }

  void minimise(double tolerance) {
    double damping = FIRST_DAMPING;
    double caution = 1;
    int most = tolerance > ModelFit.CLOSE ? MOST_ROUGH_STEPS : MOST_STEPS;
    double crowding = Math.max(1, Math.pow(freeLines(fit.model()) / FEW_LINES, 2));
    for (int steps = 0; steps < most && fit.model().fitted() > 0; steps++) {
      Model start = fit.model();
      double before = fit.cost();
      double variance = fit.meanSquare();
      double enough = tolerance * crowding * variance;
      NormalEquations equations = fit.equations(0);
      while (true) {
        limit(start, equations, caution * variance / 2);
        double promised = step.solve(equations.matrix, equations.gradient, damping);
        if (promised < enough || damping > MOST_DAMPING) {
          if (fit.model() != start) {
            fit.set(start);
          }
          return;
        }
        if (promised >= 0) {
          fit.set(stepped(start, equations.slopes));
          if (fit.cost() < before + UNEVEN * variance) {
            boolean asPromised = before - fit.cost() > promised / 4;
            damping = asPromised ? damping / 8 : Math.max(DAMPING_AFTER_FAILURE, damping * 2);
            caution = asPromised ? Math.max(1, caution / 2) : caution * 4;
            break;
          }
          caution *= 4;
        }
        damping = Math.max(DAMPING_AFTER_FAILURE, damping * 10);
      }
      if (Math.abs(before - fit.cost()) < enough) {
        return;
      }
    }
  }

  /** One step, which is exact for equations in the amplitudes alone. */
  void stepLinearly(NormalEquations equations) {
    limit(fit.model(), equations, 0);
    for (double damping = 1e-10; damping < MOST_DAMPING; damping *= 100) {
      if (step.solve(equations.matrix, equations.gradient, damping) >= 0) {
        fit.set(stepped(fit.model(), equations.slopes));
        return;
      }
    }
  }

  /** Keeps each step within its bounds and its scale, at which it costs {@code penalty}. */
  private void limit(Model model, NormalEquations equations, double penalty) {
    step.reset(equations.slopes.fitted());
    for (int row = 0; row < equations.slopes.fitted(); row++) {
      int v = equations.slopes.variableOf(row);
      double scale = equations.scale[row];
      step.limit(
          row,
          Math.max(-scale, model.variable(v).low() - model.value(v)),
          Math.min(scale, model.variable(v).high() - model.value(v)),
          penalty / (scale * scale));
    }
  }

  private Model stepped(Model start, Slopes slopes) {
    double[] values = start.values();
    for (int row = 0; row < slopes.fitted(); row++) {
      int v = slopes.variableOf(row);
      Variable bounds = start.variable(v);
      double change = step.step()[row];
      // A step to a bound must end on it, not a rounding error away.
      values[v] =
          change == bounds.low() - values[v]
              ? bounds.low()
              : change == bounds.high() - values[v] ? bounds.high() : values[v] + change;
    }
    for (int j = 0; j < start.size(); j++) {
      if (start.hasComplexAmplitude(j) && start.parameter(j, Line.AMPLITUDE) != 0) {
        straighten(start, j, slopes, values);
      }
    }
    return start.withValues(values);
  }

  /**
   * Moves a complex amplitude along a straight line at the first sample. That is exact where
   * nothing else moves, and a dead time does not couple it to the frequency and the decay.
   */
  private void straighten(Model start, int j, Slopes slopes, double[] values) {
    double t = fit.axis().start();
    double turn = 0;
    double fall = 0;
    for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
      double change =
          slopes.row(e) < slopes.fitted() ? slopes.value(e) * step.step()[slopes.row(e)] : 0;
      switch (slopes.parameter(e)) {
        case Line.FREQUENCY -> turn += 2 * Math.PI * t * change;
        case Line.FREQUENCY + 1 -> fall += t * change;
        case Line.FREQUENCY + 2 -> fall += t * t * change;
        case Line.FREQUENCY + 3 -> fall += t * t * t * change;
        default -> {}
      }
    }
    int amplitude = start.component(j).term(Line.AMPLITUDE).variable();
    int phase = start.component(j).term(Line.PHASE).variable();
    double along = values[amplitude] / start.value(amplitude) - fall;
    double across = values[phase] - start.value(phase) + turn;
    values[amplitude] =
        start.value(amplitude) * Math.sqrt(along * along + across * across) * Math.exp(fall);
    values[phase] = start.value(phase) + Math.atan2(across, along) - turn;
  }

  private static int freeLines(Model model) {
    int count = 0;
    for (int j = 0; j < model.size(); j++) {
      count += model.hasComplexAmplitude(j) ? 1 : 0;
    }
    return count;
  }
}
