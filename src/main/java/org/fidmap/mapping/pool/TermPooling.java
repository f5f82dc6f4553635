package org.fidmap.mapping.pool;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.signal.Line;

/**
 * Decides in which cells one line has one decay term. A cell's own estimate gives the likelihood
 * ratio of "a term like the nearby ones" to "none". An Ising prior makes neighbours alike, and
 * belief propagation gives each cell its posterior odds. So weak evidence adds up over a region,
 * and a region whose evidence outweighs the length of its border overrules its surroundings. What
 * the nearby terms are like is estimated in turn from those odds.
 */
final class TermPooling {
  /** A cell with this z needs no help. */
  private static final double DECISIVE = 7;

  /** In a pool a cell counts for no more than this z, so that no single one decides. */
  private static final double HIGHEST_Z = 3.5;

  /** Far below zero an estimate speaks of another shape, and no more against the term. */
  private static final double LOWEST_Z = -2;

  /** A term varies by this share among the nearby cells that have it. */
  private static final double SPREAD = 0.3;

  /** The size of a term is taken as at most this many times its mean over the nearby cells. */
  private static final double SPARSEST = 2;

  /** The log odds against a term that is far larger than the nearby ones. */
  private static final double OUTLIER = 5;

  /** To differ from all neighbours takes the log odds of the test level, and these besides. */
  private static final double COHESION = 2;

  /** Up to this dispersion a term is smooth between borders. Beyond, ever more cells stray. */
  private static final double USUAL_DISPERSION = 1.2;

  /** The z of a cell whose term strays below the nearby ones. */
  private static final double SMALL_TERM = 1.5;

  /** The median absolute value of a standard normal, and how many values it takes to compare. */
  private static final double MEDIAN_DEVIATION = 0.6745;

  private static final int FEWEST_TRIPLES = 30;
  private static final int ROUNDS = 3;
  private static final int MOST_SWEEPS = 16;

  /** Propagation ends when no message changes by this share. */
  private static final double SETTLED = 0.05;

  private final Neighbourhood neighbourhood;
  private final float[] values;
  private final float[] sds;
  private final double threshold;

  /** The cells that have the line and are not decisive. */
  private final int[] open;

  /** Stouffer's z of the cells within the wide radius that have the line, and their number. */
  private final float[] pooled;

  private final float[] poolSizes;
  private final float[] logOdds;

  /**
   * Pools estimates of a term.
   *
   * @param sds zero where the cell lacks the line
   * @param threshold the z that the test level asks for
   */
  TermPooling(Neighbourhood neighbourhood, float[] values, float[] sds, double threshold) {
    this.neighbourhood = neighbourhood;
    this.values = values;
    this.sds = sds;
    this.threshold = threshold;
    open =
        IntStream.range(0, values.length)
            .filter(cell -> sds[cell] > 0 && !isDecisive(cell))
            .toArray();
    pooled = new float[open.length];
    poolSizes = new float[open.length];
    logOdds = new float[open.length];
    if (open.length == 0) {
      return;
    }
    double[] counts = neighbourhood.wideSums(cell -> sds[cell] > 0 ? 1 : 0);
    double[] sums =
        neighbourhood.wideSums(
            cell -> sds[cell] > 0 ? Math.max(-HIGHEST_Z, Math.min(HIGHEST_Z, z(cell))) : 0);
    for (int i = 0; i < open.length; i++) {
      poolSizes[i] = (float) counts[open[i]];
      pooled[i] =
          (float) (poolSizes[i] == 1 ? z(open[i]) : sums[open[i]] / Math.sqrt(poolSizes[i]));
    }
    int[] links = links();
    double rough = Math.max(0, 1 - USUAL_DISPERSION / dispersion());
    for (int round = 0; round < ROUNDS; round++) {
      propagate(ownOdds(rough), links);
    }
  }

  boolean has(int cell) {
    return isDecisive(cell) || (sds[cell] > 0 && logOdds[place(cell)] > 0);
  }

  /** The test that settled a cell which has the line. */
  Decision decision(int cell, int term, Line line) {
    if (isDecisive(cell)) {
      return new Decision(Decision.Step.FINAL_TEST, term, line, z(cell), threshold);
    }
    int i = place(cell);
    return followsPool(i)
        ? new Decision(Decision.Step.POOLED, term, line, pooled[i], threshold)
        : new Decision(Decision.Step.REGION, term, line, logOdds[i], 0);
  }

  /**
   * The probability that a cell has the term. The Ising prior makes a region sure of a class that
   * the data hardly show, so the cell is no surer than its pool.
   *
   * @param largest the term that would give the whole of the line's width
   */
  double probability(int cell, double largest) {
    if (isDecisive(cell)) {
      return 1;
    }
    int i = place(cell);
    double inRegion = ClassProbability.ofLogOdds(logOdds[i]);
    if (!followsPool(i)) {
      return inRegion;
    }
    double inPool =
        ClassProbability.ofTerm(pooled[i], sds[cell] / Math.sqrt(poolSizes[i]), largest);
    return logOdds[i] > 0 ? Math.min(inPool, inRegion) : Math.max(inPool, inRegion);
  }

  private boolean followsPool(int i) {
    return (logOdds[i] > 0) == (pooled[i] > threshold);
  }

  private int place(int cell) {
    return Arrays.binarySearch(open, cell);
  }

  private double z(int cell) {
    return values[cell] / sds[cell];
  }

  private boolean isDecisive(int cell) {
    return sds[cell] > 0 && z(cell) > DECISIVE;
  }

