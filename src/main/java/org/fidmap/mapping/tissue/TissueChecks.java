package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.spectral.SpectralBand;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.survey.ModelCandidate.Verdict;
import org.fidmap.mapping.survey.Survey;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.InputException;

/** What rules molecules out before any is fitted: the options, the header and the sampled band. */
final class TissueChecks {
  /** Options that speak of free lines. To give one is to ask for those. */
  private static final List<Option<?>> OF_FREE_LINES =
      List.of(
          FitOptions.NAMES,
          FitOptions.BASELINE_TIME,
          PriorOptions.TIE_GAMMA,
          PriorOptions.TIE_PHASE);

  /** The band must have this many bins, and reach from NAA to choline with room to spare. */
  private static final int FEWEST_BINS = 48;

  private static final double LOWEST_PPM = 1.8;
  private static final double HIGHEST_PPM = 3.4;

  /** The distances from NAA to Cr and to Cho, and how exactly a brain shows them; in ppm. */
  private static final double[] SPACINGS = {1.02, 1.2};

  private static final double SPACING_TOLERANCE = 0.04;

  private TissueChecks() {}

  /**
   * The verdict, if it needs no fit.
   *
   * @throws InputException if a basis file was given that cannot be fitted
   */
  static Optional<Verdict> before(Survey survey) {
    FitSetup setup = survey.setup();
    Acquisition acquisition = setup.acquisition();
    Settings settings = setup.settings();
    if (setup.inputs().basis().isPresent()) {
      Optional<String> obstacle = obstacle(setup);
      if (obstacle.isPresent()) {
        throw new InputException("the basis cannot be fitted, since " + obstacle.get());
      }
      return Optional.empty();
    }
    if (!acquisition.nucleus().equals("1H")
        || !settings.get(BasisOptions.BASIS).equals(BasisOptions.AUTO)
        || setup.raw()
        || survey.samples().isEmpty()) {
      return Optional.of(Verdict.NOT_APPLICABLE);
    }
    List<String> given = new ArrayList<>(given(settings));
    if (settings.get(FitOptions.WATER).equals("keep")) {
      given.add("--water keep");
    }
    if (!given.isEmpty()) {
      return declined(String.join(" and ", given) + " asks for free lines");
    } else if (!setup.removesWater()
        && survey.samples().stream().noneMatch(sample -> isBrain(sample, acquisition))) {
      return Optional.of(Verdict.NOT_APPLICABLE);
    }
    if (Double.isNaN(acquisition.echoTime())
        && !acquisition.sequence().equals(Optional.of(PulseSequence.FID))) {
      long brain = survey.samples().stream().filter(sample -> isBrain(sample, acquisition)).count();
      return Optional.of(
          4 * brain < survey.samples().size()
              ? Verdict.NOT_APPLICABLE
              : Verdict.declined(
                  Notes.NONE.warning(
                      "The scan looks like brain but has no echo time, so it was fitted with free lines, which take other molecules for the wings of NAA, Cr and Cho. Give --echo-time to fit it with molecules.")));
    }
    return obstacle(setup).flatMap(TissueChecks::declined);
  }

  /** A warning of the options that a basis file leaves without effect. */
  static Notes ignoredOptions(FitSetup setup) {
    List<String> given = given(setup.settings());
    return given.isEmpty()
        ? Notes.NONE
        : Notes.NONE.warning("A fit with a basis does not use " + String.join(" or ", given) + ".");
  }

  private static List<String> given(Settings settings) {
    return OF_FREE_LINES.stream()
        .filter(option -> !settings.text(option).equals(Settings.DEFAULTS.text(option)))
        .map(option -> "--" + option.key())
        .toList();
  }

  private static Optional<Verdict> declined(String reason) {
    return Optional.of(
        Verdict.declined(
            Notes.NONE.step(
                "The built-in brain metabolites were not used, since " + reason + ".")));
  }

  private static Optional<String> obstacle(FitSetup setup) {
    Acquisition acquisition = setup.acquisition();
    SpectralBand band = BroadLines.band(acquisition);
    if (VoxelShape.damped(setup.estimator().classes()).isEmpty()) {
      return Optional.of("--classes allows no decay");
    } else if (!band.range().contains(acquisition.hz(LOWEST_PPM))
        || !band.range().contains(acquisition.hz(HIGHEST_PPM))) {
      return Optional.of("the scan's band does not reach from 1.8 to 3.4 ppm; check --centre-ppm");
    } else if (band.bins() < FEWEST_BINS) {
      return Optional.of("the FID is too short to tell molecules apart");
    }
    return Optional.empty();
  }

  private static boolean isBrain(Survey.Sample sample, Acquisition acquisition) {
    for (Peak naa : sample.peaks()) {
      int found = 0;
      for (double spacing : SPACINGS) {
        double hz = naa.hz() - spacing * acquisition.mhz();
        found +=
            sample.peaks().stream()
                    .anyMatch(
                        peak -> Math.abs(peak.hz() - hz) < SPACING_TOLERANCE * acquisition.mhz())
                ? 1
                : 0;
      }
      if (found == SPACINGS.length && Math.abs(acquisition.ppm(naa.hz()) - 2) < 0.5) {
        return true;
      }
    }
    return false;
  }
}
