package org.fidmap.io.nifti;

import org.fidmap.scan.Affine;

/**
 * NIfTI's "qform": the rotation of an affine as the unit quaternion (a, b, c, d) with a ≥ 0.
 *
 * @param handedness -1 where the third axis is reversed after the rotation, else 1
 */
record QuaternionForm(double b, double c, double d, double handedness) {
  /** The rotation nearest to an affine's. */
  static QuaternionForm of(Affine affine) {
    double[][] r = new double[3][3];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        r[row][column] = affine.get(row, column) / affine.voxelSize(column);
      }
    }
    double handedness = determinant(affine) < 0 ? -1 : 1;
    for (double[] row : r) {
      row[2] *= handedness;
    }
    double ab = r[2][1] - r[1][2];
    double ac = r[0][2] - r[2][0];
    double ad = r[1][0] - r[0][1];
    double bc = r[0][1] + r[1][0];
    double bd = r[0][2] + r[2][0];
    double cd = r[1][2] + r[2][1];
    // Each row is a multiple of the quaternion; the longest is safe even for half turns.
    double[][] products = {
      {1 + r[0][0] + r[1][1] + r[2][2], ab, ac, ad},
      {ab, 1 + r[0][0] - r[1][1] - r[2][2], bc, bd},
      {ac, bc, 1 - r[0][0] + r[1][1] - r[2][2], cd},
      {ad, bd, cd, 1 - r[0][0] - r[1][1] + r[2][2]}
    };
    int best = 0;
    for (int i = 1; i < 4; i++) {
      best = products[i][i] > products[best][best] ? i : best;
    }
    double[] q = products[best];
    double length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    double scale = (q[0] < 0 ? -1 : 1) / length;
    return new QuaternionForm(q[1] * scale, q[2] * scale, q[3] * scale, handedness);
  }

  /** The signed volume of a voxel. */
  static double determinant(Affine m) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      sum += m.get(0, i) * (m.get(1, j) * m.get(2, k) - m.get(1, k) * m.get(2, j));
    }
    return sum;
  }

  /** The affine with these voxel sizes and this first voxel. */
  Affine affine(double[] sizes, double[] origin) {
    double a = Math.sqrt(Math.max(0, 1 - b * b - c * c - d * d));
    double[][] r = {
      {a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)},
      {2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)},
      {2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c}
    };
    double[] rows = new double[12];
    for (int row = 0; row < 3; row++) {
      rows[4 * row] = r[row][0] * sizes[0];
      rows[4 * row + 1] = r[row][1] * sizes[1];
      rows[4 * row + 2] = r[row][2] * sizes[2] * handedness;
      rows[4 * row + 3] = origin[row];
    }
    return new Affine(rows);
  }
}
