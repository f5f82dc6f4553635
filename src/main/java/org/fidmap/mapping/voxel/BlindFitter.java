package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Limits;
import org.fidmap.estimate.SequentialEstimator;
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
  private final boolean raw;
  private final Draft draft = new Draft();
  private final JointFit trial = new JointFit();

  public BlindFitter(FitSetup setup) {
    this.setup = setup;
    paper = Estimators.isPaper(setup.settings());
    raw = setup.raw();
  }

  /** The voxel's lines by the chosen method, in its original samples. */
  Estimate estimate(VoxelSignal signal) {
    if (paper) {
      return signal.restore(Estimators.paper(settings(signal)).estimate(signal.fid()));
    }
    findLines(signal);
    return signal.restore(SequentialEstimator.finish(draft));
  }

  /** A quicker look by the default method, for learning what a scan holds. */
  public List<Peak> peaks(VoxelSignal signal) {
    findLines(signal);
    return Peak.of(signal.restore(draft.estimate()), setup.tolerances());
  }

  /**
   * The fewest samples to leave to the baseline. Lines are found after the longest baseline;
   * earlier samples are then taken in for as long as those lines explain them to within the noise.
   */
  public int baselineSamples(VoxelSignal signal) {
    int longest = longestBaseline(setup);
    // Overlapping lines are welcome here: a multiplet's misfit would pass for a baseline.
    draft.load(
        signal.withSkip(longest).fid(),
        settings(signal).withMaxLines(Math.min(MOST_PROBING_LINES, setup.estimator().maxLines())));
    Grower.grow(draft, Grower.Rules.NONE);
    double variance = draft.noise().variance();
    List<Line> lines = draft.fit().lines();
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
    trial.load(signal.fid());
    for (Line line : lines) {
      trial.add(line.withOrder(Math.max(line.order(), LineClass.VOIGT.order())), Limits.NONE);
    }
    trial.refine(10 * JointFit.CLOSE);
    return trial.cost();
  }

  /** Whether a line or two of ordinary width, too weak to show later, explain the first samples. */
  private boolean lacksOnlyLines(
      List<Line> lines, VoxelSignal signal, int longest, double variance) {
    draft.load(signal.withSkip(0).fid(), settings(signal).withMaxLines(lines.size() + 2));
    for (Line line : lines) {
      draft.add(line, Limits.NONE, Grower.FOUND);
    }
    draft.refine(10 * JointFit.CLOSE);
    double widest = setup.tolerances().widest();
    Grower.grow(draft, (hz, widthHz) -> widthHz < widest);
    return isNoise(draft.fit().residual().slice(0, longest).energy(), longest, variance)
        && draft.fit().lines().stream().skip(lines.size()).allMatch(line -> line.width() < widest);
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
    draft.load(signal.fid(), settings(signal));
    Overlaps overlaps = new Overlaps(draft, signal, setup.tolerances(), tag -> false);
    SequentialEstimator.findLines(draft, raw ? Grower.Rules.NONE : overlaps);
    // What a dropped line leaves in the residual may be a peak of its own.
    for (int round = 0; !raw && overlaps.merge() && round < 2; round++) {
      SequentialEstimator.findLines(draft, overlaps);
    }
  }

  private EstimatorSettings settings(VoxelSignal signal) {
    return setup.estimator().withGap(signal.gap());
  }
}
