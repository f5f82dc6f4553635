package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.LineClass;

/** The phase, shift and decay that a voxel gives to all its molecules, as terms of a model. */
final class VoxelShape {
  /** How far a fit may move from the B0 map, in ppm: under half the way from Cr to Cho. */
  static final double SHIFT_REACH = 0.07;

  /** The sd of the skewness of the field within a voxel. */
  private static final double SKEWNESS_SD = 0.8;

  /** Minus the excess kurtosis of a uniform gradient, the flattest field that a voxel has. */
  private static final double MOST_FLATNESS = 1.2;

  /** No metabolite has a longer T2 in tissue than 0.4 s at 3 T; in 1/s. */
  private static final double LEAST_BETA = 2.5;

  /** Beyond this FWHM in ppm no molecules can be told apart. */
  private static final double WIDEST = 0.35;

  /** A skew of a field narrower than this γ, in 1/s², does not show. */
  private static final double LEAST_GAMMA = 10;

  final Term phase;
  final Term shift;
  final Term beta;
  final Term gamma;
  final Term cubic;
  final Term flatness;
  final int group;

  private final Term quartic;
  private final Term skew;
  private final Term delay;

  /**
   * Adds the variables.
   *
   * @param usualFlatness minus the excess kurtosis of the field; a test may raise it
   * @param delay the first-order phase
   */
  VoxelShape(
      Model.Builder builder,
      TissueSignals signals,
      Set<LineClass> classes,
      double usualFlatness,
      Term delay) {
    this.delay = delay;
    double mhz = signals.acquisition().mhz();
    double rate = Math.PI * WIDEST * mhz;
    DecayPrior usual = DecayPrior.vague(signals.field());
    phase = builder.variable(Variable.free(0));
    shift = builder.variable(Variable.around(0, SHIFT_REACH * mhz));
    beta = builder.variable(new Variable(usual.beta(), leastBeta(signals), rate));
    gamma = builder.variable(new Variable(usual.gamma(), 0, rate * rate / (4 * Math.log(2))));
    cubic = builder.variable(Variable.nonNegative(0));
    skew = builder.variable(Variable.free(0));
    Term flatter =
        builder.variable(new Variable(0, 0, Math.max(0.1, MOST_FLATNESS - usualFlatness)));
    flatness = flatter.plus(usualFlatness);
    quartic = Term.of((spread, flat) -> flat * spread * spread / 6, gamma, flatness);
    group = builder.group(TermGroup.of(damped(classes), 2, List.of(beta, gamma, cubic)));
    builder.group(TermGroup.optional(flatter));
  }

  /** The allowed classes that a molecule in tissue can have. */
  static Set<LineClass> damped(Set<LineClass> classes) {
    Set<LineClass> damped = EnumSet.copyOf(classes);
    damped.remove(LineClass.SINUSOID);
    return damped;
  }

  /** The least β. A basis file may be meant for a solution, whose T2 is long. */
  static double leastBeta(TissueSignals signals) {
    return signals.simulated() ? LEAST_BETA * Math.sqrt(signals.field()) : 0;
  }

  /** The terms of a component that has this shape, with a frequency and a β of its own. */
  List<Term> terms(Term amplitude, Term frequency, Term ownBeta) {
    return List.of(amplitude, phase, frequency, ownBeta, gamma, cubic, quartic, skew, delay);
  }

  /** The terms of a component that has the voxel's phase and another decay. */
  List<Term> terms(Term amplitude, Term frequency, Term ownBeta, Term ownGamma) {
    List<Term> terms = new ArrayList<>(List.of(amplitude, phase, frequency, ownBeta, ownGamma));
    terms.add(Term.ZERO);
    return terms;
  }

  Term delay() {
    return delay;
  }

  /** Sets the priors of the decay. */
  void setPriors(Model.Builder builder, Model model, DecayPrior prior) {
    double slope = prior.cross() / prior.gammaVariance();
    setPrior(builder, gamma, Term.constant(prior.gamma()), Math.sqrt(prior.gammaVariance()));
    setPrior(
        builder,
        beta,
        slope == 0
            ? Term.constant(prior.beta())
            : gamma.times(slope).plus(prior.beta() - slope * prior.gamma()),
        Math.sqrt(prior.betaVariance() - slope * prior.cross()));
    // The skew rate is the skewness times half the sd of the angular frequency.
    double sd = Math.sqrt(2 * Math.max(LEAST_GAMMA, model.value(gamma)));
    setPrior(builder, skew, Term.ZERO, SKEWNESS_SD * sd / 2);
  }

  static void setPrior(Model.Builder builder, Term term, Term mean, double sd) {
    builder.replace(term.variable(), builder.variable(term.variable()).withPrior(mean, sd));
  }
}
