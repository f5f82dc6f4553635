package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.tied.TiedEstimator;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.prior.BlindModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** Fits the lines of a blind fit again, with the metabolites' γ or phase tied. One a thread. */
final class BlindTies {
  private final FitSetup setup;
  private final Ties ties;
  private final TiedEstimator estimator = new TiedEstimator();

  BlindTies(FitSetup setup, Ties ties) {
    this.setup = setup;
    this.ties = ties;
  }

  /** The same lines in the same order, tied. */
  Estimate refit(VoxelSignal signal, Estimate blind, List<LineLabel> labels) {
    List<Line> lines = blind.shapes();
    BitSet tied = new BitSet();
    int highestOrder = 0;
    for (int j = 0; j < labels.size(); j++) {
      tied.set(j, labels.get(j).role() == Role.METABOLITE);
      highestOrder = Math.max(highestOrder, tied.get(j) ? lines.get(j).order() : 0);
    }
    if (tied.cardinality() < 2) {
      return blind;
    }
    Fid fid = TiedWater.lessWater(signal, lines);
    estimator.start(
        fid,
        BlindModel.of(lines, tied, ties, setup.estimator().classes(), fid.axis()),
        setup.estimator().withGap(signal.gap()));
    // One line's γ, which may rest on the neighbours' evidence, is then every line's.
    if (ties.gamma() && highestOrder >= LineClass.VOIGT.order()) {
      estimator.fixClass(tied.nextSetBit(0), highestOrder);
    }
    estimator.refine();
    estimator.testClasses();
    TiedWater.settle(estimator, signal);
    Estimate refit = estimator.finish(0);
    List<FittedLine> explained = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      FittedLine line = refit.lines().get(j);
      List<Decision> decisions = new ArrayList<>(blind.lines().get(j).decisions());
      if (line.line().order() != lines.get(j).order()) {
        decisions.addAll(
            line.decisions().isEmpty() ? List.of(Decision.fixed(line.line())) : line.decisions());
      }
      explained.add(line.withDecisions(decisions));
    }
    return new Estimate(
        explained, refit.snrs(), refit.covariance(), refit.noiseSd(), refit.fitQuality());
  }
}
