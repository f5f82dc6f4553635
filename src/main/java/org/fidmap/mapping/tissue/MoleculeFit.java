package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.solve.FisherInformation;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.spectral.Envelope;
import org.fidmap.estimate.spectral.SampledCarrier;
import org.fidmap.estimate.spectral.SpectralKernel;
import org.fidmap.mapping.Role;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.jspecify.annotations.Nullable;

/** Fits a {@link MoleculeModel} to one FID after another. One a thread. */
final class MoleculeFit {
  /** The strengths of the nuisance where nothing is known, in noise variances. */
  static final double[] USUAL_STRENGTHS = {3, 10, 1e3, 1e3};

  /** A first fit lets the nuisance take this share of the energy that it could. */
  private static final double[] FIRST_SHARES = {1e-3, 0.1, 1, 1};

  /** Priors and fit take turns until less than this changes, in degrees of freedom; or so often. */
  private static final double SETTLED = 1.5;

  private static final int MOST_ROUNDS = 10;

  /** A step of β, in sd, after which the macromolecules' decay need not follow it again. */
  private static final double CAUGHT_UP = 0.1;

  /** A fall in cost, in noise variances, that is not worth a step: about 0.1 sd a variable. */
  private static final double ENOUGH = 0.15;

  /** The gain of a brain spectrum, in noise variances, that noise alone seldom gives. */
  private static final double LEAST_GAIN = 12;

  /** No basis is so exact that a line with less than this share of the energy means anything. */
  private static final double LEAST_LINE = 0.003;

  /**
   * A line with this share of the usual spectrum's energy is there from the start. A multiplet
   * would otherwise grow to take it, and the baseline would hide the rest of that multiplet.
   */
  private static final double DOMINANT_LINE = 0.05;

  final MoleculeModel molecules;
  final SpectralKernel kernel;
  final Selection selection;
  final ModelFit fit;
  final ExtraSignals extras;

  private final EstimatorSettings settings;
  private final boolean calibrated;
  private final Population usual;
  private final double[] usualStrengths;
  private final SampledCarrier brain;
  private DecayPrior decay;
  private double scale;
  private double leastScale;
  private double shift;

  /** A fitter of an uncalibrated model, or of a calibrated one with its calibration. */
  MoleculeFit(
      MoleculeModel molecules, Optional<ScanCalibration> calibration, EstimatorSettings settings) {
    this.molecules = molecules;
    this.settings = ExtraSignals.limited(settings);
    kernel = new SpectralKernel(molecules.signals().fitted());
    selection = new Selection(kernel);
    fit = selection.fit();
    extras = new ExtraSignals(selection, molecules);
    calibrated = calibration.isPresent();
    usual = calibration.map(ScanCalibration::usual).orElseGet(molecules::healthy);
    usualStrengths = calibration.map(ScanCalibration::strengths).orElse(USUAL_STRENGTHS);
    decay = DecayPrior.vague(molecules.signals().field());
    brain = new SampledCarrier(usualSignal());
  }

  /** Takes a FID whose lines lie about {@code fieldShift} Hz above their places. */
  void load(Fid fid, double fieldShift, @Nullable Fid window, double noise, DecayPrior prior) {
    shift = fieldShift;
    extras.holdClass(false);
    decay = prior;
    kernel.load(fid, shift, window, noise);
  }

  /** Finds a start by fitting the spectrum of usual brain. Returns false if there is no signal. */
  boolean start() {
    kernel.setStrengths(usualStrengths);
    fit.set(Model.EMPTY);
    double variance = fit.noise().variance();
    double most = fit.cost() / variance;
    double[] strengths = new double[usualStrengths.length];
    Arrays.setAll(strengths, f -> Math.max(usualStrengths[f], FIRST_SHARES[f] * most));
    kernel.setStrengths(strengths);
    fit.set(usualBrain());
    fit.weighPriors(variance);
    leastScale = Math.sqrt(variance / fit.energy(0));
    fit.set(fit.model().withValue(0, leastScale));
    fit.fitAmplitudes();
    fit.refine(10 * ModelFit.ROUGH);
    Line found = fit.model().line(0);
    kernel.expectLines(found.width(), 0);
    if (kernel.dataEnergy() - fit.cost() < LEAST_GAIN * variance && !showsLine(variance)) {
      return false;
    }
    scale = Math.max(found.amplitude(), leastScale);
    double[] values = molecules.start().values();
    VoxelShape shape = molecules.shape();
    values[shape.phase.variable()] = found.phase();
    values[shape.shift.variable()] = found.frequency();
    values[shape.beta.variable()] = found.beta();
    values[shape.gamma.variable()] = found.gamma();
    for (int k = 0; k < molecules.amplitudes().size(); k++) {
      values[molecules.amplitudes().get(k).term().variable()] = scale * usual.mean(k);
    }
    double least = Math.max(DOMINANT_LINE * fit.energy(0), 2 * LEAST_GAIN * variance);
    LineSearch search = kernel.search();
    selection.start(molecules.start().withValues(values), settings);
    search.best(least, extras::allows).ifPresent(extras::startWith);
    return true;
  }

