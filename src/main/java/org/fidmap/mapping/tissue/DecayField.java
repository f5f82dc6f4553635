package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fidmap.mapping.tissue.Kriging.Prediction;
import org.fidmap.scan.Grid;

/**
 * β and γ as fields over space and frames. One voxel tells the two apart poorly, and that is most
 * of an amplitude's error. So the likelihoods of the nearest cells give each cell a prior. Around a
 * cell the tissue may be uniform, have an edge, or vary throughout. Each case is a Gaussian
 * process, and counts as far as it explains the cells. A neighbour that clearly differs is left
 * out.
 */
final class DecayField {
  /** The distances over which β and γ stay alike, in voxels. */
  private static final double BETA_LENGTH = 4;

  private static final double GAMMA_LENGTH = 6;

  /** The sd of β within one tissue, and of its step between two; in 1/s at 3 T. */
  private static final double UNIFORM_BETA_SD = 0.8;

  private static final double BETA_STEP_SD = 5;

  /** The sd of a step in γ, as a share of it. */
  private static final double GAMMA_STEP_SD = 0.7;

  /** The prior probabilities of the cases. In the last but one, the cell alone differs. */
  private static final double UNIFORM = 0.4;

  private static final double BETA_EDGE = 0.3;
  private static final double GAMMA_EDGE = 0.05;
  private static final double LONE = 0.01;
  private static final double VARYING = 0.24;

  /** The sds that a scan chooses from: of a varying β in 1/s at 3 T, and of γ as a share of it. */
  private static final double[] BETA_SDS = {2.7, 5, 10};

  private static final double[] GAMMA_SDS = {0.3, 0.6, 1.2};

  /** The share of γ that belongs to a voxel alone, and the sd of its local mean as a share. */
  private static final double GAMMA_NUGGET = 0.03;

  private static final double GAMMA_LEVEL = 0.5;

  /** γ varies as if it were at least this share of the scan's mean, and this large at 3 T. */
  private static final double LEAST_GAMMA_SHARE = 0.2;

  private static final double LEAST_GAMMA = 10;

  /** Two cells of one region differ by more than this χ² once in a thousand times. */
  private static final double OUTLYING = 13.8;

  /** How many cells choose the sds, by how well their neighbours predict them. */
  private static final int JUDGES = 96;

  private final IntFunction<Optional<DecayPrior>> likelihoods;
  private final IntToDoubleFunction waterGammas;
  private final DecayPrior scan;
  private final double field;
  private final KrigingWindow window;
  private final List<BitSet> edges;
  private final double[][] betaCorrelation;
  private final double[][] gammaCorrelation;
  private final Spread spread;

  /** The sds of the process: of β in 1/s, and of γ as a share. */
  private record Spread(double beta, double gamma) {}

  /**
   * The field that the cells' likelihoods give.
   *
   * @param waterGammas each cell's γ in a water reference, or NaN. Where the water's changes from
   *     cell to cell, the metabolites' may change with it
   * @param scan how β and γ are spread over the whole scan
   * @param field in units of 3 T
   */
  DecayField(
      Grid grid,
      int frames,
      IntFunction<Optional<DecayPrior>> likelihoods,
      IntToDoubleFunction waterGammas,
      DecayPrior scan,
      double field) {
    this.likelihoods = likelihoods;
    this.waterGammas = waterGammas;
    this.scan = scan;
    this.field = field;
    window = new KrigingWindow(grid, frames);
    edges = window.edges();
    // Matérn's correlations of order 1/2 and 5/2: γ is smooth, like the B0 field that causes it.
    betaCorrelation = window.table(distance -> Math.exp(-distance / BETA_LENGTH));
    gammaCorrelation =
        window.table(
            distance -> {
              double r = Math.sqrt(5) * distance / GAMMA_LENGTH;
              return (1 + r + r * r / 3) * Math.exp(-r);
            });
    spread = bestSpread();
  }

  /** What a cell's neighbours say of its β and γ. */
  DecayPrior prior(int cell) {
    Optional<DecayPrior> own = likelihoods.apply(cell);
    Neighbours near = new Neighbours(cell, own);
    Optional<Kriging> varying = near.krige(spread);
    Optional<Kriging> uniform = near.krige(new Spread(UNIFORM_BETA_SD * field, spread.gamma));
    if (varying.isEmpty() || uniform.isEmpty()) {
      return own.isPresent() && own.get().minus(scan).chiSquare() > OUTLYING
          ? DecayPrior.vague(field)
          : scan;
    }
    Prediction plain = uniform.get().plain();
    double betaStep = BETA_STEP_SD * Math.sqrt(field);
    double gammaStep = GAMMA_STEP_SD * gammaSize(Math.max(near.mean.gamma(), scan.gamma()));
    DecayPrior lone = plain.prior().widened(betaStep * betaStep, gammaStep * gammaStep);
    List<Prediction> cases = new ArrayList<>();
    cases.add(plain.weighted(UNIFORM));
    cases.add(varying.get().plain().weighted(VARYING));
    cases.add(new Prediction(lone, plain.deviance()).weighted(LONE));
    boolean[] beyond = new boolean[near.seen.size()];
    for (BitSet edge : edges) {
      for (int a = 0; a < beyond.length; a++) {
        beyond[a] = edge.get(near.places[a]);
      }
      Kriging sides = uniform.get();
      cases.add(sides.withStep(beyond, Kriging.BETA, betaStep).weighted(BETA_EDGE / edges.size()));
      cases.add(
          sides.withStep(beyond, Kriging.GAMMA, gammaStep).weighted(GAMMA_EDGE / edges.size()));
    }
    return Prediction.average(cases, own);
  }

