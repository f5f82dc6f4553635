package org.fidmap.estimate.tied;

import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Cholesky;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.signal.Line;

/** The normal equations of the untied lines, carried over to the variables by the chain rule. */
final class TiedEquations {
  /**
   * A line of no amplitude says nothing of its frequency or width. Knowing each variable to this
   * many of its scales keeps their sd finite, and changes no other.
   */
  private static final double VAGUE = 30;

  final Slopes slopes;

  /** The variables that move some line, in the order of the rows. */
  final int[] variables;

  final double[][] matrix;
  final double[] gradient;
  private final int[] rows;
  private final TiedState state;

  /** The equations of a state whose lines the fit holds, with amplitudes that are not zero. */
  TiedEquations(TiedState state, JointFit fit, List<Line> lines) {
    this.state = state;
    slopes = new Slopes(state, 1 / fit.axis().duration());
    rows = new int[state.model().variables()];
    Arrays.fill(rows, -1);
    int[] used = new int[rows.length];
    int size = 0;
    int[] source = new int[slopes.count];
    int[] target = new int[slopes.count];
    double[] weight = new double[slopes.count];
    JointFit.Equations untied = fit.equations();
    for (int e = 0; e < slopes.count; e++) {
      if (rows[slopes.variable[e]] < 0) {
        used[size] = slopes.variable[e];
        rows[slopes.variable[e]] = size++;
      }
      target[e] = rows[slopes.variable[e]];
      source[e] = untied.row(slopes.line[e], slopes.parameter[e]);
      weight[e] = slopes.slope[e] / untied.unit(lines.get(slopes.line[e]), slopes.parameter[e]);
    }
    variables = Arrays.copyOf(used, size);
    matrix = new double[size][size];
    gradient = new double[size];
    for (int e = 0; e < slopes.count; e++) {
      gradient[target[e]] += weight[e] * untied.gradient()[source[e]];
      double[] from = untied.matrix()[source[e]];
      double[] to = matrix[target[e]];
      for (int f = 0; f < slopes.count; f++) {
        to[target[f]] += weight[e] * weight[f] * from[source[f]];
      }
    }
  }

  int size() {
    return variables.length;
  }

  /** What the data know of a variable when all others are held: one over its variance. */
  double precision(int variable, double noiseVariance) {
    int row = rows[variable];
    return row < 0 ? 0 : 2 * matrix[row][row] / noiseVariance;
  }

  /** Adds the knowledge that each variable lies within this many of its scales of its value. */
  void stiffen(double scales, double noiseVariance) {
    for (int row = 0; row < size(); row++) {
      double reach = scales * slopes.scale[variables[row]];
      matrix[row][row] += noiseVariance / 2 / (reach * reach);
    }
  }

  /**
   * Each variable as one Newton step would estimate it, free of its bounds. For a held variable its
   * z is the score test, and for the others Wald's.
   *
   * @param held by variable: those that stay as they are while another is estimated
   */
  TermEvidence[] evidence(boolean[] held, List<Integer> asked, double noiseVariance) {
    boolean[] heldRows = new boolean[size()];
    for (int row = 0; row < size(); row++) {
      heldRows[row] = held[variables[row]];
    }
    Cholesky cholesky = factor(heldRows, noiseVariance);
    double[] whitenedGradient = gradient.clone();
    cholesky.forward(whitenedGradient);
    TermEvidence[] evidence = new TermEvidence[asked.size()];
    Arrays.fill(evidence, TermEvidence.NONE);
    for (int a = 0; a < evidence.length; a++) {
      int row = rows[asked.get(a)];
      if (row < 0) {
        continue;
      }
      double[] probe = heldRows[row] ? matrix[row].clone() : new double[size()];
      probe[row] = 1;
      cholesky.forward(probe);
      double length = Cholesky.dot(probe, probe, size());
      double along = Cholesky.dot(probe, whitenedGradient, size());
      double spread = heldRows[row] ? 1 / (matrix[row][row] - length) : length;
      double step = heldRows[row] ? (gradient[row] - along) * spread : along;
      if (spread > 0 && Double.isFinite(spread)) {
        evidence[a] =
            new TermEvidence(
                state.value(asked.get(a)) + step, Math.sqrt(spread * noiseVariance / 2));
      }
    }
    return evidence;
  }

  /** The Cramér-Rao bound of the variables, carried back to the parameters of the lines. */
  Covariance covariance(List<Line> lines, double noiseVariance) {
    double[][] inverse = factor(new boolean[size()], noiseVariance).inverse();
    int[] offsets = new int[lines.size() + 1];
    for (int j = 0; j < lines.size(); j++) {
      offsets[j + 1] = offsets[j] + lines.get(j).parameterCount();
    }
    double[][] spread = new double[offsets[lines.size()]][offsets[lines.size()]];
    for (int e = 0; e < slopes.count; e++) {
      double[] from = inverse[rows[slopes.variable[e]]];
      double[] to = spread[offsets[slopes.line[e]] + slopes.parameter[e]];
      double weight = slopes.slope[e] * noiseVariance / 2;
      for (int f = 0; f < slopes.count; f++) {
        to[offsets[slopes.line[f]] + slopes.parameter[f]] +=
            weight * slopes.slope[f] * from[rows[slopes.variable[f]]];
      }
    }
    return new Covariance(lines, spread);
  }

  private Cholesky factor(boolean[] held, double noiseVariance) {
    stiffen(VAGUE, noiseVariance);
    Cholesky cholesky = new Cholesky();
    for (double ridge = 1e-12; !cholesky.factor(matrix, size(), ridge, held); ridge *= 100) {
      if (ridge > 1) {
        throw new ArithmeticException("the Fisher information is singular");
      }
    }
    return cholesky;
  }
}
