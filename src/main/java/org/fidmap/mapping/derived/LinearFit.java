package org.fidmap.mapping.derived;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/** Least squares on fixed columns, prepared once for many voxels. */
final class LinearFit {
  private final double[][] columns;
  private final double[][] inverse;

  /**
   * A solution.
   *
   * @param variance of one value, from the residual
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] coefficients, double variance) {}

  LinearFit(List<double[]> columns) {
    this.columns = columns.toArray(double[][]::new);
    double[][] gram = new double[columns.size()][columns.size()];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < gram.length; j++) {
        gram[i][j] = dot(this.columns[i], this.columns[j]);
      }
    }
    inverse =
        new QRDecomposition(new Array2DRowRealMatrix(gram, false))
            .getSolver()
            .getInverse()
            .getData();
  }

  Solution solve(double[] values) {
    double[] products = new double[columns.length];
    for (int i = 0; i < products.length; i++) {
      products[i] = dot(columns[i], values);
    }
    double[] coefficients = new double[columns.length];
    for (int i = 0; i < products.length; i++) {
      coefficients[i] = dot(inverse[i], products);
    }
    double[] residual = less(values, coefficients, 0);
    return new Solution(coefficients, dot(residual, residual) / (values.length - columns.length));
  }

  /** The values without the fitted columns from number {@code first} on. */
  double[] less(double[] values, double[] coefficients, int first) {
    double[] rest = values.clone();
    for (int i = first; i < columns.length; i++) {
      for (int n = 0; n < rest.length; n++) {
        rest[n] -= coefficients[i] * columns[i][n];
      }
    }
    return rest;
  }

  /** The variance of the first coefficient, over that of one value. */
  double leverage() {
    return inverse[0][0];
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int n = 0; n < a.length; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }
}
