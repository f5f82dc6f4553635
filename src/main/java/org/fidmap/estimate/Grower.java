package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.ResidualSearch.Candidate;
import org.fidmap.estimate.ResidualSearch.Place;
import org.fidmap.signal.Line;

/**
 * Grows a draft one step at a time: a new line from the residual, or a further decay term for a
 * line, whichever gains more, until no test asks for either.
 */
public final class Grower {
  /** The tag of the lines that the search adds. */
  public static final int FOUND = -1;

  /** Misfit that no line can take would otherwise be tried without end. */
  private static final int MOST_REFUSALS = 16;

  /** A wrong class leaves side lobes that look like lines, so near ties go to the decay term. */
  private static final double TERM_ADVANTAGE = 2;

  private static final double ROUGH = 0.2;

  private final Draft draft;
  private final Rules rules;
  private final boolean growsAll;
  private final Splitter splitter;
  private final List<Line> refusedLines = new ArrayList<>();
  private final List<Integer> refusedTerms = new ArrayList<>();
  private int inBand;
  private int refusals;

  private record Promotion(int line, double z) {}

  private Grower(Draft draft, Rules rules, boolean growsAll) {
    this.draft = draft;
    this.rules = rules;
    this.growsAll = growsAll;
    splitter = new Splitter(draft, rules);
  }

  /** What a caller may ask of new lines, beyond the tests. */
  public interface Rules extends Place {
    Rules NONE = (hz, widthHz) -> true;

    /** How many of the draft's lines break a rule. A new line may not add to them. */
    default int faults() {
      return 0;
    }
  }

  /** Adds lines and decay terms. Returns whether anything changed. */
  public static boolean grow(Draft draft, Rules rules) {
    return new Grower(draft, rules, true).run();
  }

  /** The same, but leaves the classes of lines that the search did not find. */
  public static boolean addLines(Draft draft, Rules rules) {
    return new Grower(draft, rules, false).run();
  }

  private boolean run() {
    boolean grown = false;
    while (refusals < MOST_REFUSALS && draft.fit().freedom() > 3) {
      double variance = draft.noise().variance();
      Optional<Candidate> candidate = bestCandidate();
      Optional<Promotion> promotion = bestPromotion();
      double lineGain = candidate.isPresent() ? candidate.get().gain() / variance : 0;
      if (promotion.isPresent()
          && TERM_ADVANTAGE * promotion.get().z() * promotion.get().z() / 2 >= lineGain) {
        grown |= promote(promotion.get());
      } else if (candidate.isPresent()) {
        grown |= addOrSplit(candidate.get());
      } else {
        break;
      }
    }
    return grown;
  }

  private Optional<Candidate> bestCandidate() {
    inBand = 0;
    for (int j = 0; j < draft.size(); j++) {
      inBand += draft.settings().band().contains(draft.fit().line(j).frequency()) ? 1 : 0;
    }
    if (inBand >= draft.settings().maxLines()) {
      return Optional.empty();
    }
    // The line's own energy is no part of the noise, which matters in a short FID.
    Noise noise = draft.noise();
    double threshold = draft.lineThreshold();
    boolean pooled = noise.freedom() == draft.fit().freedom();
    double share = pooled ? noise.freedom() / (noise.freedom() - 1 + threshold) : 1;
    double least = threshold * share * noise.variance();
    // Misfit that no line may take spills over, and lines found on it would be as false.
    Optional<Candidate> misfit =
        draft
            .search()
            .best(
                least,
                (hz, widthHz) -> !draft.settings().gap().contains(hz) && !allows(hz, widthHz));
    return draft
        .search()
        .bestAbove(
            least,
            (hz, widthHz) ->
                !allows(hz, widthHz)
                    ? Double.POSITIVE_INFINITY
                    : misfit.isPresent() ? spill(misfit.get(), hz, widthHz) : 0);
  }

  /** Half as much again as a filter sees of a Lorentzian line in the misfit's place. */
  private double spill(Candidate misfit, double hz, double widthHz) {
    double resolution = 1 / draft.fit().axis().duration();
    double own = widthHz + resolution;
    double other = misfit.line().width() + resolution;
    double distance = 2 * (hz - misfit.line().frequency());
    return misfit.gain()
        * Math.min(0.5, 6 * own * other / ((own + other) * (own + other) + distance * distance));
  }

