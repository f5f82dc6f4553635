package org.fidmap.estimate;

import org.fidmap.signal.Fid;

/**
 * The default method. A line gets a further decay term only when a test on the simpler fit's
 * residual asks for it; needless lines and terms are then taken back; a joint refinement comes
 * last.
 */
public final class SequentialEstimator implements Estimator {
  private final EstimatorSettings settings;
  private final Draft draft = new Draft();

  public SequentialEstimator(EstimatorSettings settings) {
    this.settings = settings;
  }

  @Override
  public Estimate estimate(Fid fid) {
    draft.load(fid, settings);
    findLines(draft, Grower.Rules.NONE);
    return finish(draft);
  }

  /** The first half of the method: settles a draft's lines and classes. */
  public static void findLines(Draft draft, Grower.Rules rules) {
    if (Grower.grow(draft, rules)) {
      draft.refineUnlessCancelling(JointFit.CLOSE);
      int lines = draft.size();
      // With a stand-in gone, the residual may show the line or term that it stood for.
      if (Pruner.prune(draft) && draft.size() < lines && Grower.grow(draft, rules)) {
        draft.refineUnlessCancelling(JointFit.CLOSE);
        Pruner.prune(draft);
      }
    }
  }

  /** The second half: the joint refinement and the bounds. */
  public static Estimate finish(Draft draft) {
    if (draft.size() > 0) {
      draft.refineUnlessCancelling(JointFit.EXACT);
      Pruner.recordClasses(draft);
    }
    return draft.estimate();
  }
}
