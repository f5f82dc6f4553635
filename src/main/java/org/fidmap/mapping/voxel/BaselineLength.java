package org.fidmap.mapping.voxel;

import java.util.List;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.ForwardSelection;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * Finds the fewest samples to leave to a voxel's baseline. Lines are found after the longest
 * baseline; earlier samples are then taken in for as long as those lines explain them to within the
 * noise. One a thread.
 */
public final class BaselineLength {
  /** Enough for the multiplets of 31P, and few enough to be quick on a crowded spectrum. */
  private static final int MOST_LINES = 16;

  /** The baseline takes no more than one in this many samples. */
  private static final int SHORTEST_FID = 16;

  /** The lengths that are tried besides zero, as divisors of the longest. */
  private static final int[] DIVISORS = {8, 4, 2};

  /** So many lines may be too weak to show after the longest baseline. */
  private static final int MOST_MISSED = 2;

  private final FitSetup setup;
  private final LineSelection selection = new LineSelection();
  private final LineFit trial = new LineFit();

  public BaselineLength(FitSetup setup) {
    this.setup = setup;
  }

  /** The most samples that a scan's baseline may take. */
  public static int longest(FitSetup setup) {
    TimeAxis axis = setup.acquisition().axis();
    long lasting = Math.round(setup.tolerances().baselineTime() / axis.dwell());
    return (int) Math.min(axis.points() / SHORTEST_FID, lasting);
  }

  public int samples(VoxelSignal signal) {
    int longest = longest(setup);
    // Overlapping lines are welcome here: a multiplet's misfit would pass for a baseline.
    start(signal.withSkip(longest), Math.min(MOST_LINES, setup.estimator().maxLines()));
    ForwardSelection.run(selection, SelectionRules.NONE);
    double variance = selection.noiseVariance();
    List<Line> lines = selection.fit().lines();
    double cost = costWith(lines, signal.withSkip(longest));
    IntPredicate suffices =
        skip -> isNoise(costWith(lines, signal.withSkip(skip)) - cost, longest - skip, variance);
    if (longest == 0 || suffices.test(0) || lacksOnlyLines(lines, signal, longest, variance)) {
      return 0;
    }
    for (int divisor : DIVISORS) {
      if (longest >= divisor && suffices.test(longest / divisor)) {
        return longest / divisor;
      }
    }
    // Where all lines are broad they are the signal, and only distorted samples are left out.
    return lines.isEmpty()
            || lines.stream().anyMatch(line -> line.width() < setup.tolerances().narrow())
        ? longest
        : longest / DIVISORS[0];
  }

  /** Each line gets every term, since the later samples alone may not have shown its class. */
  private double costWith(List<Line> lines, VoxelSignal signal) {
    List<Line> voigt =
        lines.stream()
            .map(line -> line.withOrder(Math.max(line.order(), LineClass.VOIGT.order())))
            .toList();
    ModelFit fit = trial.start(signal.fid(), voigt, Band.NONE);
    fit.refine(ModelFit.ROUGH);
    return fit.cost();
  }

  /** Whether a line or two of ordinary width, too weak to show later, explain the first samples. */
  private boolean lacksOnlyLines(
      List<Line> lines, VoxelSignal signal, int longest, double variance) {
    start(signal.withSkip(0), lines.size() + MOST_MISSED);
    for (Line line : lines) {
      selection.add(line, FreeLines.Range.ANY, Selection.FOUND);
    }
    selection.fit().refine(ModelFit.ROUGH);
    double widest = setup.tolerances().widest();
    ForwardSelection.run(
        selection,
        new SelectionRules() {
          @Override
          public boolean allows(double hz, double widthHz) {
            return widthHz < widest;
          }
        });
    return isNoise(selection.residual().slice(0, longest).energy(), longest, variance)
        && selection.fit().lines().stream()
            .skip(lines.size())
            .allMatch(line -> line.width() < widest);
  }

  private void start(VoxelSignal signal, int mostLines) {
    EstimatorSettings settings = setup.estimator().withGap(signal.gap()).withMaxLines(mostLines);
    selection.start(signal.fid(), Model.EMPTY, settings);
  }

  /** Whether an energy is below about the 99.5th percentile for this many samples of noise. */
  private static boolean isNoise(double energy, int samples, double variance) {
    return energy < (samples + 2.6 * Math.sqrt(samples) + 2) * variance;
  }
}
