package org.fidmap.estimate.paper;

import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.fidmap.estimate.paper.PseudoTrue.Bracket;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * Step 5: the search for a further decay term. By Proposition 2 the frequency and phase are known,
 * β lies between 0 and the Lorentzian fit's decay, and for each β just one γ in the bracket gives
 * that decay. So the search has one dimension: the share of the old decay that the new term takes.
 */
final class DecaySearch {
  /** The joint refinement follows, so this need only reach its basin. */
  private static final double SHARE_ACCURACY = 0.03;

  private static final double TERM_ACCURACY = 1e-3;

  /** Nothing of a line is left after this many of its time constants. */
  private static final double LIFETIMES = 12;

  private final Line simpler;
  private final int order;
  private final double pseudoTrueDecay;
  private final TimeAxis axis;

  /** The part of each sample that is in phase with the line. */
  private final double[] inPhase;

  private DecaySearch(Fid data, Line simpler, int order) {
    this.simpler = simpler;
    this.order = order;
    this.pseudoTrueDecay = PseudoTrue.lorentzian(simpler, data.axis()).beta();
    double alive = LIFETIMES / (pseudoTrueDecay * data.axis().dwell());
    Fid head = data.slice(0, (int) Math.min(data.points(), alive + 2));
    this.axis = head.axis();
    Fid carrier = Fid.of(axis, List.of(new Line(1, simpler.phase(), simpler.frequency())));
    this.inPhase = new double[axis.points()];
    for (int n = 0; n < inPhase.length; n++) {
      inPhase[n] =
          head.real()[n] * carrier.real()[n] + head.imaginary()[n] * carrier.imaginary()[n];
    }
  }

  /** The best line of a higher order, for data that hold this line and no other. */
  static Line promote(Fid data, Line simpler, int order) {
    if (!(simpler.width() > 0) || data.axis().start() < 0) {
      return simpler.withOrder(order);
    }
    DecaySearch search = new DecaySearch(data, simpler, order);
    double share =
        new BrentOptimizer(1e-6, SHARE_ACCURACY / 2)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(trial -> search.match(search.shape(trial))[0]),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1))
            .getPoint();
    Line shape = search.shape(share);
    double amplitude = search.match(shape)[1];
    return amplitude > 0 && Double.isFinite(amplitude)
        ? shape.withAmplitude(amplitude, simpler.phase())
        : simpler.withOrder(order);
  }

  /** The line whose old terms have shrunk by this share and whose pseudo-true decay is the same. */
  private Line shape(double share) {
    Bracket old = PseudoTrue.bracket(shape(1 - share, 0), axis);
    Bracket unit = PseudoTrue.bracket(shape(0, 1), axis);
    double least = Math.max(0, (pseudoTrueDecay - old.high()) / unit.high());
    double most = Math.max(least, (pseudoTrueDecay - old.low()) / unit.low());
    // The range spans decades, and Ψ is far straighter in the term's root.
    double rate =
        PseudoTrue.root(
            trial ->
                PseudoTrue.psi(shape(1 - share, Math.pow(trial, order)), pseudoTrueDecay, axis),
            Math.pow(least, 1.0 / order),
            Math.pow(most, 1.0 / order),
            TERM_ACCURACY);
    return shape(1 - share, Math.pow(rate, order));
  }

  private Line shape(double kept, double term) {
    double[] decay = new double[order];
    for (int k = 1; k < order; k++) {
      decay[k - 1] = kept * simpler.decay(k);
    }
    decay[order - 1] = term;
    return new Line(1, simpler.phase(), simpler.frequency(), decay);
  }

  /** The energy that a shape takes from the data, and its amplitude. */
  private double[] match(Line shape) {
    double product = 0;
    double norm = Double.MIN_NORMAL;
    for (int n = 0; n < inPhase.length; n++) {
      double envelope = shape.envelope(axis.time(n));
      product += envelope * inPhase[n];
      norm += envelope * envelope;
    }
    return new double[] {product * product / norm, product / norm};
  }
}