  private boolean allows(double hz, double widthHz) {
    EstimatorSettings settings = draft.settings();
    if (settings.gap().contains(hz)
        || (!settings.band().contains(hz) && draft.size() - inBand >= settings.maxLines())) {
      return false;
    }
    double resolution = 1 / draft.fit().axis().duration();
    for (Line refused : refusedLines) {
      double width = refused.width() + resolution;
      if (Math.abs(hz - refused.frequency()) < width / 2 + resolution
          && widthHz < 2 * width
          && widthHz + resolution > width / 2) {
        return false;
      }
    }
    return rules.allows(hz, widthHz);
  }

  private Optional<Promotion> bestPromotion() {
    List<Integer> open = new ArrayList<>();
    int upTo = 0;
    for (int j = 0; j < draft.size(); j++) {
      int order = draft.fit().order(j);
      if (order < draft.settings().highestOrder()
          && (growsAll || draft.tag(j) == FOUND)
          && !refusedTerms.contains(j)) {
        open.add(j);
        upTo = Math.max(upTo, order + 1);
      }
    }
    Optional<Promotion> best = Optional.empty();
    if (!open.isEmpty()) {
      Information information = draft.fit().information(upTo);
      double highest = draft.termThreshold();
      for (int j : open) {
        double z = information.term(j, draft.fit().order(j) + 1, draft.noise().variance()).z();
        if (z > highest) {
          highest = z;
          best = Optional.of(new Promotion(j, z));
        }
      }
    }
    return best;
  }

  private boolean promote(Promotion promotion) {
    int j = promotion.line();
    Draft.Checkpoint before = draft.checkpoint();
    Line line = draft.fit().line(j);
    double least = draft.fit().cost() - draft.noise().variance();
    draft.record(
        j,
        new Decision(
            Decision.Step.SCORE_TEST,
            line.order() + 1,
            line,
            promotion.z(),
            draft.termThreshold()));
    draft.setOrder(j, draft.settings().orderAbove(line.order()));
    boolean kept = settle(before, least);
    if (kept) {
      refusedLines.clear();
    } else {
      refusedTerms.add(j);
    }
    return kept;
  }

  private boolean add(Candidate candidate) {
    Draft.Checkpoint before = draft.checkpoint();
    double variance = draft.noise().variance();
    double least = draft.fit().cost() - candidate.gain() / 2;
    double lineThreshold = draft.lineThreshold();
    double termThreshold = draft.termThreshold();
    double damped =
        Math.sqrt(2 * Math.max(0, candidate.gain() - candidate.undampedGain()) / variance);
    int order = draft.settings().allowedOrder(damped > termThreshold ? 1 : 0);
    int j = draft.size();
    int faults = rules.faults();
    draft.add(candidate.line().withOrder(order), Limits.NONE, FOUND);
    draft.fitAmplitudes();
    Line line = draft.fit().line(j);
    draft.record(
        j,
        new Decision(
            Decision.Step.SEARCH,
            0,
            line,
            Math.max(candidate.gain() / variance, Math.nextUp(lineThreshold)),
            lineThreshold));
    if (damped > termThreshold && order > 0) {
      draft.record(j, new Decision(Decision.Step.SEARCH, 1, line, damped, termThreshold));
    }
    boolean kept = settle(before, order > 0 ? least : least + candidate.gain() / 4);
    if (kept && rules.faults() > faults) {
      draft.restore(before);
      kept = false;
    }
    if (!kept) {
      refusedLines.add(candidate.line());
      refusals++;
    }
    return kept;
  }

  /** Misfit on a line may be a further line, or the sign of a multiplet. The better fit wins. */
  private boolean addOrSplit(Candidate candidate) {
    if (!splitter.covers(candidate.line())) {
      return add(candidate);
    }
    Draft.Checkpoint before = draft.checkpoint();
    double cost = draft.fit().cost();
    boolean added = add(candidate);

    double toBeat = Math.max(candidate.gain(), cost - draft.fit().cost());
    Draft.Checkpoint unsplit = draft.checkpoint();
    draft.restore(before);
    if (splitter.splitOver(candidate.line(), toBeat, draft.settings().maxLines() - inBand)) {
      refusedLines.clear();
      refusedTerms.clear();
      return true;
    }
    draft.restore(unsplit);
    return added;
  }

  /** Refits, and goes back unless the cost has fallen below {@code least} without cancelling. */
  private boolean settle(Draft.Checkpoint before, double least) {
    draft.refine(ROUGH);
    if (draft.fit().cost() < least && !draft.fit().cancels()) {
      return true;
    }
    draft.restore(before);
    return false;
  }
}
