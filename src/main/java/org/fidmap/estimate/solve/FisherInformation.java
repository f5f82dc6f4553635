package org.fidmap.estimate.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.signal.Line;

/**
 * What the Fisher information of a fit says, priors included: the Cramér-Rao covariance, and tests
 * of variables. Tests hold the variables that lie on a bound; the covariance does not.
 *
 * <p>All of it comes from the sweep operator (Goodnight, 1979). Once the rows of some variables are
 * swept, they hold minus those variables' covariance and their Newton step, and the other rows hold
 * the information and the score that are left when those variables are free.
 */
public final class FisherInformation {
  /**
   * A component of no amplitude says nothing of its frequency or width. Knowing each variable to
   * this many of its scales keeps their sd finite, and changes no other.
   */
  private static final double VAGUE = 100;

  /** Rounding leaves no less than this share of a variable's own information. */
  private static final double LEAST_PIVOT = 1e-13;

  /** The share by which gains raise the diagonal, so that equal lines still have one. */
  private static final double GAIN_RIDGE = 1e-6;

  private final Model model;
  private final Slopes slopes;

  /** The lower triangle, with the gradient as the last row. */
  private final double[][] information;

  /** The same, swept on the fitted variables that lie on no bound. */
  private final double[][] tests;

  private final boolean[] swept;

  /** The noise variance of a real sample. */
  private final double variance;

  private double logDeterminant;
  private double[][] inverse;

  FisherInformation(NormalEquations equations, Model model, double noiseVariance) {
    this.model = model;
    slopes = equations.slopes;
    variance = noiseVariance / 2;
    int rows = slopes.rows();
    information = new double[rows + 1][];
    for (int row = 0; row < rows; row++) {
      information[row] = Arrays.copyOf(equations.matrix[row], row + 1);
      double reach = VAGUE * equations.scale[row];
      information[row][row] += variance / (reach * reach);
    }
    information[rows] = Arrays.copyOf(equations.gradient, rows + 1);
    swept = new boolean[rows];
    boolean anyOnBound = false;
    for (int row = 0; row < slopes.fitted(); row++) {
      swept[row] = information[row][row] > 0 && !isOnBound(slopes.variableOf(row));
      anyOnBound |= !swept[row];
    }
    tests = sweptOn(row -> swept[row]);
    inverse = anyOnBound ? new double[0][] : tests;
  }

  /**
   * A variable as one Newton step would estimate it, free of its bounds. If it is held, its z is
   * the score test: its derivative, with the fitted ones projected out, correlated with the
   * residual. If it is fitted, its z is Wald's.
   */
  public TermEvidence test(int variable) {
    return test(List.of(variable), 1);
  }

  /** The same for term k of a group, in the model of order k. */
  public TermEvidence term(int group, int k) {
    List<Integer> variables = model.group(group).variables();
    return k > variables.size()
        ? TermEvidence.NONE
        : test(variables.subList(0, Math.max(k, model.group(group).order())), k);
  }

