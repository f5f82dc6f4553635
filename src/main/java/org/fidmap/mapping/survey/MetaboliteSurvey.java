package org.fidmap.mapping.survey;

import static org.fidmap.mapping.survey.MetaboliteTrials.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.estimate.model.Variable;
import org.fidmap.mapping.field.FieldSearch;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.prior.KnownMetabolites;
import org.fidmap.mapping.prior.KnownResonance;
import org.fidmap.mapping.prior.MetaboliteSet;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.survey.ModelCandidate.Verdict;
import org.fidmap.mapping.voxel.MetaboliteFitter.Trial;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;

/**
 * Finds which known resonances a scan has, from trial fits of the surveyed voxels, and whether they
 * describe it. A resonance too weak for any one voxel can show in all of them together.
 */
final class MetaboliteSurvey {
  /** The evidence in sd that a resonance needs: noise gives that to one in some thousands. */
  private static final double LEAST_EVIDENCE = 3.5;

  /** Resonances nearer than this many ppm can stand in for each other, so they go one at a time. */
  private static final double NEIGHBOUR_PPM = 1.6;

  /** Noise alone gives no line of this SNR. */
  private static final double CLEAR_SNR = 5.5;

  /**
   * A line with less than this share of the strongest one's SNR may be its shape or a satellite.
   */
  private static final double NOTABLE_SHARE = 0.02;

  /** A fit is poor if its residual near the lines has this many times the noise's power, */
  private static final double POOR_QUALITY = 2.5;

  /** and more than this share of the signal's energy. */
  private static final double SHAPE_MISFIT = 0.01;

  /** Long FIDs are slow to try and tell much, so the trials take about this many samples. */
  private static final int TRIED_SAMPLES = 65_536;

  /** The strongest voxels settle the dead time, the multiplets and the phases. */
  private static final int STRONG_VOXELS = 10;

  /** In turns: how far a trial may twist the outermost lines from the dead time first found. */
  private static final double DELAY_TURNS = 0.15;

  /** In noise variances: what singlets must gain to replace the multiplets. */
  private static final double SINGLET_EVIDENCE = 15;

  /** The sd of a width's prior as a share of the width, before and after the scan has shown it. */
  private static final double UNKNOWN_SPREAD = 0.6;

  private static final double LEARNED_SPREAD = 0.3;

  /** So many voxels with a clear reference show the usual shifts and widths. */
  private static final int TEACHING_VOXELS = 3;

  /** The search for the B0 shift relies at least this much on each main resonance. */
  private static final double LEAST_WEIGHT = 0.15;

  private final FitSetup setup;
  private final KnownMetabolites known;
  private final Parallel parallel;
  private final List<Survey.Sample> samples;
  private final List<Integer> cells;
  private final List<Integer> strong;

  MetaboliteSurvey(Survey survey, KnownMetabolites known, Parallel parallel) {
    setup = survey.setup();
    this.known = known;
    this.parallel = parallel;
    samples =
        survey.samples().stream()
            .sorted(Comparator.comparingDouble(sample -> -strongest(sample).snr()))
            .toList();
    int most = Math.max(TEACHING_VOXELS, TRIED_SAMPLES / setup.acquisition().axis().points());
    cells = samples.stream().limit(most).map(Survey.Sample::cell).toList();
    strong = cells.subList(0, Math.min(STRONG_VOXELS, cells.size()));
  }

