package org.fidmap.mapping.prior;

import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.Multiplet;

/**
 * A resonance of a known molecule, as one row of a fit.
 *
 * @param ppm its usual shift, with the bounds that its name allows and a Gaussian prior
 * @param extraWidth how much wider than the reference line it usually is, in Hz
 * @param weight how far the search for the B0 shift relies on it, from 0 to 1
 * @param ownPhase whether its phase is fitted apart from the others'
 */
public record KnownResonance(
    String name,
    Rank rank,
    Variable ppm,
    Multiplet multiplet,
    double extraWidth,
    double weight,
    boolean ownPhase) {

  /** What a resonance says of a scan. */
  public enum Rank {
    /** Its presence shows that the scan is of the kind that the molecules describe. */
    MARKER,
    /** It is often strong, and stands apart from the other main ones. */
    MAIN,
    MINOR
  }

  /** Whether the bounds of two resonances let them lie at the same shift. */
  public boolean sharesShiftsWith(KnownResonance other) {
    return ppm.low() < other.ppm.high() && other.ppm.low() < ppm.high();
  }

  public KnownResonance withPpm(double usual, double sd) {
    Variable moved = new Variable(usual, ppm.low(), ppm.high()).withPrior(usual, sd);
    return new KnownResonance(name, rank, moved, multiplet, extraWidth, weight, ownPhase);
  }

  public KnownResonance withMultiplet(Multiplet other) {
    return new KnownResonance(name, rank, ppm, other, extraWidth, weight, ownPhase);
  }

  public KnownResonance withExtraWidth(double hz) {
    return new KnownResonance(name, rank, ppm, multiplet, hz, weight, ownPhase);
  }

  public KnownResonance withWeight(double other) {
    return new KnownResonance(name, rank, ppm, multiplet, extraWidth, other, ownPhase);
  }

  public KnownResonance withOwnPhase(boolean own) {
    return new KnownResonance(name, rank, ppm, multiplet, extraWidth, weight, own);
  }
}
