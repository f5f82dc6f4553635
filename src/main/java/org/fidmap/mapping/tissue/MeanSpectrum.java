package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.spectral.Envelope;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.FieldSearch;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * The weighted mean of some voxels, each without its phase, shift and extra lines. What the voxels
 * share is fitted to it: that takes one fit, and no voxel's own noisy terms bias it.
 *
 * @param window the mean of the voxels' decays over the decay of their mean β and γ. The mean of
 *     many Voigt shapes is not a Voigt shape
 * @param noise the variance of a sample
 * @param decay the voxels' mean β and γ, and how widely they are spread
 * @param strengths those of the nuisance of a typical voxel
 * @param amplitudes what each voxel says of each amplitude
 * @param lifetime the time in seconds by which the signal has died in nearly all voxels
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MeanSpectrum(
    Fid fid,
    Fid window,
    double noise,
    DecayPrior decay,
    double[] strengths,
    List<List<Population.Observation>> amplitudes,
    double lifetime) {
  /** After a fall by this many factors of e, a Voigt line has 0.1% of its energy left at most. */
  private static final double DIED = 3.5;

  /** The share of the voxels whose signal must have died. The others lose a little precision. */
  private static final double DIED_SHARE = 0.9;

  /** A voxel counts if one of its singlets is so many sd above zero. */
  private static final double CLEAR = 4;

  /** The window grows by at most e⁸, where the signal has long gone. */
  private static final double MOST_GROWTH = 8;

  /**
   * The voxels are a sample, and their fits are drawn to the prior: the scan's variance is more.
   */
  private static final double WIDENING = 1.5;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Member(
      Fid fid,
      Fid envelope,
      double scale,
      double noise,
      double weight,
      int clear,
      DecayPrior decay,
      double[] strengths,
      List<Population.Observation> amplitudes) {}

  /** Fits the cells, and averages those that hold metabolites. Absent if none does. */
  static Optional<MeanSpectrum> of(
      FitSetup setup,
      FieldPattern pattern,
      MoleculeModel molecules,
      ScanCalibration calibration,
      List<Integer> cells,
      Parallel parallel) {
    List<Optional<Member>> found =
        new ArrayList<>(Collections.nCopies(cells.size(), Optional.empty()));
    parallel.forEachWithWorker(
        "Calibrating",
        cells.size(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          FieldSearch search = new FieldSearch(setup, pattern);
          MoleculeFit fitted =
              new MoleculeFit(molecules, Optional.of(calibration), setup.estimator());
          return i -> {
            double shift = search.shift(cells.get(i));
            found.set(
                i,
                reader.with(
                    cells.get(i),
                    signal -> member(fitted, signal, shift, calibration.decay()),
                    fault -> Optional.empty()));
          };
        });
    List<Member> members = found.stream().flatMap(Optional::stream).toList();
    if (members.isEmpty()) {
      return Optional.empty();
    }
    // A voxel with fewer clear singlets than most may have taken one of them for another.
    double usual = Quantiles.median(members.stream().mapToDouble(Member::clear).toArray());
    return Optional.of(mean(members.stream().filter(each -> each.clear >= usual).toList()));
  }

  private static Optional<Member> member(
      MoleculeFit fitted, VoxelSignal signal, double shift, DecayPrior prior) {
    fitted.load(
        signal.original(), Double.isNaN(shift) ? 0 : shift, null, signal.noiseVariance(), prior);
    if (!fitted.start()) {
      return Optional.empty();
    }
    fitted.fixClass(LineClass.VOIGT.order());
    fitted.run();
    Optional<DecayPrior> decay = fitted.decay();
    int clear = fitted.clearSinglets(CLEAR);
    if (clear == 0 || decay.isEmpty()) {
      return Optional.empty();
    }
    Model model = fitted.fit.model();
    VoxelShape shape = fitted.molecules.shape();
    TimeAxis axis = fitted.molecules.signals().acquisition().axis();
    Fid fid = signal.original().slice(0, axis.points()).shifted(-fitted.shift());
    for (int j = fitted.selection.given(); j < model.size(); j++) {
      fid = fid.plus(-model.parameter(j, Line.AMPLITUDE), Envelope.of(axis, fitted.parameters(j)));
    }
    double[] parameters = fitted.parameters(0);
    Arrays.fill(parameters, 0, Line.FREQUENCY + 1, 0);
    parameters[Line.FREQUENCY + 1] = model.value(shape.beta);
    double[] back = new double[Envelope.PARAMETERS];
    back[Line.PHASE] = -model.value(shape.phase);
    back[Line.FREQUENCY] = -model.value(shape.shift);
    // Narrow lines show most of what is shared. Lipid and baseline count against a voxel as noise
    // would.
    double clutter =
        Arrays.stream(fitted.kernel.nuisanceSpectrum(BroadLines.BASELINE, BroadLines.WATER))
            .map(value -> value * value)
            .sum();
    double weight =
        fitted.scale()
            * fitted.singletEnergy()
            / fitted.selection.noiseVariance()
            / (1 + clutter / fitted.metaboliteEnergy());
    DecayPrior known = decay.get();
    return Optional.of(
        new Member(
            fid.times(Envelope.of(axis, back)),
            Envelope.of(axis, parameters),
            fitted.scale(),
            signal.noiseVariance(),
            weight,
            clear,
            new DecayPrior(
                model.value(shape.beta),
                model.value(shape.gamma),
                known.betaVariance(),
                known.gammaVariance(),
                0),
            fitted.kernel.strengths(),
            fitted.amplitudes()));
  }

  private static MeanSpectrum mean(List<Member> members) {
    TimeAxis axis = members.get(0).fid().axis();
    double weights = members.stream().mapToDouble(Member::weight).sum();
    double signal = members.stream().mapToDouble(each -> each.weight * each.scale).sum();
    Fid fid = Fid.of(axis, List.of());
    Fid envelope = fid;
    double noise = 0;
    for (Member member : members) {
      fid = fid.plus(member.weight / weights, member.fid);
      envelope = envelope.plus(member.weight * member.scale / signal, member.envelope);
      noise += Math.pow(member.weight / weights, 2) * member.noise;
    }
    double beta = average(members, DecayPrior::beta);
    double gamma = average(members, DecayPrior::gamma);
    double[] growth = new double[axis.points()];
    Arrays.setAll(
        growth,
        n ->
            Math.exp(
                Math.min(2 * MOST_GROWTH, beta * axis.time(n))
                    + Math.min(MOST_GROWTH, gamma * Math.pow(axis.time(n), 2))));
    DecayPrior decay =
        new DecayPrior(
            beta,
            gamma,
            WIDENING
                * average(members, each -> Math.pow(each.beta() - beta, 2) + each.betaVariance()),
            WIDENING
                * average(
                    members, each -> Math.pow(each.gamma() - gamma, 2) + each.gammaVariance()),
            0);
    double[] strengths = new double[members.get(0).strengths.length];
    Arrays.setAll(
        strengths,
        f -> Quantiles.median(members.stream().mapToDouble(each -> each.strengths[f]).toArray()));
    Fid window = envelope.times(new Fid(axis, growth, new double[growth.length]));
    double[] lifetimes = members.stream().mapToDouble(each -> lifetime(each.decay)).toArray();
    return new MeanSpectrum(
        fid,
        window,
        noise,
        decay,
        strengths,
        members.stream().map(Member::amplitudes).toList(),
        Quantiles.of(lifetimes, DIED_SHARE));
  }

  private static double lifetime(DecayPrior decay) {
    return 2
        * DIED
        / (decay.beta() + Math.sqrt(Math.pow(decay.beta(), 2) + 4 * DIED * decay.gamma()));
  }

  private static double average(List<Member> members, ToDoubleFunction<DecayPrior> value) {
    double sum = 0;
    double weights = 0;
    for (Member member : members) {
      sum += member.weight * member.scale * value.applyAsDouble(member.decay);
      weights += member.weight * member.scale;
    }
    return sum / weights;
  }
}