  Verdict verdict() {
    // Folded lines do not count here: with a wrong centre all lines would pass for them.
    Acquisition facts = setup.acquisition();
    if (!known.areShownBy(
        known.all().stream().filter(one -> KnownMetabolites.folds(one, facts) == 0).toList())) {
      return declined("too few of them lie in the scan's band");
    }
    double width =
        Quantiles.median(samples.stream().mapToDouble(one -> strongest(one).width()).toArray());
    MetaboliteSet all =
        new MetaboliteSet(known.all(), width, UNKNOWN_SPREAD, Variable.fixed(0), false);
    if (isForeign(samples.get(0), all)) {
      return declined("most of the lines lie where none of them does");
    }
    MetaboliteTrials found =
        withoutReplaceable(withoutAbsent(withShapeAndDelay(all).withSigned(true)));
    if (found.trials().isEmpty() || !known.areShownBy(found.set().metabolites())) {
      return declined("the data show too few of them");
    }
    if (unexplained(found) >= found.set().size()) {
      return declined("the scan has as many other lines");
    }
    if (isPoor(found)) {
      return declined("they leave too much of the signal unexplained");
    }
    double delay = delay(found);
    MetaboliteSet set = withPhases(found.set().withSigned(false), delay);
    long unphased = set.metabolites().stream().filter(KnownResonance::ownPhase).count();
    if (2 * unphased >= set.size()) {
      return declined("the lines' phases follow no common phase and dead time");
    }
    if (setup.isPooled()) {
      // The first priors pull weak lines their way, so the second round starts from what it taught.
      set = learned(set.withDelay(Variable.fixed(delay)), found);
      set = learned(set, trials(set.withSigned(true), cells));
      set = set.withWidth(set.width(), LEARNED_SPREAD);
    }
    return Verdict.taken(
        new MetaboliteModel(setup, weighted(set, found), delay, List.of()),
        "Spectra were fitted in the time domain with the known "
            + setup.acquisition().nucleus()
            + " molecules that the data show ("
            + String.join(", ", set.names())
            + "), since they explain the scan's lines and phases; --basis none fits free lines.");
  }

  private Verdict declined(String reason) {
    return Verdict.declined(
        Notes.NONE.step(
            "The known "
                + setup.acquisition().nucleus()
                + " molecules were not used, because "
                + reason
                + "."));
  }

  /** A quick refusal, which spares a crowded solution the trial fits. */
  private boolean isForeign(Survey.Sample sample, MetaboliteSet all) {
    double shift = new FieldSearch(setup, PriorPattern.of(setup, all)).shift(sample.cell());
    int balance = 0;
    for (Peak peak : sample.peaks()) {
      if (isNotable(peak.snr(), strongest(sample).snr())) {
        balance += isNear(peak.line(), shift, all) ? -1 : 1;
      }
    }
    return balance > 1;
  }

  private boolean isNear(Line line, double shift, MetaboliteSet set) {
    Acquisition facts = setup.acquisition();
    for (KnownResonance one : set.metabolites()) {
      double usual = facts.hz(one.ppm().start());
      double ppm = facts.ppm(usual + facts.axis().wrap(line.frequency() - shift - usual));
      double reach = (one.multiplet().span() / 2 + line.width()) / setup.acquisition().mhz();
      if (ppm > one.ppm().low() - reach && ppm < one.ppm().high() + reach) {
        return true;
      }
    }
    return false;
  }

  /** The set with the dead time that the main resonances suggest, and without absent splittings. */
  private MetaboliteSet withShapeAndDelay(MetaboliteSet all) {
    MetaboliteSet main =
        all.with(
                all.metabolites().stream()
                    .filter(one -> one.rank() != KnownResonance.Rank.MINOR)
                    .toList())
            .map(one -> one.withOwnPhase(true));
    MetaboliteTrials free = trials(main, strong);
    MetaboliteSet shaped = all;
    if (main.lineNames().size() > main.size()) {
      MetaboliteTrials singlets = trials(main.map(MetaboliteSurvey::unsplit), strong);
      if (singlets.gain() > free.gain() + SINGLET_EVIDENCE) {
        free = singlets;
        shaped = all.map(MetaboliteSurvey::unsplit);
      }
    }
    double span = PriorPattern.of(setup, main).span();
    return shaped.withDelay(
        Variable.around(
            new CommonPhase(free, setup.acquisition()).delay(span), DELAY_TURNS / span));
  }

  private static KnownResonance unsplit(KnownResonance one) {
    return one.withMultiplet(Multiplet.SINGLET);
  }

