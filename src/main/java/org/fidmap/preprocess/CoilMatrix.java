package org.fidmap.preprocess;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.signal.Fid;

/**
 * A sum of products y·yᴴ over samples y of all coils. It is held as the real matrix that acts on
 * (real, imaginary) pairs.
 */
final class CoilMatrix {
  /** Keeps the inverse tame where coils are copies of one another or the input has no noise. */
  private static final double LOADING = 1e-3;

  private final int coils;
  private final double[][] sums;
  private long samples;

  CoilMatrix(int coils) {
    this.coils = coils;
    this.sums = new double[2 * coils][2 * coils];
  }

  /** Adds the first samples of each coil's FID, unless one of them is broken. */
  void add(List<Fid> fids, int length) {
    double energy = 0;
    for (Fid fid : fids) {
      energy += fid.energy();
    }
    if (!Probes.usable(energy)) {
      return;
    }
    samples += length;
    for (int i = 0; i < coils; i++) {
      double[] a = fids.get(i).real();
      double[] b = fids.get(i).imaginary();
      for (int j = 0; j <= i; j++) {
        double[] c = fids.get(j).real();
        double[] d = fids.get(j).imaginary();
        double re = 0;
        double im = 0;
        for (int n = 0; n < length; n++) {
          re += a[n] * c[n] + b[n] * d[n];
          im += b[n] * c[n] - a[n] * d[n];
        }
        addEntry(i, j, re, im);
        if (j < i) {
          addEntry(j, i, re, -im);
        }
      }
    }
  }

  /** The mean power of a coil's samples. */
  double power(int coil) {
    return sums[2 * coil][2 * coil] / Math.max(1, samples);
  }

  int strongestCoil() {
    int strongest = 0;
    for (int coil = 1; coil < coils; coil++) {
      strongest = power(coil) > power(strongest) ? coil : strongest;
    }
    return strongest;
  }

  RealMatrix matrix() {
    return new Array2DRowRealMatrix(sums, false);
  }

  /**
   * This as a noise covariance, up to a factor. Correlations are shrunk as far as the samples are
   * too few to know them, and a silent coil gets the noise of the noisiest.
   */
  RealMatrix asNoise() {
    double most = sums[2 * strongestCoil()][2 * strongestCoil()];
    double shrinkage = Math.min(1, Math.max(LOADING, coils / (samples + 1.0)));
    double[][] covariance = new double[2 * coils][2 * coils];
    for (int i = 0; i < 2 * coils; i++) {
      for (int j = 0; j < 2 * coils; j++) {
        covariance[i][j] = most > 0 ? (1 - shrinkage) * sums[i][j] / most : 0;
      }
      covariance[i][i] = sums[i][i] > 0 ? sums[i][i] / most : 1;
    }
    return new Array2DRowRealMatrix(covariance, false);
  }

  static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix, 0).getSolver().getInverse();
  }

  private void addEntry(int row, int column, double re, double im) {
    sums[2 * row][2 * column] += re;
    sums[2 * row][2 * column + 1] -= im;
    sums[2 * row + 1][2 * column] += im;
    sums[2 * row + 1][2 * column + 1] += re;
  }
}
