package org.fidmap.mapping.tissue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.LineClass;

/**
 * The model of a voxel of tissue, and what its terms mean.
 *
 * @param start the model itself, before any fit
 * @param rowOfComponent the row whose curve each component is part of
 * @param amplitudes the variables that grow with the signal; that of the built-in macromolecules
 *     comes last
 */
record MoleculeModel(
    TissueSignals signals,
    Model start,
    VoxelShape shape,
    Outputs outputs,
    List<String> rowOfComponent,
    List<Amplitude> amplitudes,
    Shared shared) {
  /**
   * A voxel is bounded, so its field has shorter tails than a Gaussian. This is minus the least
   * excess kurtosis that is assumed.
   */
  static final double LEAST_FLATNESS = 0.03;

  /** A prior gives way to an amplitude beyond this many sd, as Student's distribution would. */
  private static final double HEAVY_TAIL = 2;

  /** The macromolecules' spectrum stays this uncertain, in mM, however little of them there is. */
  static final double LEAST_MACROMOLECULES = 3;

  /**
   * A variable with its prior, in mM. A voxel's scale turns those into the file's units.
   *
   * @param singlet its place among the singlets of {@link MetabolitePrior#SUMS}, or beyond them
   */
  record Amplitude(Term term, double usual, double spread, int singlet) {
    Amplitude(Term term, double usual, double spread) {
      this(term, usual, spread, MetabolitePrior.SINGLETS);
    }

    /** How much it counts towards the scale. */
    double weight() {
      return singlet < MetabolitePrior.SINGLETS
          ? MetabolitePrior.SUMS.get(singlet).singletProtons()
          : 0;
    }
  }

  /**
   * The terms that a scan's voxels share.
   *
   * @param deviations those of the macromolecules' spectrum, while they are variables
   * @param heldDecay the β and γ of the deviations
   */
  record Shared(Map<String, Term> terms, List<Term> deviations, List<Term> heldDecay) {}

  /** The model in which the shared terms are variables, with the field at least this flat. */
  static MoleculeModel uncalibrated(
      TissueSignals signals, Set<LineClass> classes, double flatness) {
    return new MoleculeModelBuilder(signals, classes, Optional.empty(), flatness).build();
  }

  static MoleculeModel calibrated(
      TissueSignals signals, Set<LineClass> classes, ScanCalibration calibration) {
    double flatness =
        calibration.shared().getOrDefault(MoleculeModelBuilder.FLATNESS, LEAST_FLATNESS);
    return new MoleculeModelBuilder(signals, classes, Optional.of(calibration), flatness).build();
  }

  /** The amplitudes of healthy brain. */
  Population healthy() {
    return new Population(
        amplitudes.stream().map(Amplitude::usual).toList(),
        amplitudes.stream().map(Amplitude::spread).toList());
  }

  /** The amplitude of 1 mM, if the singlets together are as strong as in healthy brain. */
  double scale(Model model) {
    boolean hasSinglets = amplitudes.stream().anyMatch(each -> each.weight() > 0);
    double found = 0;
    double usual = 0;
    for (int k = 0; k < outputs.amounts().size(); k++) {
      Amplitude amplitude = amplitudes.get(k);
      double weight = hasSinglets ? amplitude.weight() : 1;
      found += weight * model.value(amplitude.term());
      usual += weight * Math.max(0.5, amplitude.usual());
    }
    return found / usual;
  }

  /** A model with the priors that suit its present values, a scale and the usual amplitudes. */
  Model withPriors(Model model, double scale, Population usual, DecayPrior decay) {
    Model.Builder builder = model.toBuilder();
    shape.setPriors(builder, model, decay);
    for (int k = 0; k < amplitudes.size(); k++) {
      Amplitude amplitude = amplitudes.get(k);
      double mean = usual.mean(k) * scaleOf(k, model, scale, usual);
      double miss = Math.abs(model.value(amplitude.term()) - mean);
      double sd = Math.max(scale * usual.sd(k), miss / HEAVY_TAIL);
      VoxelShape.setPrior(builder, amplitude.term(), Term.constant(mean), sd);
    }
    double size = macromolecules(model, scale);
    for (Term deviation : shared.deviations()) {
      VoxelShape.setPrior(builder, deviation, Term.ZERO, size);
    }
    List<Term> decays = List.of(shape.beta, shape.gamma);
    for (int k = 0; k < shared.heldDecay().size(); k++) {
      builder.replace(
          shared.heldDecay().get(k).variable(), Variable.fixed(model.value(decays.get(k))));
    }
    return builder.build();
  }

  /** The values of the shared terms in a fit of the uncalibrated model. */
  Map<String, Double> sharedValues(Model model, double scale) {
    Map<String, Double> values = new HashMap<>();
    double size = macromolecules(model, scale);
    shared
        .terms()
        .forEach(
            (name, term) ->
                values.put(
                    name, model.value(term) / (shared.deviations().contains(term) ? size : 1)));
    return values;
  }

  /** A fit of the uncalibrated model, with its shared terms held where they are. */
  Model withSharedHeld(Model model) {
    Model.Builder builder = model.toBuilder();
    for (Term term : shared.terms().values()) {
      builder.replace(term.variable(), Variable.fixed(model.value(term)));
    }
    return builder.build();
  }

  /** Molecules that share a singlet rise and fall together, as NAA and NAAG do in a tumour. */
  private double scaleOf(int k, Model model, double scale, Population usual) {
    int singlet = amplitudes.get(k).singlet();
    double found = 0;
    double expected = 0;
    int members = 0;
    for (int other = 0; singlet < MetabolitePrior.SINGLETS && other < amplitudes.size(); other++) {
      if (amplitudes.get(other).singlet() == singlet) {
        found += model.value(amplitudes.get(other).term());
        expected += usual.mean(other);
        members++;
      }
    }
    return members > 1 && expected > 0 ? found / expected : scale;
  }

  private double macromolecules(Model model, double scale) {
    Term amount = amplitudes.get(amplitudes.size() - 1).term();
    return Math.max(model.value(amount), LEAST_MACROMOLECULES * scale);
  }
}
