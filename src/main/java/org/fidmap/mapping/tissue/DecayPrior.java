package org.fidmap.mapping.tissue;

/**
 * A Gaussian belief about a voxel's β and γ: a prior, or the likelihood that its samples give.
 *
 * @param cross the covariance of the two
 */
record DecayPrior(
    double beta, double gamma, double betaVariance, double gammaVariance, double cross) {
  /** Brain at 3 T, with room for a poor shim: β in 1/s and γ in 1/s², and the sd of each. */
  private static final double USUAL_BETA = 10;

  private static final double USUAL_GAMMA = 80;
  private static final double BETA_SD = 20;
  private static final double GAMMA_SD = 600;

  /** What is known of any brain, at a field in units of 3 T. */
  static DecayPrior vague(double field) {
    double square = field * field;
    return new DecayPrior(
        USUAL_BETA * field,
        USUAL_GAMMA * square,
        BETA_SD * BETA_SD * Math.max(1, square),
        Math.pow(GAMMA_SD * Math.max(1, square), 2),
        0);
  }

  double determinant() {
    return betaVariance * gammaVariance - cross * cross;
  }

  boolean isProper() {
    return betaVariance > 0 && determinant() > 0 && Double.isFinite(determinant() + beta + gamma);
  }

  /** The product of this density and a power of another; a negative power divides it out. */
  DecayPrior times(DecayPrior other, double power) {
    double own = 1 / determinant();
    double its = power / other.determinant();
    double bb = own * gammaVariance + its * other.gammaVariance;
    double gg = own * betaVariance + its * other.betaVariance;
    double bg = -own * cross - its * other.cross;
    double towardsBeta =
        its * (other.gammaVariance * (other.beta - beta) - other.cross * (other.gamma - gamma));
    double towardsGamma =
        its * (other.betaVariance * (other.gamma - gamma) - other.cross * (other.beta - beta));
    double inverse = 1 / (bb * gg - bg * bg);
    return new DecayPrior(
        beta + inverse * (gg * towardsBeta - bg * towardsGamma),
        gamma + inverse * (bb * towardsGamma - bg * towardsBeta),
        inverse * gg,
        inverse * bb,
        -inverse * bg);
  }

  /** The belief about this less an independent other. */
  DecayPrior minus(DecayPrior other) {
    return new DecayPrior(
        beta - other.beta,
        gamma - other.gamma,
        betaVariance + other.betaVariance,
        gammaVariance + other.gammaVariance,
        cross + other.cross);
  }

  DecayPrior widened(double moreBeta, double moreGamma) {
    return new DecayPrior(beta, gamma, betaVariance + moreBeta, gammaVariance + moreGamma, cross);
  }

  /** Twice the negative log density at zero, less a constant. */
  double deviance() {
    return chiSquare() + Math.log(determinant());
  }

  /** The squared distance of the mean from zero, in sd. */
  double chiSquare() {
    return (gammaVariance * beta * beta - 2 * cross * beta * gamma + betaVariance * gamma * gamma)
        / determinant();
  }
}
