package org.fidmap.estimate.tied;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.ForwardSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedModel.TiedLine;
import org.fidmap.signal.Line;

/**
 * The selection's rules for a tied model. A peak is first offered to the tied lines, which may have
 * started too far from it. An extra line may not lie on one of them, as it would mend that line's
 * shape and take part of its amplitude, differently in each voxel.
 */
final class TiedRules implements SelectionRules {
  /** A peak is offered to this many lines at most, the weakest first. */
  private static final int MOST_OFFERS = 3;

  /** A line this many times as wide as another is its background, not a share of it. */
  private static final double BACKGROUND = 4;

  /** The cosine of the largest phase difference between true neighbours. */
  private static final double IN_PHASE = 0.7;

  /** An extra line lies on a tied one within this share of their summed widths. */
  private static final double REACH_IN_PHASE = 0.5;

  /** Larger, since what mends a line's shape is seldom in phase with it. */
  private static final double REACH_OUT_OF_PHASE = 1.25;

  private final Selection selection;
  private final ModelFit fit;
  private final TiedModel tied;

  /** The groups whose class is no longer open. */
  private final BitSet settled = new BitSet();

  TiedRules(Selection selection, TiedModel tied) {
    this.selection = selection;
    this.tied = tied;
    fit = selection.fit();
  }

  /** Closes the question for a line's group, with the class nearest to this one that it allows. */
  void fixClass(int j, int order) {
    settled.set(fit.model().component(j).group());
    selection.setOrder(j, order);
  }

  @Override
  public boolean mayRaise(int j) {
    return !settled.get(fit.model().component(j).group());
  }

  /**
   * A line too weak to show its width is no sinusoid for that: the width that it started with
   * stands until the data contradict it.
   */
  @Override
  public boolean mayLower(int j) {
    if (j >= selection.given()) {
      return selection.isFound(j);
    }
    if (!mayRaise(j) || fit.model().order(j) != 1) {
      return mayRaise(j);
    }
    int group = fit.model().component(j).group();
    double start = fit.model().variable(fit.model().group(group).variable(1)).start();
    TermEvidence width = fit.information(0).term(group, 1);
    return start <= 0 || start - width.value() > selection.termThreshold(group, 1) * width.sd();
  }

  @Override
  public void startAmplitudes(ModelFit same) {
    PhaseStart.apply(fit, tied);
  }

  /** A further decay term is a cheaper explanation than an extra line, so it is tried next. */
  @Override
  public boolean explains(Detection peak) {
    return takes(peak) || ForwardSelection.promote(selection, this);
  }

  /** Moves a tied line to a peak, unless an extra line there fits clearly better. */
  boolean takes(Detection peak) {
    double margin = selection.lineThreshold() * selection.noiseVariance();
    double cost = fit.cost();
    Selection.Checkpoint before = selection.checkpoint();
    if (!move(peak)) {
      return false;
    }
    Selection.Checkpoint moved = selection.checkpoint();
    double toBeat = cost - fit.cost() + margin;
    selection.restore(before);
    // A line that left a peak of its own for a stranger's would give the stranger its name.
    boolean stranger = ForwardSelection.tryLine(selection, this, damped(peak.line()), toBeat);
    selection.restore(stranger ? before : moved);
    return !stranger;
  }

  /** A start that is no narrower than the FID resolves. */
  Line damped(Line line) {
    double least = 1 / fit.axis().duration();
    return Math.PI * line.width() > least
        ? line
        : new Line(line.amplitude(), line.phase(), line.frequency(), least);
  }

  @Override
  public boolean rejects(int j) {
    Line extra = fit.line(j);
    if (selection.settings().gap().contains(extra.frequency())) {
      return true;
    }
    for (TiedLine known : tied.lines()) {
      Line line = fit.line(known.index());
      double apart = Math.abs(fit.axis().wrap(extra.frequency() - line.frequency()));
      boolean inPhase =
          Math.signum(extra.amplitude() * line.amplitude()) * Math.cos(extra.phase() - line.phase())
              > IN_PHASE;
      if (apart < (inPhase ? REACH_IN_PHASE : REACH_OUT_OF_PHASE) * (line.width() + extra.width())
          && (reaches(known, extra.frequency()) || fit.energy(known.index()) > fit.energy(j) / 4)
          && extra.width() < BACKGROUND * line.width()
          && (!inPhase || line.width() < BACKGROUND * (extra.width() + apart))) {
        return true;
      }
    }
    return false;
  }

  /** Whether any tied line's bounds let it lie at a frequency. */
  boolean reaches(double hz) {
    return tied.lines().stream().anyMatch(line -> reaches(line, hz));
  }

  private boolean move(Detection peak) {
    Model before = fit.model();
    double least = fit.cost() - peak.gain() / 2;
    double hz = peak.line().frequency();
    List<Model> starts =
        tied.lines().stream()
            .filter(line -> reaches(line, hz) && fit.energy(line.index()) <= 2 * peak.gain())
            .sorted(Comparator.comparingDouble(line -> fit.energy(line.index())))
            .limit(MOST_OFFERS)
            .map(line -> movedTo(line, hz))
            .toList();
    for (Model start : starts) {
      fit.set(start);
      PhaseStart.apply(fit, tied);
      fit.refine(ModelFit.ROUGH);
      if (fit.cost() < least) {
        return true;
      }
    }
    if (!starts.isEmpty()) {
      fit.set(before);
    }
    return false;
  }

  private Model movedTo(TiedLine line, double hz) {
    int width = line.width().variable();
    return fit.model()
        .withValue(line.frequency().variable(), valueAt(line, hz))
        .withValue(width, fit.model().variable(width).start());
  }

  private boolean reaches(TiedLine line, double hz) {
    double value = valueAt(line, hz);
    return fit.model().variable(line.frequency().variable()).clamp(value) == value;
  }

  /** The value of a line's frequency variable that puts it at a frequency. */
  private double valueAt(TiedLine line, double hz) {
    double now = fit.model().parameter(line.index(), Line.FREQUENCY);
    return fit.model().value(line.frequency().variable())
        + fit.axis().wrap(hz - now) / line.frequency().factor();
  }
}
