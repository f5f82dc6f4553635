package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fidmap.basis.Basis;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.basis.Simulator;
import org.fidmap.estimate.spectral.NuisanceBasis;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.survey.ModelCandidate;
import org.fidmap.mapping.survey.Survey;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.PulseSequence;
import org.fidmap.text.Numbers;

/**
 * Offers molecules for a 1H scan: a basis file's, or the built-in ones if the data support them.
 */
public final class TissueCandidate implements ModelCandidate {
  /** More voxels would not make the shared terms much better known. */
  private static final int CALIBRATING = 256;

  /** Brain shows at least two of its three singlets, each so many sd above zero. */
  private static final double CLEAR = 3;

  /** Beyond this share of the metabolites' energy, what the molecules leave is another sample. */
  private static final double MOST_UNEXPLAINED = 0.3;

  /** In ppm. Living brain has no narrower lines than 3 Hz at 3 T. */
  private static final double NARROWEST = 0.024;

  /** Free singlets have more variables, with which they gain up to this much from noise alone. */
  private static final double SINGLETS_ADVANTAGE = 10;

  /** The first echo time of PRESS where a scanner keeps it short, in seconds. */
  private static final double SHORT_FIRST_ECHO = 0.013;

  /** The lines by which B0 is found: ppm and weight. */
  private static final double[][] PATTERN = {
    {2.01, 1}, {3.03, 0.9}, {3.21, 0.8}, {3.92, 0.4}, {3.55, 0.2}
  };

  @Override
  public Verdict judge(Survey survey, Parallel parallel) {
    Optional<Verdict> early = TissueChecks.before(survey);
    if (early.isPresent()) {
      return early.get();
    }
    FitSetup setup = survey.setup().keepingWater().withSkip(0);
    Trial trial = new Trial(setup, survey, parallel);
    return setup.inputs().basis().map(trial::withFile).orElseGet(trial::withBuiltIn);
  }

  /** The sequences that the header leaves open, the likeliest first. */
  static List<SequenceTiming> timings(Acquisition acquisition) {
    List<SequenceTiming> timings = new ArrayList<>();
    double mixing = acquisition.protocol().mixingTime();
    for (PulseSequence sequence :
        acquisition
            .sequence()
            .map(List::of)
            .orElse(List.of(PulseSequence.PRESS, PulseSequence.SLASER, PulseSequence.STEAM))) {
      SequenceTiming timing = SequenceTiming.of(sequence, acquisition.echoTime());
      timings.add(mixing > 0 ? timing.withMixingTime(mixing) : timing);
      if (sequence == PulseSequence.PRESS && timing.firstEchoTime() > 1.3 * SHORT_FIRST_ECHO) {
        timings.add(timing.withFirstEchoTime(SHORT_FIRST_ECHO));
      }
    }
    return timings;
  }

  /** The fits that decide for one scan. */
  private static final class Trial {
    private final FitSetup setup;
    private final Parallel parallel;
    private final List<Integer> surveyed;
    private final FieldPattern pattern;
    private final NuisanceBasis nuisance;

    Trial(FitSetup setup, Survey survey, Parallel parallel) {
      this.setup = setup;
      this.parallel = parallel;
      surveyed =
          survey.samples().isEmpty()
              ? spread(CALIBRATING / 8)
              : survey.samples().stream().map(Survey.Sample::cell).toList();
      Acquisition acquisition = setup.acquisition();
      double width = Math.max(0.06 * acquisition.mhz(), setup.tolerances().resolution());
      List<FieldPattern.Resonance> lines = new ArrayList<>();
      for (double[] line : PATTERN) {
        lines.add(new FieldPattern.Resonance(acquisition.hz(line[0]), width, line[1]));
      }
      pattern = new FieldPattern(lines, width, 0);
      nuisance = new BroadLines(acquisition).nuisance();
    }

    Verdict withFile(Basis basis) {
      TissueSignals whole = TissueSignals.of(basis, false, setup.acquisition(), nuisance);
      ScanCalibration first = usual(whole);
      Optional<MeanSpectrum> mean = mean(whole, first, surveyed);
      TissueSignals signals = whole.until(fittedTime(mean));
      Optional<ScanCalibration> calibration =
          setup.isPooled()
              ? Optional.of(improved(signals, calibrate(signals, mean, first)))
              : Optional.empty();
      return new Verdict(
          Optional.of(TissueModel.of(setup, pattern, signals, calibration)),
          TissueChecks.ignoredOptions(setup)
              .step(
                  "Spectra were fitted with the "
                      + signals.molecules().size()
                      + " metabolites of the basis "
                      + basis.source()
                      + (signals.hasOwnMacromolecules()
                          ? " and its macromolecules."
                          : ", and built-in macromolecules.")));
    }

