package org.fidmap.basis;

/** Products of the small dense matrices of a spin system. */
final class Matrices {
  private Matrices() {}

  /** A·B. */
  static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    addProduct(a, b, product);
    return product;
  }

  /** Adds A·B to the sum. */
  static void addProduct(double[][] a, double[][] b, double[][] sum) {
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        if (a[i][k] != 0) {
          addScaled(a[i][k], b[k], sum[i]);
        }
      }
    }
  }

  static double[][] transposed(double[][] a) {
    double[][] turned = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = a[i][j];
      }
    }
    return turned;
  }

  private static void addScaled(double factor, double[] row, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }
}
