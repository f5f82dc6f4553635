package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fidmap.estimate.Cholesky;
import org.fidmap.scan.Grid;

/**
 * β and γ as fields over space and frames. One voxel tells the two apart poorly, and that is most
 * of an amplitude's error. A Gaussian process over the nearest cells gives each cell a prior, from
 * their likelihoods and not its own. β is rough, since it changes from tissue to tissue; γ is
 * smooth, like the field that causes it. A neighbour that clearly differs lies beyond an edge, and
 * is left out.
 */
final class DecayField {
  /** Farther cells change a prior by little. */
  private static final int NEIGHBOURS = 24;

  /** The distances over which β and γ stay alike, in voxels. */
  private static final double BETA_LENGTH = 4;

  private static final double GAMMA_LENGTH = 6;

  /**
   * The sds to choose from: of β in 1/s at 3 T, and of γ as a share of its local mean. A smoother β
   * predicts slightly better on the whole, but shows only half of a small region's step.
   */
  private static final double[] BETA_SDS = {2.7, 5, 10};

  private static final double[] GAMMA_SDS = {0.3, 0.6, 1.2};

  /** The share of γ that belongs to a voxel alone, and the sd of its local mean as a share. */
  private static final double GAMMA_NUGGET = 0.03;

  private static final double GAMMA_LEVEL = 0.5;

  /** γ varies as if it were at least this share of the scan's mean, and this large at 3 T. */
  private static final double LEAST_GAMMA_SHARE = 0.2;

  private static final double LEAST_GAMMA = 10;

  /** Two cells of one region differ by more than this χ² once in a thousand times. */
  private static final double EDGE = 13.8;

  /** Where γ has a step, its sd as a share, and twice the log odds that it takes to believe so. */
  private static final double ABRUPT_SD = 0.7;

  private static final double ABRUPT_ODDS = 3;

  /** How many cells choose the sds, by how well their neighbours predict them. */
  private static final int JUDGES = 96;

  private final IntFunction<Optional<DecayPrior>> likelihoods;
  private final IntToDoubleFunction waterGammas;
  private final DecayPrior scan;
  private final double field;
  private final int[] sizes;
  private final double[] steps;
  private final List<int[]> offsets = new ArrayList<>();
  private final double[][] betaCorrelation;
  private final double[][] gammaCorrelation;
  private final Spread spread;

  /** The sds of the process. Where γ is {@code abrupt}, it is as rough as β. */
  private record Spread(double beta, double gamma, boolean abrupt) {}

