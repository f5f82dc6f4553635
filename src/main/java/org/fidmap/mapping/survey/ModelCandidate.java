package org.fidmap.mapping.survey;

import java.util.Optional;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/** A kind of model that may suit a scan better than free lines do. */
public interface ModelCandidate {
  /** Holds the model against the surveyed voxels. */
  Verdict judge(Survey survey, Parallel parallel);

  /**
   * The model, if it is to be used.
   *
   * @param notes the reason, as a step or a warning; none where the model was never in question
   */
  record Verdict(Optional<ScanModel> model, Notes notes) {
    public static final Verdict NOT_APPLICABLE = declined(Notes.NONE);

    public static Verdict taken(ScanModel model, String reason) {
      return new Verdict(Optional.of(model), Notes.NONE.step(reason));
    }

    public static Verdict declined(Notes reason) {
      return new Verdict(Optional.empty(), reason);
    }
  }
}
