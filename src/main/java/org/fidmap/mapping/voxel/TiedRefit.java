package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.TiedFit;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.prior.BlindModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** Fits the lines of a free fit again, with the metabolites' γ or phase tied. One a thread. */
final class TiedRefit {
  private final FitSetup setup;
  private final Ties ties;
  private final LineSelection selection = new LineSelection();
  private final TiedFit fit = new TiedFit(selection);

  TiedRefit(FitSetup setup, Ties ties) {
    this.setup = setup;
    this.ties = ties;
  }

  /** The same lines in the same order, tied. */
  Estimate refit(VoxelSignal signal, Estimate free, List<LineLabel> labels) {
    List<Line> lines = free.shapes();
    BitSet tied = new BitSet();
    int highestOrder = 0;
    for (int j = 0; j < labels.size(); j++) {
      tied.set(j, labels.get(j).role() == Role.METABOLITE);
      highestOrder = Math.max(highestOrder, tied.get(j) ? lines.get(j).order() : 0);
    }
    if (tied.cardinality() < 2) {
      return free;
    }
    Fid fid = WaterSubtraction.lessWater(signal, lines);
    fit.start(
        fid,
        BlindModel.of(lines, tied, ties, setup.estimator().classes(), fid.axis()),
        setup.estimator().withGap(signal.gap()));
    // One line's γ, which may rest on the neighbours' evidence, is then every line's.
    if (ties.gamma() && highestOrder >= LineClass.VOIGT.order()) {
      fit.fixClass(tied.nextSetBit(0), highestOrder);
    }
    selection.fit().refine(ModelFit.ROUGH);
    fit.testClasses();
    WaterSubtraction.settle(selection, signal);
    Estimate refit = fit.finish(0, ModelFit.EXACT);
    List<FittedLine> explained = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      FittedLine line = refit.lines().get(j);
      List<Decision> decisions = new ArrayList<>(free.lines().get(j).decisions());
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