  /** Drops the resonances that lack evidence, minor and weak ones first, until all have it. */
  private MetaboliteTrials withoutAbsent(MetaboliteSet all) {
    MetaboliteTrials trials = trials(all, cells);
    while (!trials.trials().isEmpty()) {
      MetaboliteTrials tested = trials;
      List<KnownResonance> present = tested.set().metabolites();
      List<KnownResonance> absent = new ArrayList<>();
      IntStream.range(0, present.size())
          .boxed()
          .filter(j -> tested.evidence(j) < LEAST_EVIDENCE)
          .sorted(
              Comparator.<Integer, KnownResonance.Rank>comparing(j -> present.get(j).rank())
                  .reversed()
                  .thenComparingDouble(tested::evidence))
          .map(present::get)
          .forEach(
              one -> {
                if (absent.stream().noneMatch(other -> areNeighbours(one, other))) {
                  absent.add(one);
                }
              });
      MetaboliteSet kept =
          tested.set().with(present.stream().filter(one -> !absent.contains(one)).toList());
      if (absent.isEmpty() || !known.areShownBy(kept.metabolites())) {
        return new MetaboliteTrials(kept, absent.isEmpty() ? tested.trials() : List.of());
      }
      trials = trials(kept, cells);
    }
    return trials;
  }

  /**
   * Drops a minor resonance whose peak a main one can reach and fits as well, as acidic Pi reaches
   * GPE's. Its amplitude is no evidence for it, since it may be the main one's.
   */
  private MetaboliteTrials withoutReplaceable(MetaboliteTrials found) {
    MetaboliteTrials kept = found;
    for (KnownResonance minor : found.set().metabolites()) {
      List<KnownResonance> others =
          kept.set().metabolites().stream().filter(one -> !one.equals(minor)).toList();
      if (minor.rank() == KnownResonance.Rank.MINOR
          && !kept.trials().isEmpty()
          && others.stream().anyMatch(minor::sharesShiftsWith)) {
        MetaboliteTrials without = trials(kept.set().with(others), cells);
        // An amplitude takes half a variance from noise, and its shift and width up to as much.
        double needed = kept.trials().size() + LEAST_EVIDENCE * LEAST_EVIDENCE / 2;
        kept = kept.gain() - without.gain() > needed ? kept : without;
      }
    }
    return kept;
  }

  private boolean areNeighbours(KnownResonance one, KnownResonance other) {
    Acquisition facts = setup.acquisition();
    return Math.abs(facts.axis().wrap((one.ppm().start() - other.ppm().start()) * facts.mhz()))
        < NEIGHBOUR_PPM * facts.mhz();
  }

  /** How many notable lines a typical strong voxel has away from the resonances. */
  private double unexplained(MetaboliteTrials found) {
    double[] counts =
        found.trials().stream()
            .limit(STRONG_VOXELS)
            .mapToDouble(
                trial -> {
                  List<Double> snrs = trial.estimate().snrs();
                  return IntStream.range(found.set().size(), snrs.size())
                      .filter(j -> isNotable(snrs.get(j), Math.sqrt(found.energy(trial))))
                      .filter(j -> !isNear(line(trial, j).line(), trial.shift(), found.set()))
                      .count();
                })
            .toArray();
    return Quantiles.median(counts);
  }

  /** Whether most strong voxels are fitted worse than an imperfect line shape accounts for. */
  private boolean isPoor(MetaboliteTrials found) {
    List<Trial> tried = found.trials().stream().limit(STRONG_VOXELS).toList();
    int points = setup.acquisition().axis().points();
    long poor =
        tried.stream()
            .filter(trial -> trial.estimate().fitQuality() > POOR_QUALITY)
            .filter(trial -> trial.misfit() - points > SHAPE_MISFIT * found.energy(trial))
            .count();
    return 2 * poor > tried.size();
  }

  /** The voxels' dead times, each weighted by the energy outside its strongest line. */
  private static double delay(MetaboliteTrials found) {
    double sum = 0;
    double weights = 0;
    for (Trial trial : found.trials()) {
      double highest =
          trial.estimate().snrs().stream().limit(found.set().size()).reduce(0.0, Math::max);
      double weight = 1 + found.energy(trial) - highest * highest;
      sum += weight * trial.delay();
      weights += weight;
    }
    return sum / weights;
  }

