package org.fidmap.estimate.solve;

import org.fidmap.estimate.Cholesky;

/** A Levenberg-Marquardt step that keeps each parameter within its bounds. */
final class BoundedStep {
  /** Each round holds the parameters that the last one pushed over a bound. */
  private static final int ROUNDS = 5;

  private final Cholesky cholesky = new Cholesky();
  private double[] step = new double[0];
  private double[] free = new double[0];
  private double[] below = new double[0];
  private double[] above = new double[0];
  private double[] stiffness = new double[0];
  private double[] diagonal = new double[0];
  private boolean[] held = new boolean[0];
  private int size;

  /** Starts a problem of this many parameters, each of which must then be limited. */
  void reset(int parameters) {
    size = parameters;
    if (step.length < size) {
      step = new double[2 * size];
      free = new double[2 * size];
      below = new double[2 * size];
      above = new double[2 * size];
      held = new boolean[2 * size];
      stiffness = new double[2 * size];
      diagonal = new double[2 * size];
    }
  }

  /** Limits a parameter's step to a range that holds zero, and adds a cost of its square. */
  void limit(int parameter, double lowest, double highest, double costOfSquare) {
    below[parameter] = lowest;
    above[parameter] = highest;
    stiffness[parameter] = costOfSquare;
  }

  /** The last step. The array is used again. */
  double[] step() {
    return step;
  }

  /**
   * Finds the step for the symmetric matrix JᵀJ and the vector Jᵀr.
   *
   * @return the fall in the sum of squares that it promises, or NaN if it needs more damping
   */
  double solve(double[][] matrix, double[] gradient, double damping) {
    for (int i = 0; i < size; i++) {
      diagonal[i] = matrix[i][i];
      matrix[i][i] += stiffness[i];
    }
    double fall = solveStiffened(matrix, gradient, damping);
    for (int i = 0; i < size; i++) {
      matrix[i][i] = diagonal[i];
    }
    return fall;
  }

  private double solveStiffened(double[][] matrix, double[] gradient, double damping) {
    for (int i = 0; i < size; i++) {
      step[i] = 0;
      held[i] = !(matrix[i][i] > 0) || (gradient[i] > 0 ? above[i] : -below[i]) <= 0;
    }
    boolean settled = false;
    for (int round = 0; round < ROUNDS && !settled; round++) {
      if (!cholesky.factor(matrix, size, damping, held)) {
        return Double.NaN;
      }
      for (int i = 0; i < size; i++) {
        step[i] = held[i] ? step[i] : 0;
      }
      for (int i = 0; i < size; i++) {
        free[i] = gradient[i] - (round == 0 ? 0 : Cholesky.dot(matrix[i], step, size));
      }
      cholesky.solve(free);
      settled = takeFreeSteps();
    }
    double fall = 0;
    for (int i = 0; i < size; i++) {
      fall += step[i] * (2 * gradient[i] - Cholesky.dot(matrix[i], step, size));
    }
    return fall >= 0 ? fall : Double.NaN;
  }

  private boolean takeFreeSteps() {
    boolean inside = true;
    for (int i = 0; i < size; i++) {
      if (!held[i]) {
        step[i] = Math.max(below[i], Math.min(above[i], free[i]));
        held[i] = step[i] != free[i];
        inside &= !held[i];
      }
    }
    return inside;
  }
}
