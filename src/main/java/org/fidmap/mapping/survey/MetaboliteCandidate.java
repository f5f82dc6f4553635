package org.fidmap.mapping.survey;

import java.util.Optional;
import org.fidmap.mapping.prior.KnownMetabolites;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Parallel;

/** The known molecules of 31P, 2H and 13C, where nothing that the user gave says otherwise. */
public final class MetaboliteCandidate implements ModelCandidate {
  @Override
  public Verdict judge(Survey survey, Parallel parallel) {
    Optional<KnownMetabolites> known = KnownMetabolites.of(survey.setup().acquisition());
    return known.isEmpty() || survey.samples().isEmpty() || !isAllowed(survey.setup())
        ? Verdict.NOT_APPLICABLE
        : new MetaboliteSurvey(survey, known.get(), parallel).verdict();
  }

  /** Names, ties and a count of lines are options of free lines, and keep meaning those. */
  private static boolean isAllowed(FitSetup setup) {
    Settings settings = setup.settings();
    return settings.get(BasisOptions.BASIS).equals(BasisOptions.AUTO)
        && !setup.raw()
        && !setup.removesWater()
        && setup.inputs().names().isEmpty()
        && !Ties.of(settings).any()
        && settings.isDefault(FitOptions.MAX_LINES);
  }
}
