package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Noise;
import org.fidmap.estimate.ResidualSearch;
import org.fidmap.estimate.ResidualSearch.Candidate;
import org.fidmap.signal.Line;

/**
 * Explains the peaks that a model leaves in the residual. A peak is first offered to the model's
 * own lines, which may have started too far from it; what none can take becomes an extra line.
 */
final class Leftovers {
  private static final int MOST_REFUSALS = 4;
  private static final int MOST_OFFERS = 3;

  /** A line this many times as wide as another is its background, not a share of it. */
  private static final double BACKGROUND = 4;

  /** The cosine of the largest phase difference between true neighbours. */
  private static final double IN_PHASE = 0.7;

  /** A line with this many times the energy that it needs is spared a trial fit without it. */
  private static final double SURE = 5;

  private final TiedFit fit;
  private final ResidualSearch search;
  private final EstimatorSettings settings;
  private final int known;
  private final List<Line> refused = new ArrayList<>();

  /** Why each extra line is there, by its group. */
  private final Map<Integer, Decision> findings = new HashMap<>();

  Leftovers(TiedFit fit, ResidualSearch search, EstimatorSettings settings) {
    this.fit = fit;
    this.search = search;
    this.settings = settings;
    this.known = fit.state().size();
  }

  /** Why a line was added; absent for the model's own. */
  Optional<Decision> finding(int j) {
    return Optional.ofNullable(findings.get(fit.state().model().line(j).group()));
  }

  /**
   * Moves a line to the strongest peak, or adds one there. Returns whether the fit changed.
   *
   * @param adds whether extra lines are wanted
   * @param beforeAdding a cheaper explanation, which returns whether it changed the fit
   */
  boolean explainOne(boolean adds, BooleanSupplier beforeAdding) {
    return explain(adds, beforeAdding, 0, (hz, width) -> true);
  }

  /**
   * The same for a peak far from the lines and stronger than they are together. It would pull them
   * away from their own peaks, so it must be dealt with before they are first fitted.
   */
  boolean explainDominant(boolean adds) {
    double explained = fit.data().energy() - fit.cost();
    List<Line> lines = fit.state().lines();
    double resolution = 1 / fit.axis().duration();
    return fit.cost() > explained
        && explain(
            adds,
            () -> false,
            explained,
            (hz, width) ->
                lines.stream()
                    .allMatch(
                        line ->
                            Math.abs(fit.axis().wrap(hz - line.frequency()))
                                > 2 * (line.width() + resolution)));
  }

  private boolean explain(
      boolean adds, BooleanSupplier beforeAdding, double leastGain, ResidualSearch.Place place) {
    boolean mayAdd = adds && fit.state().size() - known < settings.maxLines();
    while (refused.size() < MOST_REFUSALS && fit.freedom() > 3) {
      Noise noise = fit.noise();
      search.scan(fit.residual());
      double threshold = search.threshold(settings.falseAlarm(), noise);
      Optional<Candidate> found =
          search.best(
              Math.max(leastGain, threshold * noise.variance()),
              (hz, width) ->
                  isOpen(hz, width)
                      && place.allows(hz, width)
                      && (mayAdd || !takers(hz).isEmpty()));
      if (found.isEmpty()) {
        return false;
      }
      Line peak = found.get().line();
      TiedState before = fit.state();
      if (move(found.get())) {
        TiedState moved = fit.state();
        double toBeat = fit.cost() - threshold * noise.variance();
        fit.set(before);
        // A line that left a peak of its own for a stranger's would give the stranger its name.
        if (!add(peak, Decision.Step.SEARCH, threshold, noise.variance()) || fit.cost() > toBeat) {
          fit.set(moved);
          return true;
        } else if (mayAdd) {
          return true;
        }
        fit.set(before);
      } else if (beforeAdding.getAsBoolean()
          || (mayAdd && add(peak, Decision.Step.SEARCH, threshold, noise.variance()))) {
        return true;
      }
      refused.add(peak);
    }
    return false;
  }

  /** Adds a line if it takes more than {@code threshold} noise variances and stands on its own. */
  boolean add(Line start, Decision.Step step, double threshold, double variance) {
    TiedState before = fit.state();
    double cost = fit.cost();
    boolean cancelled = fit.cancels();
    int j = before.size();
    double least = 1 / (Math.PI * fit.axis().duration());
    fit.set(
        before.plusFree(
            start.width() > least
                ? start
                : new Line(start.amplitude(), 0, start.frequency(), Math.PI * least),
            settings.classes(),
            fit.axis()));
    restart();
    double gain = (cost - fit.cost()) / variance;
    boolean strayed =
        step == Decision.Step.EXPECTED
            && Math.abs(fit.state().line(j).frequency() - start.frequency())
                > start.width() + 1 / fit.axis().duration();
    if (gain > threshold && !strayed && (cancelled || !fit.cancels()) && !isMisplaced(j)) {
      findings.put(
          fit.state().model().line(j).group(),
          new Decision(step, 0, fit.state().line(j), gain, threshold));
      return true;
    }
    fit.set(before);
    return false;
  }