  private Spread bestSpread() {
    int[] known =
        IntStream.range(0, window.cells())
            .filter(cell -> likelihoods.apply(cell).isPresent())
            .toArray();
    Spread best = new Spread(BETA_SDS[0] * field, GAMMA_SDS[0]);
    double least = Double.POSITIVE_INFINITY;
    for (double beta : BETA_SDS) {
      for (double gamma : GAMMA_SDS) {
        Spread trial = new Spread(beta * field, gamma);
        double deviance = 0;
        for (int i = 0; i < known.length; i += (known.length / JUDGES) | 1) {
          Optional<Kriging> kriging = new Neighbours(known[i], Optional.empty()).krige(trial);
          DecayPrior prior = kriging.map(each -> each.plain().prior()).orElse(scan);
          DecayPrior miss = likelihoods.apply(known[i]).orElseThrow().minus(prior);
          deviance += Math.min(OUTLYING, miss.chiSquare()) + Math.log(miss.determinant());
        }
        best = deviance < least ? trial : best;
        least = Math.min(least, deviance);
      }
    }
    return best;
  }

  private boolean differ(DecayPrior own, DecayPrior other, int place) {
    double size = gammaSize(scan.times(own, 1).gamma());
    double gammaShare =
        spread.gamma * spread.gamma * (1 - gammaCorrelation[0][place])
            + GAMMA_NUGGET * GAMMA_NUGGET;
    double betaVariance = spread.beta * spread.beta * (1 - betaCorrelation[0][place]);
    return own.minus(other).widened(2 * betaVariance, 2 * size * size * gammaShare).chiSquare()
        > OUTLYING;
  }

  private double gammaSize(double gamma) {
    return Math.max(gamma, Math.max(LEAST_GAMMA_SHARE * scan.gamma(), LEAST_GAMMA * field * field));
  }

  /** The cells around one that have a likelihood, less those that clearly differ from its own. */
  private final class Neighbours {
    final List<DecayPrior> seen = new ArrayList<>();
    final DecayPrior mean;

    /** Those of the neighbours, and then the cell's. */
    final int[] places;

    /** The water's γ at each place, less that of the cell; 0 where either is unknown. */
    final double[] water;

    Neighbours(int cell, Optional<DecayPrior> own) {
      int[] found = new int[window.places()];
      DecayPrior product = own.map(each -> scan.times(each, 1)).orElse(scan);
      for (int place = 1; place < window.places(); place++) {
        int other = window.neighbour(cell, place);
        Optional<DecayPrior> likelihood = other < 0 ? Optional.empty() : likelihoods.apply(other);
        if (likelihood.isPresent()
            && !(own.isPresent() && differ(own.get(), likelihood.get(), place))) {
          found[seen.size()] = place;
          seen.add(likelihood.get());
          product = product.times(likelihood.get(), 1);
        }
      }
      mean = product;
      places = Arrays.copyOf(found, seen.size() + 1);
      water = new double[places.length];
      double here = waterGammas.applyAsDouble(cell);
      for (int a = 0; a < places.length && !Double.isNaN(here); a++) {
        double step = waterGammas.applyAsDouble(window.neighbour(cell, places[a])) - here;
        water[a] = Double.isNaN(step) ? 0 : step;
      }
    }

    /** Absent where there are too few. */
    Optional<Kriging> krige(Spread sds) {
      double gammaVariance = Math.pow(gammaSize(mean.gamma()), 2);
      double[][] covariance = new double[2 * places.length][2 * places.length];
      for (int a = 0; a < places.length; a++) {
        for (int b = 0; b <= a; b++) {
          covariance[2 * a][2 * b] =
              scan.betaVariance() + sds.beta * sds.beta * betaCorrelation[places[a]][places[b]];
          double share =
              GAMMA_LEVEL * GAMMA_LEVEL
                  + sds.gamma * sds.gamma * gammaCorrelation[places[a]][places[b]]
                  + (a == b ? GAMMA_NUGGET * GAMMA_NUGGET : 0);
          covariance[2 * a + 1][2 * b + 1] = gammaVariance * share + water[a] * water[b];
        }
      }
      return seen.size() < 2 ? Optional.empty() : Kriging.of(seen, mean, covariance);
    }
  }
}