  /** For each face of each open cell, the place of the open cell beyond it; else negative. */
  private int[] links() {
    int faces = neighbourhood.faces();
    int[] links = new int[open.length * faces];
    for (int k = 0; k < links.length; k++) {
      links[k] = place(neighbourhood.beyond(open[k / faces], k % faces));
    }
    return links;
  }

  /**
   * How many times its variance an estimate scatters about the middle of two opposite neighbours,
   * and at least 1. In tissue, misfit and a rough field make that 2 or 3.
   */
  private double dispersion() {
    DoubleStream.Builder misses = DoubleStream.builder();
    for (int cell : open) {
      for (int face = 0; face < neighbourhood.faces(); face += 2) {
        int before = neighbourhood.beyond(cell, face);
        int after = neighbourhood.beyond(cell, face + 1);
        if (place(before) >= 0 && place(after) >= 0) {
          double sd = Math.hypot(2 * sds[cell], Math.hypot(sds[before], sds[after]));
          misses.add(Math.abs(values[before] + values[after] - 2 * values[cell]) / sd);
        }
      }
    }
    double[] all = misses.build().toArray();
    return all.length < FEWEST_TRIPLES
        ? 1
        : Math.max(1, Math.pow(Quantiles.of(all, 0.5) / MEDIAN_DEVIATION, 2));
  }

  /**
   * Each open cell's log likelihood ratio, with the nearby terms weighted by their last odds.
   *
   * @param rough the probability that a cell's term is small though the nearby ones are large
   */
  private double[] ownOdds(double rough) {
    double usualSd =
        Quantiles.of(Arrays.stream(open).mapToDouble(cell -> sds[cell]).toArray(), 0.5);
    double[] weights = new double[values.length];
    for (int cell = 0; cell < weights.length; cell++) {
      double sd = sds[cell] / usualSd;
      weights[cell] = sd > 0 ? 1 / (1 + sd * sd) : 0;
    }
    for (int i = 0; i < open.length; i++) {
      weights[open[i]] *= ClassProbability.ofLogOdds(Math.max(-OUTLIER, logOdds[i]));
    }
    double[] totals = neighbourhood.wideSums(cell -> weights[cell]);
    double[] sums =
        neighbourhood.wideSums(cell -> weights[cell] > 0 ? weights[cell] * values[cell] : 0);
    double[] squares =
        neighbourhood.wideSums(
            cell ->
                weights[cell] > 0
                    ? weights[cell] * (Math.pow(values[cell], 2) - Math.pow(sds[cell], 2))
                    : 0);
    double[] odds = new double[open.length];
    for (int i = 0; i < open.length; i++) {
      int cell = open[i];
      double sd = sds[cell];
      double mean = sums[cell] / totals[cell] / sd;
      // Over cells of which some lack the term, this ratio of moments is the size in the others.
      double size =
          Math.max(
              mean, Math.min(squares[cell] / totals[cell] / (sd * sd) / mean, SPARSEST * mean));
      // With this least term, a uniform pool takes it just where the pooled test does.
      double least = 2 * threshold / Math.sqrt(poolSizes[i]);
      double usual = mean > 0 ? Math.max(size, least) : least;
      double spread = SPREAD * usual;
      double variance = 1 + spread * spread;
      double z = Math.max(z(cell), LOWEST_Z);
      double like = (z * z - (z - usual) * (z - usual) / variance - Math.log(variance)) / 2;
      double small = Math.min(usual, SMALL_TERM);
      like =
          Math.log((1 - rough) * Math.exp(like) + rough * Math.exp(z * small - small * small / 2));
      odds[i] =
          Math.max(-DECISIVE * DECISIVE, z > usual ? Math.max(like, z * z / 2 - OUTLIER) : like);
    }
    return odds;
  }

  /** Messages are odds, not their logarithms, which spares the inner loop every exponential. */
  private void propagate(double[] ownOdds, int[] links) {
    int faces = neighbourhood.faces();
    double coupling = (threshold * threshold / 2 + COHESION) / faces;
    double[] alone = new double[open.length];
    for (int i = 0; i < open.length; i++) {
      // The wide pool's verdict stands in, at half strength, for a neighbour that lacks the line.
      double verdict = pooled[i] > threshold ? 1 : -1;
      double odds = ownOdds[i];
      for (int face = 0; face < faces; face++) {
        int other = neighbourhood.beyond(open[i], face);
        if (links[i * faces + face] < 0 && other >= 0) {
          odds += isDecisive(other) ? coupling : verdict * coupling / 2;
        }
      }
      alone[i] = Math.exp(odds);
    }
    float[] received = new float[links.length];
    Arrays.fill(received, 1);
    double bond = Math.exp(coupling);
    boolean moved = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
      moved = false;
      float[] before = received.clone();
      for (int i = 0; i < open.length; i++) {
        double belief = belief(alone, before, i, faces);
        for (int face = 0; face < faces; face++) {
          int other = links[i * faces + face];
          if (other >= 0) {
            double without = belief / before[i * faces + face];
            int back = other * faces + (face ^ 1);
            received[back] = (float) ((bond * without + 1) / (without + bond));
            moved |= Math.abs(received[back] - before[back]) > SETTLED * before[back];
          }
        }
      }
    }
    for (int i = 0; i < open.length; i++) {
      logOdds[i] = (float) Math.log(belief(alone, received, i, faces));
    }
  }

  private static double belief(double[] alone, float[] received, int i, int faces) {
    double belief = alone[i];
    for (int face = 0; face < faces; face++) {
      belief *= received[i * faces + face];
    }
    return belief;
  }
}