  /** Removes the extra lines that later lines or decay terms have made needless. */
  void prune() {
    for (int j = fit.state().size() - 1; j >= known; j--) {
      TiedState before = fit.state();
      double variance = fit.noise().variance();
      double threshold = finding(j).orElseThrow().threshold();
      double allowed = fit.cost() + threshold * variance;
      boolean misplaced = isMisplaced(j);
      if (!misplaced && fit.energy(j) > SURE * threshold * variance) {
        continue;
      }
      fit.set(before.without(j));
      fit.fitAmplitudes();
      fit.refine(TiedFit.ROUGH);
      if (fit.cost() > allowed && !misplaced) {
        fit.set(before);
      }
    }
  }

  private boolean move(Candidate peak) {
    TiedState before = fit.state();
    double least = fit.cost() - peak.gain() / 2;
    double hz = peak.line().frequency();
    List<Integer> takers = takers(hz);
    double[] energies = new double[known];
    for (int j : takers) {
      energies[j] = fit.energy(j);
    }
    takers.removeIf(j -> energies[j] > 2 * peak.gain());
    takers.sort((a, b) -> Double.compare(energies[a], energies[b]));
    for (int j : takers.subList(0, Math.min(MOST_OFFERS, takers.size()))) {
      TiedLine line = before.model().line(j);
      int width = line.decay().width().variable();
      fit.set(
          before
              .withValue(line.frequency().variable(), valueAt(before, j, hz))
              .withValue(width, before.model().variable(width).start()));
      restart();
      if (fit.cost() < least) {
        return true;
      }
    }
    fit.set(before);
    return false;
  }

  private boolean isMisplaced(int j) {
    return settings.gap().contains(fit.state().line(j).frequency()) || sharesAKnownLine(j);
  }

  private void restart() {
    PhaseStart.apply(fit);
    fit.refine(JointFit.CLOSE * 10);
  }

  /** The model's lines whose bounds let them lie at a frequency. */
  private List<Integer> takers(double hz) {
    TiedState state = fit.state();
    List<Integer> takers = new ArrayList<>();
    for (int j = 0; j < known; j++) {
      TiedLine line = state.model().line(j);
      double value = valueAt(state, j, hz);
      if (line.patterned()
          && state.model().variable(line.frequency().variable()).clamp(value) == value) {
        takers.add(j);
      }
    }
    return takers;
  }

  /** The value of a line's frequency variable that puts it at a frequency. */
  private double valueAt(TiedState state, int j, double hz) {
    Term term = state.model().line(j).frequency();
    double now = state.value(term) + state.value(TiedModel.FIELD);
    return state.value(term.variable()) + fit.axis().wrap(hz - now) / term.factor();
  }

  private boolean isOpen(double hz, double widthHz) {
    double resolution = 1 / fit.axis().duration();
    for (Line line : refused) {
      double width = line.width() + resolution;
      if (Math.abs(hz - line.frequency()) < width && widthHz < 5 * width) {
        return false;
      }
    }
    return !settings.gap().contains(hz);
  }

  /**
   * Whether an extra line lies on one of the model's. It would then mend that line's shape and take
   * part of its amplitude, differently in each voxel.
   */
  private boolean sharesAKnownLine(int j) {
    Line extra = fit.state().line(j);
    List<Integer> takers = takers(extra.frequency());
    for (int k = 0; k < known; k++) {
      Line line = fit.state().line(k);
      double apart = fit.axis().wrap(extra.frequency() - line.frequency());
      // A true neighbour is in phase with a line; what mends its shape seldom is.
      boolean inPhase =
          Math.signum(extra.amplitude() * line.amplitude()) * Math.cos(extra.phase() - line.phase())
              > IN_PHASE;
      double reach = (inPhase ? 0.5 : 1.25) * (line.width() + extra.width());
      boolean matters = takers.contains(k) || fit.energy(k) > fit.energy(j) / 4;
      if (Math.abs(apart) < reach
          && matters
          && extra.width() < BACKGROUND * line.width()
          && (!inPhase || line.width() < BACKGROUND * (extra.width() + Math.abs(apart)))) {
        return true;
      }
    }
    return false;
  }
}
