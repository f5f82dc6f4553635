package org.fidmap.mapping.voxel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Line;

/**
 * The selection's rules for a voxel's free lines. They keep one peak one line, unless the fit is
 * raw: a real peak is never exactly Voigt, and a second line on it would share its amplitude
 * differently in each voxel. A template's lines get their classes from the pooling.
 */
final class PeakRules implements SelectionRules {
  /**
   * Within this many widths of a main line, one that the search found needs an amplitude of so many
   * sd to stay.
   */
  private static final double NEAR = 1.5;

  private static final double WELL_KNOWN = 8;

  /** A line of this many times the largest well-known amplitude needs more than so many sd. */
  private static final double HUGE = 2;

  private static final double VAGUE = 4;
  private static final int MOST_CONFINED = 3;

  /** A weaker line may cancel no more than this share of its own and a neighbour's energy. */
  private static final double MOST_CANCELLED = 0.5;

  private final Selection selection;
  private final ModelFit fit;
  private final VoxelSignal signal;
  private final Tolerances tolerances;
  private final IntPredicate isMain;
  private final IntPredicate isRequired;
  private final boolean raw;
  private final boolean raisesAll;
  private Model described = Model.EMPTY;
  private List<Line> lines = List.of();
  private double[] widths = new double[0];

  /**
   * The rules for a voxel.
   *
   * @param isMain says which tags are those of lines that always stay
   * @param isRequired says which lines stay although they overlap another
   * @param raisesAll whether a template's lines may get further terms too
   */
  PeakRules(
      Selection selection,
      VoxelSignal signal,
      FitSetup setup,
      IntPredicate isMain,
      IntPredicate isRequired,
      boolean raisesAll) {
    this.selection = selection;
    this.signal = signal;
    this.isMain = isMain;
    this.isRequired = isRequired;
    this.raisesAll = raisesAll;
    fit = selection.fit();
    tolerances = setup.tolerances();
    raw = setup.raw();
  }

  @Override
  public boolean mayRaise(int j) {
    return raisesAll || selection.isFound(j);
  }

  @Override
  public boolean mayLower(int j) {
    return selection.isFound(j);
  }

  /** A template's line has no shoulder. One that the search found may yet turn out to be two. */
  @Override
  public boolean allows(double hz, double widthHz) {
    describe();
    double width = Math.max(widthHz, tolerances.resolution());
    for (int j = 0; j < selection.size() && !raw; j++) {
      if (!selection.isFound(j)
          && tolerances.unresolved(hz, width, lines.get(j).frequency(), widths[j])) {
        return false;
      }
    }
    return true;
  }

  /** Whether a line is another's shoulder, or one that the samples cannot hold. */
  @Override
  public boolean rejects(int j) {
    if (raw) {
      return false;
    }
    describe();
    for (int k = 0;
        k < lines.size() && !isMain.test(selection.tag(j)) && !isRequired.test(j);
        k++) {
      if (k != j && isShoulder(j, k)) {
        return true;
      }
    }
    return signal.cannotHold(lines.get(j));
  }

  /**
   * Halves the width of a line that is far larger than all that are well known, yet hardly known
   * itself. Such a line cancels others, or is extrapolated from its tail back over the baseline.
   */
  void confineHugeLines() {
    for (int round = 0; round < MOST_CONFINED && !raw && selection.size() > 1; round++) {
      describe();
      int largest = 0;
      for (int j = 1; j < lines.size(); j++) {
        largest = lines.get(j).amplitude() > lines.get(largest).amplitude() ? j : largest;
      }
      if (isMain.test(selection.tag(largest)) || !isHugeAndVague(largest)) {
        return;
      }
      Line line = lines.get(largest);
      double width = line.width() / 2;
      int tag = selection.tag(largest);
      selection.remove(largest);
      selection.add(
          new Line(line.amplitude(), line.phase(), line.frequency(), Math.PI * width),
          new FreeLines.Range(Band.around(line.frequency(), width), width),
          tag);
      selection.refit();
    }
  }

  private boolean isHugeAndVague(int j) {
    double amplitude = lines.get(j).amplitude();
    return sureness(j) < VAGUE
        && HUGE
                * IntStream.range(0, lines.size())
                    .filter(k -> sureness(k) > WELL_KNOWN)
                    .mapToDouble(k -> lines.get(k).amplitude())
                    .max()
                    .orElse(amplitude)
            < amplitude;
  }

  /** A line's amplitude over its sd. */
  private double sureness(int j) {
    return lines.get(j).amplitude() / fit.information(0).sd(j, Line.AMPLITUDE);
  }

  private boolean isShoulder(int j, int k) {
    double hz = lines.get(j).frequency();
    double otherHz = lines.get(k).frequency();
    boolean alike = tolerances.alike(widths[j], widths[k]);
    boolean ofMain = isMain.test(selection.tag(k));
    if (tolerances.unresolved(hz, widths[j], otherHz, widths[k]) && (ofMain || outranks(k, j))) {
      return true;
    }
    if (alike
        && fit.cancelled(j, k) > MOST_CANCELLED
        && (ofMain || fit.energy(k) > 2 * fit.energy(j))) {
      return true;
    }
    double reach = (alike ? NEAR : Tolerances.UNRESOLVED) * Math.max(widths[j], widths[k]);
    return ofMain
        && selection.isFound(j)
        && Math.abs(hz - otherHz) < reach
        && !(sureness(j) > WELL_KNOWN);
  }

  private boolean outranks(int k, int j) {
    return selection.isFound(k) == selection.isFound(j)
        ? fit.energy(k) >= fit.energy(j)
        : selection.isFound(j);
  }

  private void describe() {
    if (described != fit.model()) {
      described = fit.model();
      lines = fit.lines();
      widths = new double[lines.size()];
      Arrays.setAll(widths, j -> tolerances.peakWidth(lines.get(j)));
    }
  }
}