  /** Gives its own phase to a resonance that the common one does not suit. */
  private MetaboliteSet withPhases(MetaboliteSet set, double delay) {
    CommonPhase phases =
        new CommonPhase(
            trials(set.map(one -> one.withOwnPhase(true)).withDelay(Variable.fixed(0)), strong),
            setup.acquisition());
    return set.map(
        one -> one.withOwnPhase(phases.isOutOfPhase(set.metabolites().indexOf(one), delay)));
  }

  /** The set with the shifts and widths that are usual in this scan as its priors' means. */
  private MetaboliteSet learned(MetaboliteSet set, MetaboliteTrials found) {
    double[] widths = found.whereClear(0, trial -> line(trial, 0).line().width());
    if (widths.length < TEACHING_VOXELS) {
      return set;
    }
    List<KnownResonance> taught =
        new ArrayList<>(List.of(set.metabolites().get(0).withExtraWidth(0)));
    for (int index = 1; index < set.size(); index++) {
      int j = index;
      KnownResonance one = set.metabolites().get(j);
      // The markers of 31P are the peaks of ATP, which are too weak to show three widths.
      double wider =
          IntStream.range(1, set.size())
              .filter(k -> k == j || (isMarker(one) && isMarker(set.metabolites().get(k))))
              .mapToDouble(k -> widening(set, found, k))
              .average()
              .orElse(0);
      Acquisition facts = setup.acquisition();
      double usual = facts.hz(one.ppm().start());
      double moved =
          found.usualError(
              trial -> facts.axis().wrap(line(trial, j).line().frequency() - trial.shift() - usual),
              trial -> variance(line(trial, j).sd().frequency(), line(trial, 0).sd().frequency()),
              one.ppm().priorSd() * facts.mhz());
      taught.add(
          one.withPpm(one.ppm().clamp(facts.ppm(usual + moved)), one.ppm().priorSd())
              .withExtraWidth(set.width(one) - set.width() + wider));
    }
    return set.with(taught).withWidth(Quantiles.median(widths), set.widthSpread());
  }

  /** How much wider than its prior's mean a resonance usually is, in Hz. */
  private static double widening(MetaboliteSet set, MetaboliteTrials found, int j) {
    KnownResonance one = set.metabolites().get(j);
    double extra = set.width(one) - set.width();
    return found.usualError(
        trial -> line(trial, j).line().width() - line(trial, 0).line().width() - extra,
        trial -> variance(line(trial, j).widthSd(), line(trial, 0).widthSd()),
        set.widthSd(one));
  }

  private static boolean isMarker(KnownResonance one) {
    return one.rank() == KnownResonance.Rank.MARKER;
  }

  /** The variance of a difference from the reference, whose own error a weak line follows. */
  private static double variance(double sd, double referenceSd) {
    return Math.abs(sd * sd - referenceSd * referenceSd);
  }

  /** The set with no resonance counting for more in the B0 search than its SNR warrants. */
  private static MetaboliteSet weighted(MetaboliteSet set, MetaboliteTrials found) {
    double[] snrs = new double[set.size()];
    double highest = 0;
    for (int j = 0; j < snrs.length; j++) {
      for (Trial trial : found.trials()) {
        snrs[j] += trial.estimate().snrs().get(j);
      }
      highest = Math.max(highest, snrs[j]);
    }
    double top = highest;
    return set.map(
        one -> {
          double seen = Math.sqrt(snrs[set.metabolites().indexOf(one)] / top);
          return one.withWeight(Math.min(one.weight(), Math.max(LEAST_WEIGHT, seen)));
        });
  }

  private MetaboliteTrials trials(MetaboliteSet set, List<Integer> chosen) {
    return MetaboliteTrials.of(setup, set, chosen, parallel);
  }

  private static boolean isNotable(double snr, double highest) {
    return snr > Math.max(CLEAR_SNR, NOTABLE_SHARE * highest);
  }

  private static Peak strongest(Survey.Sample sample) {
    return sample.peaks().stream().max(Comparator.comparingDouble(Peak::snr)).orElseThrow();
  }
}
