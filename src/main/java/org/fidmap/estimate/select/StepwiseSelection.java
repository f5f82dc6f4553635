package org.fidmap.estimate.select;

import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;

/**
 * The default method. A line is added only when the residual shows it, and gets a further decay
 * term only when a test on the simpler fit's residual asks for it. Needless lines and terms are
 * then taken back, and a joint refinement comes last.
 */
public final class StepwiseSelection implements Estimator {
  /** With a stand-in gone, the residual may show the line or term that it stood for. */
  private static final int MOST_ROUNDS = 2;

  private final EstimatorSettings settings;
  private final LineSelection selection = new LineSelection();

  /** An estimator of free lines. */
  public StepwiseSelection(EstimatorSettings settings) {
    this.settings = settings;
  }

  @Override
  public Estimate estimate(Fid fid) {
    selection.start(fid, Model.EMPTY, settings);
    run(selection, SelectionRules.NONE);
    return finish(selection);
  }

  /** Settles the lines and classes of any selection, whose model should be roughly fitted. */
  public static void run(Selection selection, SelectionRules rules) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (ForwardSelection.run(selection, rules)) {
        selection.fit().refineUnlessCancelling(ModelFit.CLOSE);
      } else if (round > 0) {
        return;
      }
      int lines = selection.size();
      BackwardElimination.prune(selection, rules);
      if (selection.size() == lines) {
        return;
      }
    }
  }

  /** The joint refinement, the last tests of the classes, and the bounds. */
  public static Estimate finish(Selection selection) {
    selection.fit().refineUnlessCancelling(ModelFit.EXACT);
    selection.recordClasses(j -> true);
    return selection.estimate();
  }
}
