package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.List;

/**
 * The prior of each amplitude of a {@link MoleculeModel}, in mM where the singlets are those of
 * healthy brain. It knows nothing of where a voxel lies.
 *
 * @param sds infinite for no prior
 */
record Population(List<Double> means, List<Double> sds) {
  /** A scan may narrow the usual sd to this share, which still leaves room for a small lesion. */
  private static final double NARROWEST = 0.35;

  /**
   * One voxel's fit of one amplitude.
   *
   * @param miss its distance from its prior's mean
   * @param variance that of the posterior
   * @param share how far it rests on the samples and not on the prior, from 0 to 1
   */
  record Observation(double miss, double variance, double share) {}

  double mean(int k) {
    return means.get(k);
  }

  double sd(int k) {
    return sds.get(k);
  }

  /** The population with a scan's means, and as narrow as its voxels show it to be. */
  Population learned(List<Double> scanMeans, List<List<Observation>> voxels) {
    List<Double> narrowed = new ArrayList<>();
    for (int k = 0; k < sds.size(); k++) {
      int amplitude = k;
      double sd = scatter(voxels.stream().map(voxel -> voxel.get(amplitude)).toList());
      double least = Math.min(NARROWEST * sd(k), Math.max(NARROWEST * scanMeans.get(k), 1));
      narrowed.add(sd < sd(k) && Double.isFinite(sd(k)) ? Math.max(sd, least) : sd(k));
    }
    return new Population(scanMeans, narrowed);
  }

  /**
   * The sd of the true amplitudes, by the method of moments, plus one standard error. A fit is
   * drawn to its prior by its share, and its own noise has the posterior's variance over that.
   */
  private static double scatter(List<Observation> seen) {
    double weights = 0;
    double sum = 0;
    for (Observation one : seen) {
      weights += one.share * one.share;
      sum += one.share * one.miss;
    }
    double squares = 0;
    double noise = 0;
    for (Observation one : seen) {
      squares += Math.pow(one.miss - one.share * sum / weights, 2);
      noise += one.share * one.variance;
    }
    double error = squares * Math.sqrt(2.0 / (seen.size() - 1));
    return Math.sqrt((Math.max(0, squares - noise) + error) / weights);
  }
}
