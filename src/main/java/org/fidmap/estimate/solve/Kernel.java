package org.fidmap.estimate.solve;

import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.signal.TimeAxis;

/**
 * Stands between a model and one FID. It may weight the samples, work on a band of the spectrum, or
 * project out linear nuisance terms of its own. All energies are then in that one metric, in which
 * a complex sample of noise has the variance that {@link #noise} gives.
 *
 * <p>Every method from {@link #linearise} on speaks of the model that was last evaluated.
 */
public interface Kernel {
  /** The times of the samples, which set the resolution and the limits of free lines. */
  TimeAxis axis();

  /** The number of independent complex samples, less what the kernel's own terms take. */
  double samples();

  /** The cost of a model without components. */
  double dataEnergy();

  /** The least noise variance to believe: below it, rounding would pass for signal. */
  double noiseFloor();

  /** The energy of the residual r that a model leaves, without its priors. */
  double evaluate(Model model);

  /**
   * Adds Re(JᴴJ), in both triangles, and Re(Jᴴr) to arrays that are zero. J has a column for each
   * row of the slopes: the derivative of the model's signal by that row's variable.
   */
  void linearise(Slopes slopes, double[][] matrix, double[] gradient);

  /** The real part of the inner product of two components; for one component, its energy. */
  double overlap(int j, int k);

  /** Whether a component starts many times higher than any sample. */
  default boolean exceedsData(int j) {
    return false;
  }

  /** The noise, where the fitted variables leave this many complex samples for it. */
  Noise noise(double freedom);

  /** The search for a further line in the residual. */
  LineSearch search();
}
