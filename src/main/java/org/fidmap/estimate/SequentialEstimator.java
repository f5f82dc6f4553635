package org.fidmap.estimate;

import org.fidmap.signal.Fid;

/**
 * The default method. A line gets a further decay term only when a test on the simpler fit's
 * residual asks for it; needless lines and terms are then taken back; a joint refinement comes
 * last.
 */
public final class SequentialEstimator implements Estimator {
  private final EstimatorSettings settings;
  private final Draft draft;

  public SequentialEstimator(EstimatorSettings settings) {
    this(settings, new Draft());
  }

  /** An estimator that works in this draft, which then holds its last fit. */
  public SequentialEstimator(EstimatorSettings settings, Draft draft) {
    this.settings = settings;
    this.draft = draft;
  }

  @Override
  public Estimate estimate(Fid fid) {
    draft.load(fid, settings);
    if (Grower.grow(draft)) {
      draft.refine(JointFit.CLOSE);
      int lines = draft.size();
      // With a stand-in gone, the residual may show the line or term that it stood for.
      if (Pruner.prune(draft) && draft.size() < lines && Grower.grow(draft)) {
        draft.refine(JointFit.CLOSE);
        Pruner.prune(draft);
      }
      Draft.Checkpoint close = draft.checkpoint();
      draft.refine(JointFit.EXACT);
      if (draft.fit().cancels()) {
        draft.restore(close);
      }
      Pruner.recordClasses(draft);
    }
    return draft.estimate();
  }
}
