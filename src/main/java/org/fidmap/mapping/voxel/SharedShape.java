package org.fidmap.mapping.voxel;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.estimate.tied.DecayLaw;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * A prior that the decay terms of a voxel's main lines scatter about common values, since the same
 * uneven B0 gives them most of their shape. Where the first samples are lost to a baseline, a weak
 * Voigt line cannot tell β from γ, and its amplitude at t = 0 would be twice as uncertain.
 */
final class SharedShape {
  /** The prior's sd for a decay term, as a share of the value that alone would give the width. */
  private static final double GAMMA_SPREAD = 0.03;

  /** Larger, since each metabolite has its own T2: about 0.4 Hz at 3 T. */
  private static final double BETA_SPREAD = 0.06;

  /** A line whose own term lies further off than this many sd keeps to itself. */
  private static final double AGREEMENT = 3;

  private static final int VOIGT = LineClass.VOIGT.order();

  private SharedShape() {}

  /** One line's evidence for γ, joined with that of all main lines which agree with it. */
  static TermEvidence joint(TermEvidence own, List<TermEvidence> all) {
    double sum = 0;
    double weights = 0;
    for (TermEvidence other : all) {
      if (Math.abs(other.value() - own.value()) < AGREEMENT * Math.hypot(other.sd(), own.sd())) {
        sum += other.value() / (other.sd() * other.sd());
        weights += 1 / (other.sd() * other.sd());
      }
    }
    return weights > 0 ? new TermEvidence(sum / weights, 1 / Math.sqrt(weights)) : own;
  }

  /** Refits with the prior on those of the chosen Voigt lines that agree with the strongest. */
  static void refit(Selection selection, IntPredicate chosen) {
    ModelFit fit = selection.fit();
    Model model = fit.model();
    List<Integer> lines =
        IntStream.range(0, model.size())
            .filter(j -> model.order(j) == VOIGT && chosen.test(j))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -fit.energy(j)))
            .toList();
    if (lines.size() < 2) {
      return;
    }
    int strongest = lines.get(0);
    double width = Math.max(model.line(strongest).width(), 1 / fit.axis().duration());
    double[] sds = {BETA_SPREAD * Math.PI * width, GAMMA_SPREAD * DecayLaw.gaussianGamma(width)};
    List<Integer> alike = lines.stream().filter(j -> agrees(fit, j, strongest, sds)).toList();
    Model.Builder builder = model.toBuilder();
    for (int k = 1; k <= VOIGT; k++) {
      Term common = builder.variable(Variable.free(model.line(strongest).decay(k)));
      for (int j : alike) {
        int own = model.component(j).term(Line.FREQUENCY + k).variable();
        builder.replace(own, model.variable(own).withPrior(common, sds[k - 1]));
      }
    }
    fit.weighPriors(selection.noiseVariance());
    fit.set(builder.build());
    fit.refineUnlessCancelling(ModelFit.CLOSE);
  }

  private static boolean agrees(ModelFit fit, int j, int strongest, double[] sds) {
    for (int k = 1; k <= VOIGT; k++) {
      int p = Line.FREQUENCY + k;
      double own = Math.hypot(fit.information(0).sd(j, p), fit.information(0).sd(strongest, p));
      double apart = fit.model().parameter(j, p) - fit.model().parameter(strongest, p);
      if (Math.abs(apart) > AGREEMENT * Math.hypot(own, Math.sqrt(2) * sds[k - 1])) {
        return false;
      }
    }
    return true;
  }
}
