package org.fidmap.mapping.pipeline;

import java.util.List;
import java.util.Optional;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.survey.FreeLineModel;
import org.fidmap.mapping.survey.MetaboliteCandidate;
import org.fidmap.mapping.survey.ModelCandidate;
import org.fidmap.mapping.survey.PriorModel;
import org.fidmap.mapping.survey.ScanModel;
import org.fidmap.mapping.survey.Survey;
import org.fidmap.mapping.tissue.TissueCandidate;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/**
 * The model that a scan is fitted with.
 *
 * @param notes which was taken and why, and why others were not
 */
record ModelChoice(ScanModel model, Notes notes) {
  /** The models that know their molecules, in the order in which they are tried. */
  private static final List<ModelCandidate> CANDIDATES =
      List.of(new TissueCandidate(), new MetaboliteCandidate());

  /** The user's table, else the first candidate that the survey supports, else free lines. */
  static ModelChoice of(Survey survey, Parallel parallel) {
    Notes notes = survey.notes();
    Optional<PriorTable> table = survey.setup().inputs().prior();
    if (table.isPresent()) {
      return new ModelChoice(
          PriorModel.of(survey, table.get()),
          notes.step(
              "Spectra were fitted in the time domain with the "
                  + table.get().names().size()
                  + " lines of the given prior-knowledge table."));
    }
    boolean paper = Estimators.isPaper(survey.setup().settings());
    for (ModelCandidate candidate : paper ? List.<ModelCandidate>of() : CANDIDATES) {
      ModelCandidate.Verdict verdict = candidate.judge(survey, parallel);
      notes = notes.plus(verdict.notes());
      if (verdict.model().isPresent()) {
        return new ModelChoice(verdict.model().get(), notes);
      }
    }
    return new ModelChoice(
        FreeLineModel.of(survey),
        notes.step(
            "Spectra were fitted in the time domain with free lines, whose number and classes were chosen by "
                + (paper ? "the method of Elvander, Swärd and Jakobsson." : "statistical tests.")));
  }
}