  /** The same for the group of a component, in the unit of that component's decay term k. */
  public TermEvidence decayTerm(int j, int k) {
    int group = model.component(j).group();
    TermEvidence evidence = term(group, k);
    double slope = 0;
    for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
      if (slopes.parameter(e) == Line.FREQUENCY + k
          && slopes.variableOf(slopes.row(e)) == model.group(group).variable(k)) {
        slope += slopes.value(e);
      }
    }
    return slope > 0
        ? new TermEvidence(slope * evidence.value(), slope * evidence.sd())
        : TermEvidence.NONE;
  }

  /** What is known of a variable when all others are held: one over its variance. */
  public double precision(int variable) {
    int row = slopes.rowOf(variable);
    return row == Slopes.NO_ROW ? 0 : information[row][row] / variance;
  }

  /** The Cramér-Rao covariance of two variables; zero if either is not fitted. */
  public double covariance(int first, int second) {
    return between(slopes.rowOf(first), slopes.rowOf(second));
  }

  /** The root Cramér-Rao bound of a component's parameter. */
  public double sd(int j, int parameter) {
    double sum = 0;
    for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
      for (int f = slopes.first(j); f < slopes.first(j + 1); f++) {
        if (slopes.parameter(e) == parameter && slopes.parameter(f) == parameter) {
          sum += slopes.value(e) * slopes.value(f) * between(slopes.row(e), slopes.row(f));
        }
      }
    }
    return Math.sqrt(sum);
  }

  /** The covariance of the parameters of all components, as {@link Model#line} has them. */
  public Covariance covariance() {
    List<Line> lines = new ArrayList<>();
    int[] targets = new int[slopes.first(model.size())];
    int size = 0;
    for (int j = 0; j < model.size(); j++) {
      lines.add(model.line(j));
      int count = lines.get(j).parameterCount();
      for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
        targets[e] = slopes.parameter(e) < count ? size + slopes.parameter(e) : -1;
      }
      size += count;
    }
    double[][] matrix = new double[size][size];
    for (int e = 0; e < targets.length; e++) {
      for (int f = 0; f <= e && targets[e] >= 0; f++) {
        if (targets[f] >= 0) {
          double part = slopes.value(e) * slopes.value(f) * between(slopes.row(e), slopes.row(f));
          matrix[targets[e]][targets[f]] += part;
          matrix[targets[f]][targets[e]] += e == f ? 0 : part;
        }
      }
    }
    return new Covariance(lines, matrix);
  }

  /** The log determinant of the information on the fitted variables, for a Laplace evidence. */
  public double logDeterminant() {
    inverse();
    return logDeterminant;
  }

  /** For each component, its amplitude squared over its variance among the linear variables. */
  static double[] gains(NormalEquations equations, Slopes linear, Model model) {
    double[][] matrix = new double[linear.rows()][];
    int[] rows = new int[matrix.length];
    for (int a = 0; a < matrix.length; a++) {
      rows[a] = equations.slopes.rowOf(linear.variableOf(a));
      matrix[a] = new double[a + 1];
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = equations.matrix[rows[a]][rows[b]] * (a == b ? 1 + GAIN_RIDGE : 1);
      }
    }
    for (int a = 0; a < matrix.length; a++) {
      matrix[a][a] = Math.max(matrix[a][a], Double.MIN_NORMAL);
      sweep(matrix, a, 1);
    }
    double[] gains = new double[model.size()];
    for (int j = 0; j < gains.length; j++) {
      int e = linear.first(j);
      if (e < linear.first(j + 1) && linear.parameter(e) == Line.AMPLITUDE) {
        double value = model.value(linear.variableOf(linear.row(e)));
        gains[j] = -value * value / matrix[linear.row(e)][linear.row(e)];
      }
    }
    return gains;
  }

  /**
   * The information on some variables when all others are free, with their score as the last row.
   */
  private double[][] marginal(List<Integer> variables) {
    int count = variables.size();
    int[] rows = new int[count + 1];
    rows[count] = slopes.rows();
    double[][] block = new double[count + 1][count + 1];
    for (int a = 0; a <= count; a++) {
      rows[a] = a < count ? slopes.rowOf(variables.get(a)) : rows[a];
      for (int b = 0; b <= a && rows[a] != Slopes.NO_ROW; b++) {
        block[a][b] = rows[b] == Slopes.NO_ROW ? 0 : entry(tests, rows[a], rows[b]);
      }
    }
    for (int a = 0; a < count; a++) {
      if (rows[a] != Slopes.NO_ROW && swept[rows[a]]) {
        sweep(block, a, -1);
      }
    }
    return block;
  }

  /** Estimates variable k of a list, with the earlier ones free and the later ones at zero. */
  private TermEvidence test(List<Integer> variables, int k) {
    int count = variables.size();
    double[][] block = marginal(variables);
    for (int later = k; later < count; later++) {
      for (int a = 0; a < k; a++) {
        block[count][a] += block[later][a] * model.value(variables.get(later));
      }
    }
    for (int a = 0; a < k; a++) {
      // An earlier term that a limit on the width holds stays there; one at zero may go negative.
      boolean free =
          a == k - 1 || model.value(variables.get(a)) == 0 || !isOnBound(variables.get(a));
      int row = slopes.rowOf(variables.get(a));
      if (free && row != Slopes.NO_ROW && block[a][a] > LEAST_PIVOT * information[row][row]) {
        sweep(block, a, 1);
      } else if (a == k - 1) {
        return TermEvidence.NONE;
      }
    }
    return new TermEvidence(
        model.value(variables.get(k - 1)) + block[count][k - 1],
        Math.sqrt(-block[k - 1][k - 1] * variance));
  }

  private boolean isOnBound(int v) {
    return model.value(v) == model.variable(v).low() || model.value(v) == model.variable(v).high();
  }

  private double between(int row, int other) {
    boolean fitted = Math.min(row, other) >= 0 && Math.max(row, other) < slopes.fitted();
    return fitted ? -variance * entry(inverse(), row, other) : 0;
  }

  private double[][] inverse() {
    if (inverse.length == 0) {
      inverse = sweptOn(row -> information[row][row] > 0);
    }
    return inverse;
  }

  /** Rounding may leave nearly equal components indefinite; the diagonal is then raised. */
  private double[][] sweptOn(IntPredicate chosen) {
    for (double ridge = LEAST_PIVOT; ridge < 1; ridge *= 100) {
      double[][] matrix = new double[information.length][];
      for (int row = 0; row < matrix.length; row++) {
        matrix[row] = Arrays.copyOf(information[row], information[row].length);
        matrix[row][row] *= 1 + ridge;
      }
      logDeterminant = 0;
      int row = 0;
      for (; row < slopes.fitted() && (!chosen.test(row) || matrix[row][row] > 0); row++) {
        if (chosen.test(row)) {
          logDeterminant += Math.log(matrix[row][row] / variance);
          sweep(matrix, row, 1);
        }
      }
      if (row == slopes.fitted()) {
        return matrix;
      }
    }
    throw new ArithmeticException("the Fisher information is singular");
  }

  private static double entry(double[][] lower, int a, int b) {
    return a >= b ? lower[a][b] : lower[b][a];
  }

  /** Sweeps row k of a symmetric matrix's lower triangle, or with a sign of −1 undoes that. */
  private static void sweep(double[][] lower, int k, int sign) {
    double[] column = new double[lower.length];
    for (int a = 0; a < lower.length; a++) {
      column[a] = entry(lower, a, k);
    }
    double reciprocal = 1 / column[k];
    for (int a = 0; a < lower.length; a++) {
      double[] row = lower[a];
      double factor = column[a] * reciprocal;
      for (int b = 0; b <= a; b++) {
        row[b] -= factor * column[b];
      }
    }
    for (int a = 0; a < lower.length; a++) {
      lower[Math.max(a, k)][Math.min(a, k)] = sign * column[a] * reciprocal;
    }
    lower[k][k] = -reciprocal;
  }
}
