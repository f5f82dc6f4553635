package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.BoundedStep;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Noise;
import org.fidmap.estimate.NoiseGauge;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Least squares over a model's variables, within their bounds. One a thread. */
final class TiedFit {
  /** A fall in cost, in noise variances, that no decision depends on. */
  static final double ROUGH = 0.1;

  private static final int MOST_STEPS = 40;

  /** Misfit that no line can take makes a fit creep, and a rough one need not follow it. */
  private static final int MOST_ROUGH_STEPS = 8;

  /** Lines are cut off where they are negligible, which makes the cost this uneven. */
  private static final double UNEVEN = 0.01;

  private final JointFit untied = new JointFit();
  private final BoundedStep solver = new BoundedStep();
  private final NoiseGauge gauge = new NoiseGauge();
  private TiedState state = TiedState.start(new TiedModel.Builder().build());
  private List<Line> evaluated = List.of();
  private Fid data = untied.residual();
  private Band gap = Band.NONE;

  void load(Fid fid, Band emptied) {
    untied.load(fid);
    data = fid;
    gap = emptied;
  }

  Fid data() {
    return data;
  }

  TiedState state() {
    return state;
  }

  /** Moves to a state. */
  void set(TiedState other) {
    state = other;
    // The kernel differentiates by the logarithm of the amplitude, so none may be zero.
    double least = 1e-3 * Math.sqrt(untied.noiseFloor());
    evaluated = new ArrayList<>();
    for (Line line : other.lines()) {
      evaluated.add(
          Math.abs(line.amplitude()) < least ? line.withAmplitude(least, line.phase()) : line);
    }
    untied.setLines(evaluated);
  }

  TimeAxis axis() {
    return untied.axis();
  }

  double cost() {
    return untied.cost();
  }

  Fid residual() {
    return untied.residual();
  }

  double energy(int j) {
    return untied.energy(j);
  }

  boolean cancels() {
    return untied.cancels();
  }

  TiedEquations equations() {
    return new TiedEquations(state, untied, evaluated);
  }

  /** The number of complex samples that the variables leave for the noise. */
  double freedom() {
    int fitted = 0;
    boolean[] counted = new boolean[state.model().variables()];
    Slopes slopes = new Slopes(state, 1 / axis().duration());
    for (int e = 0; e < slopes.count; e++) {
      fitted += counted[slopes.variable[e]] ? 0 : 1;
      counted[slopes.variable[e]] = true;
    }
    return axis().points() - fitted / 2.0;
  }

  Noise noise() {
    List<Line> lines = new ArrayList<>();
    for (Line line : evaluated) {
      lines.add(line.withFrequency(axis().wrap(line.frequency())));
    }
    return gauge.measure(residual(), freedom(), untied.noiseFloor(), lines, gap);
  }

  /**
   * The present lines with the complex amplitudes that fit best, free of all ties. The state stays.
   */
  List<Line> freeAmplitudes() {
    untied.fitAmplitudes();
    List<Line> free = new ArrayList<>();
    for (int j = 0; j < state.size(); j++) {
      Line fitted = untied.line(j);
      double hz = evaluated.get(j).frequency();
      double phase = fitted.phase() + 2 * Math.PI * (fitted.frequency() - hz) * axis().start();
      free.add(evaluated.get(j).withAmplitude(fitted.amplitude(), phase));
    }
    set(state);
    return free;
  }

  /** Fits the amplitudes and leaves all else. */
  void fitAmplitudes() {
    TiedEquations equations = equations();
    limitSteps(equations, 0);
    for (double damping = 1e-9; damping < 1e3; damping *= 100) {
      if (solver.solve(equations.matrix, equations.gradient, damping) >= 0) {
        step(state, equations);
        return;
      }
    }
  }

  /**
   * Fits all variables by Levenberg-Marquardt.
   *
   * @param tolerance the fall in cost, in noise variances, that is not worth another step
   */
  void refine(double tolerance) {
    double damping = 1e-6;
    double caution = 1;
    for (int steps = 0; steps < (tolerance < ROUGH ? MOST_STEPS : MOST_ROUGH_STEPS); steps++) {
      TiedState start = state;
      double before = cost();
      double variance = Math.max(untied.noiseFloor(), before / axis().points());
      TiedEquations equations = equations();
      // A line near the noise is far from linear. Holding back its variables alone, by their own
      // scales, lets the strong lines take full steps.
      equations.stiffen(1 / Math.sqrt(caution), variance);
      limitSteps(equations, 1);
      while (true) {
        double promised = solver.solve(equations.matrix, equations.gradient, damping);
        if (promised < tolerance * variance || damping > 1e6) {
          return;
        }
        if (promised >= 0) {
          step(start, equations);
          if (cost() < before + UNEVEN * variance) {
            boolean asPromised = before - cost() > promised / 4;
            damping = Math.max(1e-10, damping * (asPromised ? 0.1 : 2));
            caution = asPromised ? Math.max(1, caution / 2) : caution * 4;
            break;
          }
          set(start);
          equations.stiffen(1 / Math.sqrt(3 * caution), variance);
          caution *= 4;
        }
        damping = Math.max(1e-4, damping * 10);
      }
      if (Math.abs(before - cost()) < tolerance * variance) {
        return;
      }
    }
  }

  /** Keeps each step within the bounds, and within this many of the variable's scales. */
  private void limitSteps(TiedEquations equations, double scales) {
    solver.reset(equations.size());
    for (int row = 0; row < equations.size(); row++) {
      int v = equations.variables[row];
      Variable bounds = state.model().variable(v);
      double scale = equations.slopes.scale[v];
      double reach = Double.isInfinite(scale) ? scale : scales * scale;
      solver.limit(
          row,
          Math.max(-reach, bounds.low() - state.value(v)),
          Math.min(reach, bounds.high() - state.value(v)));
    }
  }

  private void step(TiedState start, TiedEquations equations) {
    double[] values = start.values();
    for (int row = 0; row < equations.size(); row++) {
      int v = equations.variables[row];
      Variable bounds = start.model().variable(v);
      double step = solver.step()[row];
      // A step to a bound must end on it, not a rounding error away.
      values[v] =
          step == bounds.low() - values[v]
              ? bounds.low()
              : step == bounds.high() - values[v] ? bounds.high() : values[v] + step;
    }
    set(start.withValues(values));
  }
}
