package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Cholesky;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Decision.Step;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * SURE-IR and, with damped atoms, D-SURE. Both minimise Σ log(|z|² + ε) + λ‖y − A(θ)z‖² over the
 * amplitudes z and the atoms' frequencies and rates θ, by iterative reweighting: the logarithm is
 * replaced by its tangent, z is solved for, θ moves downhill off the grid, λ follows the residual,
 * ε shrinks, and atoms that vanish are dropped.
 *
 * <p>A lone atom that takes the energy E survives if E ≥ 4/λ. So λ = 4/(Tσ²) keeps the atoms above
 * T noise variances. With ε in noise variances too, the data's scale does not matter.
 */
final class SparseEstimator {
  private static final int MOST_ITERATIONS = 40;
  private static final double EPSILON_SHRINKAGE = 0.25;
  private static final double SETTLED = 0.02;

  /** In units of 1/λ. No atom comes back from below 1. */
  private static final double VANISHED = 0.05;

  /** Atoms this alike stand for one, and would only creep towards each other. */
  private static final double SAME_ATOM = 0.95;

  private final Cholesky cholesky = new Cholesky();
  private final double threshold;
  private final double noiseFloor;
  private final int mostAtoms;
  private final Band gap;

  /** The atoms, strongest first, with what they leave and the last λ. */
  record Solution(List<Atom> atoms, Fid residual, double lambda) {
    /** An atom as a line. The reweighting sustains it if λ|z|² is above 1. */
    TestedLine candidate(Atom atom) {
      Line line = atom.toLine(residual.axis());
      Step step = atom.damped() ? Step.D_SURE : Step.SURE_IR;
      return TestedLine.of(line).with(new Decision(step, 0, line, lambda * atom.energy(), 1));
    }

    List<TestedLine> candidates() {
      return atoms.stream().map(this::candidate).toList();
    }
  }

  /**
   * An estimator that keeps atoms above a threshold, in noise variances.
   *
   * @param noiseFloor the least noise variance to believe
   * @param gap frequencies where no atom is started
   */
  SparseEstimator(double threshold, double noiseFloor, int mostAtoms, Band gap) {
    this.threshold = threshold;
    this.noiseFloor = noiseFloor;
    this.mostAtoms = mostAtoms;
    this.gap = gap;
  }

  /** Sinusoids, started from the spectrum's peaks and then up to so often from the residual's. */
  Solution sureIr(Fid data, int rounds) {
    return estimate(data, List.of(), false, rounds);
  }

  /** Damped atoms, beside some known ones that are fitted with them and keep their kind. */
  Solution dSure(Fid data, List<Atom> known, int rounds) {
    return estimate(data, known, true, rounds);
  }

  private Solution estimate(Fid data, List<Atom> known, boolean damped, int rounds) {
    Dictionary start = new Dictionary(data, known, new double[known.size()], cholesky);
    Solution best = solution(start.atoms(), start.residual());
    for (int round = 0; round < rounds; round++) {
      // What sinusoids leave of a decaying line is misfit, not peaks that wait for an atom.
      double variance =
          damped || round == 0 ? backgroundVariance(best.residual()) : variance(best.residual());
      int room = mostAtoms - best.atoms().size();
      List<Atom> present = best.atoms();
      // A seed beside an atom would only start a cluster, which grows without end without noise.
      List<Atom> seeds =
          AtomStarts.of(
              best.residual(),
              damped,
              0.8 * threshold * variance,
              gap,
              seed -> !AtomClusters.wouldJoin(seed, present, data.points()));
      List<Atom> atoms = new ArrayList<>(present);
      if (!atoms.addAll(seeds.subList(0, Math.max(0, Math.min(room, seeds.size()))))) {
        break;
      }
      Solution next = reweight(data, atoms, variance);
      double gain = best.residual().energy() - next.residual().energy();
      if (!(gain > threshold / 2 * variance(next.residual()))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Solution reweight(Fid data, List<Atom> start, double firstVariance) {
    List<Atom> atoms = start;
    Fid residual = data;
    double variance = firstVariance;
    double epsilon = 1;
    double damping = 1e-4;
    for (int iteration = 0; iteration < MOST_ITERATIONS && !atoms.isEmpty(); iteration++) {
      double lambda = lambda(variance);
      double[] penalties = new double[atoms.size()];
      for (int j = 0; j < penalties.length; j++) {
        penalties[j] = 1 / (lambda * (atoms.get(j).energy() + epsilon * variance));
      }
      Dictionary before = new Dictionary(data, atoms, penalties, cholesky);
      Dictionary after = before.stepped(damping);
      while (!(after.surrogate() <= before.surrogate()) && damping < 10) {
        damping = Math.max(1e-3, 10 * damping);
        after = before.stepped(damping);
      }
      after = after.surrogate() <= before.surrogate() ? after : before;
      damping = Math.max(1e-8, damping / 10);
      List<Atom> kept = survivors(after.atoms(), VANISHED / lambda, data.points());
      boolean settled =
          lambda * (before.surrogate() - after.surrogate()) < SETTLED && sameSizes(atoms, kept);
      atoms = kept;
      residual = after.residual();
      variance = variance(residual);
      epsilon *= EPSILON_SHRINKAGE;
      if (settled && epsilon < SETTLED) {
        break;
      }
    }
    return solution(atoms, atoms.isEmpty() ? data : residual);
  }

  private Solution solution(List<Atom> atoms, Fid residual) {
    double lambda = lambda(variance(residual));
    List<Atom> sustained = atoms.stream().filter(atom -> lambda * atom.energy() > 1).toList();
    return new Solution(sustained, residual, lambda);
  }

  private double lambda(double variance) {
    return 4 / (threshold * variance);
  }

  /** Damped atoms are kept apart, so that a line of higher order shows in the residual. */
  private static List<Atom> survivors(List<Atom> atoms, double least, int points) {
    List<Atom> kept = new ArrayList<>();
    List<Atom> sorted = new ArrayList<>(atoms);
    sorted.sort(Comparator.comparingDouble(Atom::energy).reversed());
    for (Atom atom : sorted) {
      boolean needed = atom.energy() > least;
      for (int k = 0; k < kept.size() && needed; k++) {
        boolean damped = atom.damped() || kept.get(k).damped();
        if (damped
            ? AtomClusters.joins(atom, kept.get(k), points)
            : kept.get(k).coherence(atom, points) > SAME_ATOM) {
          needed = false;
          kept.set(k, atom.damped() && !kept.get(k).damped() ? atom : kept.get(k));
        }
      }
      if (needed) {
        kept.add(atom);
      }
    }
    return kept;
  }

  private static boolean sameSizes(List<Atom> before, List<Atom> after) {
    boolean same = before.size() == after.size();
    for (int j = 0; j < after.size() && same; j++) {
      same = Math.abs(after.get(j).energy() / before.get(j).energy() - 1) < SETTLED;
    }
    return same;
  }

  private double variance(Fid residual) {
    return Math.max(noiseFloor, residual.energy() / residual.points());
  }

  /** What would be left if the peaks were fitted: the median periodogram, scaled to a mean. */
  private double backgroundVariance(Fid residual) {
    double[] power = SpectrumTest.periodogram(residual);
    Arrays.sort(power);
    return Math.max(
        noiseFloor, Math.min(variance(residual), power[power.length / 2] / Math.log(2)));
  }
}