  /** A prior, and twice the negative log likelihood of the neighbours that gave it. */
  private record Prediction(DecayPrior prior, double surprise) {}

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
    sizes = new int[] {grid.nx(), grid.ny(), grid.nz(), frames};
    steps = steps(grid);
    findOffsets();
    betaCorrelation = new double[offsets.size()][offsets.size()];
    gammaCorrelation = new double[offsets.size()][offsets.size()];
    for (int a = 0; a < offsets.size(); a++) {
      for (int b = 0; b < offsets.size(); b++) {
        double distance = distance(offsets.get(a), offsets.get(b));
        double r = Math.sqrt(5) * distance / GAMMA_LENGTH;
        // Matérn's correlations of order 1/2 and 5/2.
        betaCorrelation[a][b] = Math.exp(-distance / BETA_LENGTH);
        gammaCorrelation[a][b] = (1 + r + r * r / 3) * Math.exp(-r);
      }
    }
    spread = bestSpread();
  }

  /** What a cell's neighbours say of its β and γ. */
  DecayPrior prior(int cell) {
    return predict(cell, spread, true);
  }

  private Spread bestSpread() {
    int[] known =
        IntStream.range(0, sizes[0] * sizes[1] * sizes[2] * sizes[3])
            .filter(cell -> likelihoods.apply(cell).isPresent())
            .toArray();
    Spread best = new Spread(BETA_SDS[0] * field, GAMMA_SDS[0], false);
    double least = Double.POSITIVE_INFINITY;
    for (double beta : BETA_SDS) {
      for (double gamma : GAMMA_SDS) {
        Spread trial = new Spread(beta * field, gamma, false);
        double surprise = 0;
        for (int i = 0; i < known.length; i += (known.length / JUDGES) | 1) {
          DecayPrior miss =
              likelihoods.apply(known[i]).orElseThrow().minus(predict(known[i], trial, false));
          surprise += Math.min(EDGE, miss.chiSquare()) + Math.log(miss.determinant());
        }
        best = surprise < least ? trial : best;
        least = Math.min(least, surprise);
      }
    }
    return best;
  }

  private DecayPrior predict(int cell, Spread sds, boolean keepsEdges) {
    Optional<DecayPrior> own = likelihoods.apply(cell);
    List<DecayPrior> near = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    DecayPrior local = own.map(each -> scan.times(each, 1)).orElse(scan);
    for (int place = 1; place < offsets.size(); place++) {
      int other = neighbour(cell, offsets.get(place));
      Optional<DecayPrior> likelihood = other < 0 ? Optional.empty() : likelihoods.apply(other);
      if (likelihood.isPresent()
          && !(keepsEdges && own.isPresent() && differ(own.get(), likelihood.get(), place, sds))) {
        near.add(likelihood.get());
        places.add(place);
        local = local.times(likelihood.get(), 1);
      }
    }
    if (near.size() < 2) {
      return own.isPresent() && own.get().minus(scan).chiSquare() > EDGE
          ? DecayPrior.vague(field)
          : scan;
    }
    places.add(0);
    double[] water = waterSteps(cell, places);
    Prediction smooth = krige(near, places, water, local, sds);
    if (!keepsEdges) {
      return smooth.prior();
    }
    Prediction abrupt = krige(near, places, water, local, new Spread(sds.beta, ABRUPT_SD, true));
    return abrupt.surprise() + ABRUPT_ODDS < smooth.surprise() ? abrupt.prior() : smooth.prior();
  }

  /** The water's γ at each place, less that of the cell itself; 0 where either is unknown. */
  private double[] waterSteps(int cell, List<Integer> places) {
    double own = waterGammas.applyAsDouble(cell);
    double[] steps = new double[places.size()];
    for (int a = 0; a < steps.length && !Double.isNaN(own); a++) {
      double step = waterGammas.applyAsDouble(neighbour(cell, offsets.get(places.get(a)))) - own;
      steps[a] = Double.isNaN(step) ? 0 : step;
    }
    return steps;
  }

  private boolean differ(DecayPrior own, DecayPrior other, int place, Spread sds) {
    double size = gammaSize(scan.times(own, 1).gamma());
    return own.minus(other)
            .widened(
                2 * sds.beta * sds.beta * (1 - betaCorrelation[0][place]),
                2
                    * size
                    * size
                    * (sds.gamma * sds.gamma * (1 - gammaCorrelation[0][place])
                        + GAMMA_NUGGET * GAMMA_NUGGET))
            .chiSquare()
        > EDGE;
  }

  /** The last of the places is the cell's own. */
  private Prediction krige(
      List<DecayPrior> near, List<Integer> places, double[] water, DecayPrior local, Spread sds) {
    int known = 2 * near.size();
    double gammaVariance =
        Math.pow(gammaSize(sds.abrupt ? Math.max(local.gamma(), scan.gamma()) : local.gamma()), 2);
    double[][] alike = sds.abrupt ? betaCorrelation : gammaCorrelation;
    double[][] covariance = new double[known + 2][known + 2];
    double[] misses = new double[known];
    for (int a = 0; a < places.size(); a++) {
      for (int b = 0; b <= a; b++) {
        covariance[2 * a][2 * b] =
            scan.betaVariance()
                + sds.beta * sds.beta * betaCorrelation[places.get(a)][places.get(b)];
        covariance[2 * a + 1][2 * b + 1] =
            gammaVariance
                    * (GAMMA_LEVEL * GAMMA_LEVEL
                        + sds.gamma * sds.gamma * alike[places.get(a)][places.get(b)]
                        + (a == b ? GAMMA_NUGGET * GAMMA_NUGGET : 0))
                + water[a] * water[b];
      }
      if (a < near.size()) {
        DecayPrior seen = near.get(a);
        covariance[2 * a][2 * a] += seen.betaVariance();
        covariance[2 * a + 1][2 * a + 1] += seen.gammaVariance();
        covariance[2 * a + 1][2 * a] += seen.cross();
        misses[2 * a] = seen.beta() - local.beta();
        misses[2 * a + 1] = seen.gamma() - local.gamma();
      }
    }
    Cholesky cholesky = new Cholesky();
    if (!cholesky.factor(covariance, known, 0, new boolean[known])) {
      return new Prediction(scan, Double.POSITIVE_INFINITY);
    }
    double[] beta = covariance[known];
    double[] gamma = covariance[known + 1];
    cholesky.forward(misses);
    cholesky.forward(beta);
    cholesky.forward(gamma);
    DecayPrior prior =
        new DecayPrior(
            local.beta() + Cholesky.dot(beta, misses, known),
            local.gamma() + Cholesky.dot(gamma, misses, known),
            beta[known] - Cholesky.dot(beta, beta, known),
            gamma[known + 1] - Cholesky.dot(gamma, gamma, known),
            -Cholesky.dot(beta, gamma, known));
    return new Prediction(prior, Cholesky.dot(misses, misses, known) + cholesky.logDeterminant());
  }

  private double gammaSize(double gamma) {
    return Math.max(gamma, Math.max(LEAST_GAMMA_SHARE * scan.gamma(), LEAST_GAMMA * field * field));
  }

  /** The cell at an offset, or −1 beyond the grid. */
  private int neighbour(int cell, int[] offset) {
    int found = 0;
    for (int axis = 0, stride = 1; axis < sizes.length; stride *= sizes[axis++]) {
      int place = cell / stride % sizes[axis] + offset[axis];
      if (place < 0 || place >= sizes[axis]) {
        return -1;
      }
      found += place * stride;
    }
    return found;
  }

  /** The cell itself, and then the nearest others with all that are equally near. */
  private void findOffsets() {
    int axes = (int) IntStream.of(sizes).filter(size -> size > 1).count();
    int reach = axes < 2 ? NEIGHBOURS / 2 : axes == 2 ? 4 : 2;
    int[] reaches = IntStream.of(sizes).map(size -> Math.min(reach, size - 1)).toArray();
    for (int x = -reaches[0]; x <= reaches[0]; x++) {
      for (int y = -reaches[1]; y <= reaches[1]; y++) {
        for (int z = -reaches[2]; z <= reaches[2]; z++) {
          for (int frame = -reaches[3]; frame <= reaches[3]; frame++) {
            offsets.add(new int[] {x, y, z, frame});
          }
        }
      }
    }
    int[] centre = new int[sizes.length];
    offsets.sort(Comparator.comparingDouble(offset -> distance(offset, centre)));
    double farthest = distance(offsets.get(Math.min(NEIGHBOURS, offsets.size() - 1)), centre);
    offsets.removeIf(offset -> distance(offset, centre) > farthest + 1e-9);
  }

  private double distance(int[] a, int[] b) {
    double sum = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      sum += Math.pow((a[axis] - b[axis]) * steps[axis], 2);
    }
    return Math.sqrt(sum);
  }

  /** The distance between neighbours along each axis, where the shortest is 1, as is a frame. */
  private double[] steps(Grid grid) {
    double shortest =
        IntStream.range(0, 3)
            .filter(axis -> sizes[axis] > 1)
            .mapToDouble(grid.affine()::voxelSize)
            .min()
            .orElse(1);
    return IntStream.range(0, sizes.length)
        .mapToDouble(
            axis -> axis < 3 && shortest > 0 ? grid.affine().voxelSize(axis) / shortest : 1)
        .toArray();
  }
}
