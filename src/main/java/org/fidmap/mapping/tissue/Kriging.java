package org.fidmap.mapping.tissue;

import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Cholesky;

/** A Gaussian process for β and γ, conditioned on the likelihoods of a cell's neighbours. */
final class Kriging {
  /** Where β and γ stand in a pair of entries. */
  static final int BETA = 0;

  static final int GAMMA = 1;

  /**
   * What one model says of the cell.
   *
   * @param deviance twice the negative log likelihood of the neighbours under that model
   */
  record Prediction(DecayPrior prior, double deviance) {
    /** The same, for a model that has this prior probability. */
    Prediction weighted(double probability) {
      return new Prediction(prior, deviance - 2 * Math.log(probability));
    }

    /** The mixture of models, each weighted by how well it explains the neighbours and the cell. */
    static DecayPrior average(List<Prediction> all, Optional<DecayPrior> own) {
      double[] weights = new double[all.size()];
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < weights.length; k++) {
        DecayPrior prior = all.get(k).prior;
        weights[k] =
            all.get(k).deviance + own.map(seen -> seen.minus(prior).deviance()).orElse(0.0);
        least = Math.min(least, weights[k]);
      }
      double sum = 0;
      double beta = 0;
      double gamma = 0;
      for (int k = 0; k < weights.length; k++) {
        weights[k] = Math.exp((least - weights[k]) / 2);
        sum += weights[k];
        beta += weights[k] * all.get(k).prior.beta();
        gamma += weights[k] * all.get(k).prior.gamma();
      }
      double[] moments = new double[3];
      for (int k = 0; k < weights.length; k++) {
        DecayPrior off = all.get(k).prior.minus(new DecayPrior(beta / sum, gamma / sum, 0, 0, 0));
        moments[0] += weights[k] / sum * (off.betaVariance() + off.beta() * off.beta());
        moments[1] += weights[k] / sum * (off.gammaVariance() + off.gamma() * off.gamma());
        moments[2] += weights[k] / sum * (off.cross() + off.beta() * off.gamma());
      }
      return new DecayPrior(beta / sum, gamma / sum, moments[0], moments[1], moments[2]);
    }
  }

  private final Cholesky cholesky;
  private final int known;
  private final double[] misses;
  private final double[] beta;
  private final double[] gamma;
  private final Prediction plain;

  private Kriging(Cholesky cholesky, double[][] covariance, double[] misses, DecayPrior mean) {
    this.cholesky = cholesky;
    this.misses = misses;
    known = misses.length;
    beta = covariance[known];
    gamma = covariance[known + 1];
    cholesky.forward(misses);
    cholesky.forward(beta);
    cholesky.forward(gamma);
    DecayPrior prior =
        new DecayPrior(
            mean.beta() + dot(beta, misses),
            mean.gamma() + dot(gamma, misses),
            beta[known] - dot(beta, beta),
            gamma[known + 1] - dot(gamma, gamma),
            -dot(beta, gamma));
    plain = new Prediction(prior, dot(misses, misses) + cholesky.logDeterminant());
  }

  /**
   * Absent if rounding has left the covariance indefinite.
   *
   * @param covariance the process's lower triangle, by pairs: the neighbours and then the cell. It
   *     is overwritten
   */
  static Optional<Kriging> of(List<DecayPrior> near, DecayPrior mean, double[][] covariance) {
    double[] misses = new double[2 * near.size()];
    for (int a = 0; a < near.size(); a++) {
      DecayPrior seen = near.get(a);
      covariance[2 * a][2 * a] += seen.betaVariance();
      covariance[2 * a + 1][2 * a + 1] += seen.gammaVariance();
      covariance[2 * a + 1][2 * a] += seen.cross();
      misses[2 * a] = seen.beta() - mean.beta();
      misses[2 * a + 1] = seen.gamma() - mean.gamma();
    }
    Cholesky cholesky = new Cholesky();
    return cholesky.factor(covariance, misses.length, 0, new boolean[misses.length])
        ? Optional.of(new Kriging(cholesky, covariance, misses, mean))
        : Optional.empty();
  }

  Prediction plain() {
    return plain;
  }

  /** The prediction if some neighbours lie beyond a step in β or γ, whose size has this sd. */
  Prediction withStep(boolean[] beyond, int term, double sd) {
    double[] step = new double[known];
    for (int a = 0; a < beyond.length; a++) {
      step[2 * a + term] = beyond[a] ? sd : 0;
    }
    cholesky.forward(step);
    double precision = 1 + dot(step, step);
    double size = dot(step, misses) / precision;
    double inBeta = dot(step, beta);
    double inGamma = dot(step, gamma);
    DecayPrior leak =
        new DecayPrior(
            size * inBeta,
            size * inGamma,
            inBeta * inBeta / precision,
            inGamma * inGamma / precision,
            inBeta * inGamma / precision);
    return new Prediction(
        plain.prior.minus(leak), plain.deviance - size * size * precision + Math.log(precision));
  }

  private double dot(double[] a, double[] b) {
    return Cholesky.dot(a, b, known);
  }
}