  /** Starts from the {@link #state} of an earlier fit of the same FID. */
  void startFrom(double[] state) {
    int variables = molecules.start().variables();
    leastScale = state[variables];
    kernel.setStrengths(Arrays.copyOfRange(state, variables + 1, state.length));
    selection.start(molecules.start().withValues(Arrays.copyOf(state, variables)), settings);
    scale = Math.max(leastScale, molecules.scale(fit.model()));
  }

  /** What a later fit may start from. */
  double[] state() {
    int variables = molecules.start().variables();
    double[] strengths = kernel.strengths();
    double[] state = Arrays.copyOf(fit.model().values(), variables + 1 + strengths.length);
    state[variables] = leastScale;
    System.arraycopy(strengths, 0, state, variables + 1, strengths.length);
    return state;
  }

  /** Gives the voxel the allowed class nearest to this one, which no test will change. */
  void fixClass(int order) {
    int group = molecules.shape().group;
    fit.set(fit.model().withOrder(group, order));
    extras.holdClass(true);
  }

  /** Fits the model, and then lets tests add terms and lines. */
  void run() {
    settle();
    Model before = fit.model();
    kernel.expectLines(fit.model().line(0).width(), LEAST_LINE * metaboliteEnergy());
    StepwiseSelection.run(selection, extras);
    if (fit.model().size() != before.size() || fit.model().fitted() != before.fitted()) {
      // The noise was measured with the misfit in it, which may have hidden more.
      settle();
      StepwiseSelection.run(selection, extras);
    }
    extras.tieToVoxel();
    refreshInformation();
  }

  /** Fits again under another prior, which may itself be the reason for a Gaussian term. */
  void refit(DecayPrior prior, boolean voigt) {
    decay = prior;
    if (voigt && fit.model().order(0) < LineClass.VOIGT.order()) {
      fixClass(LineClass.VOIGT.order());
    }
    settle();
    refreshInformation();
  }

  /** Fits the model as it is, together with the noise, the nuisance and the scale of the priors. */
  void settle() {
    setPriors();

    for (int round = 0; round < MOST_ROUNDS; round++) {
      Model before = fit.model();
      fit.refine(round == 0 ? 10 * ENOUGH : ENOUGH);
      boolean follows = molecules.shared().heldDecay().isEmpty() || (round > 0 && stayed(before));
      double change = kernel.adapt(fit.information(0), usualStrengths);
      scale = Math.max(leastScale, molecules.scale(fit.model()));
      setPriors();
      if (change < SETTLED && follows) {
        break;
      }
    }
    fit.refine(ENOUGH);
  }

  /** The amplitude of 1 mM, if the singlets are as strong as in healthy brain. */
  double scale() {
    return scale;
  }

  /** The shift in Hz by which the FID was moved before the fit. */
  double shift() {
    return shift;
  }

  /** The sum of the squares of the voxel's decay: the energy of a singlet of amplitude 1. */
  double singletEnergy() {
    Line shape = fit.model().line(0);
    double sum = 0;
    int stride = 8;
    for (int n = stride / 2; n < fit.axis().points(); n += stride) {
      double size = shape.envelope(fit.axis().time(n));
      sum += stride * size * size;
      if (size < 1e-3) {
        break;
      }
    }
    return sum;
  }

  /** About the energy of the metabolites: that of their singlets. */
  double metaboliteEnergy() {
    double squares = 0;
    for (Outputs.Row row : molecules.outputs().rows()) {
      if (row.role() == Role.METABOLITE) {
        squares += Math.pow(fit.model().value(row.terms().get(Line.AMPLITUDE)), 2);
      }
    }
    return squares * singletEnergy();
  }

  /** How many of the singlets of NAA, creatine and choline are so many sd above zero. */
  int clearSinglets(double sds) {
    FisherInformation information = fit.information(0);
    int clear = 0;
    for (MetabolitePrior.Sum sum : MetabolitePrior.SUMS.subList(0, MetabolitePrior.SINGLETS)) {
      double value = 0;
      double variance = 0;
      for (Outputs.Amount one : molecules.outputs().amounts()) {
        if (sum.members().contains(one.name())) {
          value += fit.model().value(one.term());
          for (Outputs.Amount other : molecules.outputs().amounts()) {
            variance +=
                sum.members().contains(other.name())
                    ? information.covariance(one.term().variable(), other.term().variable())
                    : 0;
          }
        }
      }
      clear += value > sds * Math.sqrt(variance) ? 1 : 0;
    }
    return clear;
  }

