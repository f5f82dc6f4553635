package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Decision.Step;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.paper.SpectrumTest.Neighbourhood;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * Repeats the tests once every line has its own shape. The paper's propositions hold for one line:
 * in steps 2 and 4 a neighbour's misfit can fail a line that fits, or hide one that does not.
 */
final class Recheck {
  private final EstimatorSettings settings;
  private final DecompositionFit fitter;
  private final SpectrumTest test;
  private final double variance;
  private final double lineThreshold;
  private Decomposition model;
  private boolean changed;

  /** The threshold is the energy that a line must take, in units of the noise variance. */
  Recheck(
      Decomposition model,
      EstimatorSettings settings,
      DecompositionFit fitter,
      SpectrumTest test,
      double variance,
      double lineThreshold) {
    this.model = model;
    this.settings = settings;
    this.fitter = fitter;
    this.test = test;
    this.variance = variance;
    this.lineThreshold = lineThreshold;
  }

  Decomposition model() {
    return model;
  }

  /** Asks of each line whether it is there and has the right class; true if anything changed. */
  boolean sweep() {
    for (int j = model.size() - 1; j >= 0; j--) {
      keepOrRemove(j);
    }
    for (int j = 0; j < model.size(); j++) {
      if (!demote(j)) {
        promote(j);
      }
    }
    return changed;
  }

  private void keepOrRemove(int j) {
    List<Integer> group = DecompositionFit.groupOf(model, j);
    List<Line> others = linesOf(group.subList(0, group.size() - 1));
    Optional<Decomposition> without = fitter.refit(model, group, others);
    if (loss(without) > lineThreshold && !others.isEmpty()) {
      // The line may only stand in for a decay term that its neighbour lacks.
      Line neighbour = others.get(0);
      int order = settings.allowedOrder(Math.max(2, neighbour.order() + 1));
      others.set(0, neighbour.withOrder(order));
      Optional<Decomposition> mended =
          order > neighbour.order() ? fitter.refit(model, group, others) : without;
      without = loss(mended) < loss(without) ? mended : without;
    }
    double gain =
        without.isPresent()
            ? loss(without)
            : Atom.like(model.line(j), model.residual().axis()).energy() / variance;
    if (gain > lineThreshold || without.isEmpty()) {
      model = model.with(j, new Decision(Step.FINAL_TEST, 0, model.line(j), gain, lineThreshold));
    } else {
      accept(without.get());
    }
  }

  private boolean demote(int j) {
    Line line = model.line(j);
    int lower = settings.orderBelow(line.order());
    if (lower == line.order()) {
      return false;
    }
    double[] decay = line.withOrder(lower).decays();
    if (lower > 0) {
      decay[0] += Math.PI * Math.max(0, line.width() - line.withOrder(lower).width());
    }
    Line start = new Line(line.amplitude(), line.phase(), line.frequency(), decay);
    Optional<Decomposition> simpler =
        refit(j, start).or(() -> fitter.refit(model, List.of(j), List.of(start)));
    Decision decision = test(simpler.orElseThrow(), j, line.order());
    // A term at its bound of zero is no term, whatever else fills the neighbourhood. And the misfit
    // of a broad line, spread over many bins, may escape the test yet be as clear as a line.
    boolean vanished = line.width() <= line.withOrder(lower).width();
    if (decision.passed() ? vanished : loss(simpler) > lineThreshold) {
      double gain = vanished ? 0 : loss(simpler);
      decision = new Decision(Step.FINAL_TEST, line.order(), line, gain, lineThreshold);
    }
    if (decision.passed()) {
      model = model.with(j, decision);
    } else {
      accept(simpler.orElseThrow().with(j, decision));
    }
    return !decision.passed();
  }

  private void promote(int j) {
    Line line = model.line(j);
    int higher = settings.orderAbove(line.order());
    if (higher == line.order()) {
      return;
    }
    Decision decision = test(model, j, higher);
    model = model.with(j, decision);
    if (!decision.passed()) {
      return;
    }
    Fid alone = fitter.withLines(model.residual(), List.of(line));
    Optional<Decomposition> richer = refit(j, DecaySearch.promote(alone, line, higher));
    Line found = richer.map(fit -> fit.line(j)).orElse(line);
    if (loss(richer) < 0 && found.width() > found.withOrder(line.order()).width()) {
      accept(richer.orElseThrow());
    } else {
      model = model.with(j, new Decision(Step.FINAL_TEST, higher, line, 0, lineThreshold));
    }
  }

  /** The neighbourhoods are those of the present lines, whose widths are the better known. */
  private Decision test(Decomposition fitted, int j, int term) {
    Fid residual = fitted.residual();
    List<Neighbourhood> all = model.neighbourhoods();
    return test.run(SpectrumTest.periodogram(residual), residual.axis(), all.get(j), all)
        .about(fitted.line(j), term, Step.RECHECK);
  }

  private Optional<Decomposition> refit(int j, Line start) {
    List<Integer> group = DecompositionFit.groupOf(model, j);
    List<Line> starts = linesOf(group);
    starts.set(group.size() - 1, start);
    return fitter.refit(model, group, starts);
  }

  private List<Line> linesOf(List<Integer> group) {
    return new ArrayList<>(group.stream().map(model::line).toList());
  }

  /** How much worse a trial fits, in noise variances. */
  private double loss(Optional<Decomposition> trial) {
    return trial
        .map(fit -> (fit.cost() - model.cost()) / variance)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void accept(Decomposition other) {
    model = other;
    changed = true;
  }
}