    Verdict withBuiltIn() {
      Simulator simulator = new Simulator(setup.acquisition().mhz());
      List<SequenceTiming> timings = timings(setup.acquisition());
      List<TissueSignals> bases =
          timings.stream()
              .map(
                  timing ->
                      TissueSignals.of(
                          simulator.basis(timing), true, setup.acquisition(), nuisance))
              .toList();
      ScanCalibration first = usual(bases.get(0));
      Optional<MeanSpectrum> mean = mean(bases.get(0), first, surveyed);

      List<TissueSignals> shortened =
          bases.stream().map(each -> each.until(fittedTime(mean))).toList();
      Optional<MeanFit> best = mean.flatMap(each -> best(each, shortened));
      if (best.isEmpty() || best.get().clearSinglets(CLEAR) < 2) {
        return declined("it does not show two of NAA, Cr and Cho");
      }
      MeanFit fit = best.get();
      fit.select();
      double lead = fit.leadOverSinglets();
      if (fit.width() < NARROWEST) {
        return declined("its lines are narrower than those of living tissue");
      } else if (lead < -SINGLETS_ADVANTAGE) {
        return declined("singlets alone fit it better");
      } else if (fit.unexplained() > MOST_UNEXPLAINED) {
        return declined("much of its signal is not theirs");
      }
      TissueSignals signals = fit.signals();
      Optional<ScanCalibration> calibration =
          setup.isPooled()
              ? Optional.of(improved(signals, fit.calibration(first)))
              : Optional.empty();
      return Verdict.taken(
          TissueModel.of(setup, pattern, signals, calibration),
          "Spectra were fitted with "
              + signals.molecules().size()
              + " brain metabolites and macromolecules, simulated with ideal pulses for "
              + timings.get(shortened.indexOf(signals)).describe()
              + (timings.size() > 1
                  ? ", the best fitting of " + timings.size() + " timings that the header allows"
                  : "")
              + ". They were taken because the scan shows brain's singlets, and they fit it "
              + (lead > 0
                  ? "better than free singlets do, by "
                      + Numbers.decimal(lead, 0)
                      + " in log likelihood."
                  : "as well as free singlets do."));
    }

    /** A voxel with no neighbours has only the faint end of its FID to tell β from γ by. */
    private double fittedTime(Optional<MeanSpectrum> mean) {
      double lifetime = mean.map(MeanSpectrum::lifetime).orElse(Double.POSITIVE_INFINITY);
      return setup.isPooled() ? lifetime : 2 * lifetime;
    }

    private static Verdict declined(String reason) {
      return Verdict.declined(
          Notes.NONE.step(
              "The built-in brain metabolites were not used for this scan, since " + reason + "."));
    }

    private Optional<MeanFit> best(MeanSpectrum mean, List<TissueSignals> bases) {
      List<Optional<MeanFit>> fits =
          new ArrayList<>(Collections.nCopies(bases.size(), Optional.empty()));
      parallel.forEach(
          "Comparing models",
          bases.size(),
          i -> fits.set(i, MeanFit.of(mean, bases.get(i), setup.estimator())));
      return fits.stream()
          .flatMap(Optional::stream)
          .min(Comparator.comparingDouble(MeanFit::badness));
    }

    /** The calibration that the mean of many cells gives, each fitted with an earlier one. */
    private ScanCalibration improved(TissueSignals signals, ScanCalibration earlier) {
      return calibrate(signals, mean(signals, earlier, spread(CALIBRATING)), earlier);
    }

    private ScanCalibration calibrate(
        TissueSignals signals, Optional<MeanSpectrum> mean, ScanCalibration earlier) {
      Optional<MeanFit> fit = mean.flatMap(each -> MeanFit.of(each, signals, setup.estimator()));
      fit.ifPresent(MeanFit::select);
      return fit.map(each -> each.calibration(earlier)).orElse(earlier);
    }

    private Optional<MeanSpectrum> mean(
        TissueSignals signals, ScanCalibration known, List<Integer> cells) {
      MoleculeModel molecules =
          MoleculeModel.calibrated(signals, setup.estimator().classes(), known);
      return MeanSpectrum.of(setup, pattern, molecules, known, cells, parallel);
    }

    /** The calibration of a scan of which nothing is known. */
    private ScanCalibration usual(TissueSignals signals) {
      ScanCalibration none =
          new ScanCalibration(
              Map.of(),
              new Population(List.of(), List.of()),
              DecayPrior.vague(signals.field()),
              MoleculeFit.USUAL_STRENGTHS,
              new double[0][]);
      Population healthy =
          MoleculeModel.calibrated(signals, setup.estimator().classes(), none).healthy();
      return new ScanCalibration(
          none.shared(), healthy, none.decay(), none.strengths(), none.systematic());
    }

    /** About so many cells, evenly spread over those in the mask. */
    private List<Integer> spread(int wanted) {
      int[] cells =
          IntStream.range(0, setup.cells()).filter(cell -> !setup.isMasked(cell)).toArray();
      // Much of a large grid is air, which costs little. An odd step leaves the grid's columns.
      int step = (cells.length / (2 * wanted)) | 1;
      return IntStream.range(0, cells.length)
          .filter(i -> i % step == 0)
          .mapToObj(i -> cells[i])
          .toList();
    }
  }
}