  /** What the samples say of each amplitude that has a prior. */
  List<Population.Observation> amplitudes() {
    List<Population.Observation> seen = new ArrayList<>();
    for (MoleculeModel.Amplitude amplitude : molecules.amplitudes()) {
      int v = amplitude.term().variable();
      Model model = fit.model();
      double variance = fit.information(0).covariance(v, v);
      double share = variance > 0 ? 1 - variance / Math.pow(model.variable(v).priorSd(), 2) : 0;
      double miss = model.value(v) - model.value(model.variable(v).priorMean());
      seen.add(new Population.Observation(miss / scale, variance / (scale * scale), share));
    }
    return seen;
  }

  /** The parameters of a component, as an {@link Envelope} has them. */
  double[] parameters(int j) {
    Model model = fit.model();
    double[] parameters = new double[Envelope.PARAMETERS];
    Arrays.setAll(
        parameters, p -> p < model.component(j).terms().size() ? model.parameter(j, p) : 0);
    return parameters;
  }

  /** The posterior of β and γ, as one Newton step would give it without their bounds. */
  Optional<DecayPrior> decay() {
    FisherInformation information = fit.information(0);
    Model model = fit.model();
    int beta = molecules.shape().beta.variable();
    int gamma = molecules.shape().gamma.variable();
    double betaVariance = information.covariance(beta, beta);
    double gammaVariance = information.covariance(gamma, gamma);
    double cross = information.covariance(beta, gamma);
    double betaValue = information.test(beta).value();
    if (!(gammaVariance > 0)) {
      // γ is not allowed, so nothing is said of it.
      return Optional.of(
          new DecayPrior(betaValue, decay.gamma(), betaVariance, decay.gammaVariance() / 2, 0));
    }
    double gammaValue = information.test(gamma).value();
    if (model.value(gamma) == 0) {
      gammaValue = information.term(molecules.shape().group, 2).value();
      betaValue += cross / gammaVariance * gammaValue;
    } else if (model.value(beta) == model.variable(beta).low()) {
      gammaValue += cross / betaVariance * (betaValue - model.value(beta));
    }
    return Optional.of(new DecayPrior(betaValue, gammaValue, betaVariance, gammaVariance, cross))
        .filter(DecayPrior::isProper);
  }

  /** The molecules' own shifts and decays make the matrix change with their amounts. */
  private void refreshInformation() {
    if (!calibrated) {
      kernel.forgetMatrix();
      fit.set(fit.model());
    }
  }

  /** Whether β has hardly moved, so that what follows it between fits has caught up. */
  private boolean stayed(Model before) {
    int beta = molecules.shape().beta.variable();
    double sd = Math.sqrt(fit.information(0).covariance(beta, beta));
    return Math.abs(fit.model().value(beta) - before.value(beta)) < CAUGHT_UP * sd;
  }

  private void setPriors() {
    fit.set(molecules.withPriors(fit.model(), scale, usual, decay));
    fit.weighPriors(fit.noise().variance());
  }

  private boolean showsLine(double variance) {
    double threshold = kernel.search().threshold(settings.falseAlarm(), fit.noise());
    return kernel.search().best(threshold * variance, (hz, width) -> true).isPresent();
  }

  /** One component with a free amplitude, phase, shift and width. */
  private Model usualBrain() {
    Model start = molecules.start();
    VoxelShape shape = molecules.shape();
    Model.Builder builder = new Model.Builder();
    Term amplitude = builder.variable(Variable.free(1));
    Term phase = builder.variable(Variable.free(0));
    Term frequency = builder.variable(start.variable(shape.shift.variable()));
    Variable range = start.variable(shape.beta.variable());
    Term beta = builder.variable(new Variable(decay.beta(), range.low(), range.high()));
    // One variable for the width: γ grows with β as it does from a good shim to a poor one.
    double ratio = Math.max(0, decay.gamma()) / Math.pow(Math.max(1, decay.beta()), 2);
    Term gamma = Term.of((a, b) -> Math.min(ratio, 2) * a * b, beta, beta);
    List<Term> terms = List.of(amplitude, phase, frequency, beta, gamma);
    return builder.add(new Component(brain, terms, Component.NO_GROUP)).build();
  }

  private Fid usualSignal() {
    double[] values = molecules.start().values();
    for (int k = 0; k < molecules.amplitudes().size(); k++) {
      values[molecules.amplitudes().get(k).term().variable()] = usual.mean(k);
    }
    Model model = molecules.start().withValues(values);
    Fid sum = Fid.of(kernel.axis(), List.of());
    for (int j = 0; j < model.size(); j++) {
      if (model.component(j).carrier() instanceof SampledCarrier carrier
          && model.parameter(j, Line.AMPLITUDE) != 0) {
        sum = sum.plus(model.parameter(j, Line.AMPLITUDE), carrier.fid());
      }
    }
    return sum;
  }
}
