package org.fidmap.estimate;

/**
 * L·Lᵀ of a small symmetric matrix, in memory that is used again. A fit factors tens of matrices a
 * voxel, where the copies and checks of a general library would cost more than the arithmetic.
 */
public final class Cholesky {
  private double[][] lower = new double[0][0];
  private double[] inverseDiagonal = new double[0];
  private int size;

  /**
   * Factors the leading block of a matrix, of which only the lower triangle is read.
   *
   * @param ridge the share by which each diagonal entry is raised
   * @param held rows to leave out: solutions are zero there
   * @return false if the matrix is not positive definite
   */
  public boolean factor(double[][] matrix, int rows, double ridge, boolean[] held) {
    size = rows;
    if (lower.length < rows) {
      lower = new double[2 * rows][2 * rows];
      inverseDiagonal = new double[2 * rows];
    }
    for (int j = 0; j < rows; j++) {
      double pivot = matrix[j][j] * (1 + ridge) - dot(lower[j], lower[j], j);
      if (!(pivot > 0) && !held[j]) {
        return false;
      }
      inverseDiagonal[j] = held[j] ? 0 : 1 / Math.sqrt(pivot);
      column(matrix, j, held);
    }
    return true;
  }

  /**
   * Column j below the diagonal. Four rows at a time keep the processor from waiting on one sum.
   */
  private void column(double[][] matrix, int j, boolean[] held) {
    double[] known = lower[j];
    int i = j + 1;
    for (; i + 3 < size; i += 4) {
      double[] a = lower[i];
      double[] b = lower[i + 1];
      double[] c = lower[i + 2];
      double[] d = lower[i + 3];
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int k = 0; k < j; k++) {
        double factor = known[k];
        first += a[k] * factor;
        second += b[k] * factor;
        third += c[k] * factor;
        fourth += d[k] * factor;
      }
      a[j] = first;
      b[j] = second;
      c[j] = third;
      d[j] = fourth;
    }
    for (; i < size; i++) {
      lower[i][j] = dot(lower[i], known, j);
    }
    for (i = j + 1; i < size; i++) {
      lower[i][j] = held[i] ? 0 : (matrix[i][j] - lower[i][j]) * inverseDiagonal[j];
    }
  }

  /** The log determinant of the factored matrix, if no row was held. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum -= 2 * Math.log(inverseDiagonal[i]);
    }
    return sum;
  }

  /** Replaces b by L⁻¹·b. */
  public void forward(double[] b) {
    for (int i = 0; i < size; i++) {
      b[i] = (b[i] - dot(lower[i], b, i)) * inverseDiagonal[i];
    }
  }

  /** Replaces b by (L·Lᵀ)⁻¹·b. */
  public void solve(double[] b) {
    forward(b);
    for (int i = size - 1; i >= 0; i--) {
      double value = b[i] * inverseDiagonal[i];
      b[i] = value;
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        b[j] -= row[j] * value;
      }
    }
  }

  /** The inverse of the factored matrix. */
  public double[][] inverse() {
    double[][] columns = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      column[j] = inverseDiagonal[j];
      for (int i = j + 1; i < size; i++) {
        column[i] = -dot(lower[i], column, j, i) * inverseDiagonal[i];
      }
    }
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        inverse[i][j] = dot(columns[i], columns[j], i, size);
        inverse[j][i] = inverse[i][j];
      }
    }
    return inverse;
  }

  public static double dot(double[] a, double[] b, int count) {
    return dot(a, b, 0, count);
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    // Two sums, since each addition waits for the last.
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += a[k] * b[k];
      odd += a[k + 1] * b[k + 1];
    }
    return k < to ? even + odd + a[k] * b[k] : even + odd;
  }
}
