package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.ForwardSelection;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** Fits a voxel from its own samples alone. One a thread. */
public final class BlindFitter {
  /** Enough for the multiplets of 31P, and few enough to be quick on a crowded spectrum. */
  private static final int MOST_PROBING_LINES = 16;

  private final FitSetup setup;
  private final boolean paper;

  private final LineSelection selection = new LineSelection();
  private final LineFit trial = new LineFit();

  public BlindFitter(FitSetup setup) {
    this.setup = setup;
    paper = Estimators.isPaper(setup.settings());
  }

  /** The voxel's lines by the chosen method, in its original samples. */
  Estimate estimate(VoxelSignal signal) {
    if (paper) {
      return signal.restore(Estimators.paper(settings(signal)).estimate(signal.fid()));
    }
    findLines(signal);
    return signal.restore(StepwiseSelection.finish(selection));
  }

  /** A quicker look by the default method, for learning what a scan holds. */
  public List<Peak> peaks(VoxelSignal signal) {
    findLines(signal);
    return Peak.of(signal.restore(selection.estimate()), setup.tolerances());
  }

  /**
   * The fewest samples to leave to the baseline. Lines are found after the longest baseline;
   * earlier samples are then taken in for as long as those lines explain them to within the noise.
   */
  public int baselineSamples(VoxelSignal signal) {
    int longest = longestBaseline(setup);
    // Overlapping lines are welcome here: a multiplet's misfit would pass for a baseline.
    selection.start(
        signal.withSkip(longest).fid(),
        Model.EMPTY,
        settings(signal).withMaxLines(Math.min(MOST_PROBING_LINES, setup.estimator().maxLines())));
    ForwardSelection.run(selection, SelectionRules.NONE);
    double variance = selection.noiseVariance();
    List<Line> lines = selection.fit().lines();
    double cost = costWith(lines, signal.withSkip(longest));
    for (int skip : candidates(longest)) {
      if (isNoise(costWith(lines, signal.withSkip(skip)) - cost, longest - skip, variance)
          || (skip == 0 && lacksOnlyLines(lines, signal, longest, variance))) {
        return skip;
      }
    }
    // Where all lines are broad they are the signal, and only distorted samples are left out.
    return lines.isEmpty()
            || lines.stream().anyMatch(line -> line.width() < setup.tolerances().narrow())
        ? longest
        : longest / 8;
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
    selection.start(
        signal.withSkip(0).fid(), Model.EMPTY, settings(signal).withMaxLines(lines.size() + 2));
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

  /** Whether an energy is below about the 99.5th percentile for this many samples of noise. */
  private static boolean isNoise(double energy, int samples, double variance) {
    return energy < (samples + 2.6 * Math.sqrt(samples) + 2) * variance;
  }

  public static int longestBaseline(FitSetup setup) {
    int points = setup.acquisition().axis().points();
    return (int)
        Math.min(
            points / 16,
            Math.round(setup.tolerances().baselineTime() / setup.acquisition().axis().dwell()));
  }

  private static List<Integer> candidates(int longest) {
    List<Integer> skips = new ArrayList<>();
    for (int skip : new int[] {0, longest / 8, longest / 4, longest / 2}) {
      if (skip < longest && !skips.contains(skip)) {
        skips.add(skip);
      }
    }
    return skips;
  }

  private void findLines(VoxelSignal signal) {
    selection.start(signal.fid(), Model.EMPTY, settings(signal));
    StepwiseSelection.run(selection, new PeakRules(selection, signal, setup, tag -> false, true));
  }

  private EstimatorSettings settings(VoxelSignal signal) {
    return setup.estimator().withGap(signal.gap());
  }
}
