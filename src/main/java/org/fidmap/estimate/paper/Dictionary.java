package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Cholesky;
import org.fidmap.signal.Fid;

/**
 * The matrix A(θ) of some atoms, with the amplitudes z = (AᴴA + W)⁻¹Aᴴy that minimise the surrogate
 * ‖y − Az‖² + zᴴWz for a diagonal W. Complex systems are solved as real ones of twice the size.
 */
final class Dictionary {
  /** An atom is followed down to e to this power. */
  private static final double DIED_AWAY = 25;

  private final Fid data;
  private final double[] penalties;
  private final Cholesky cholesky;
  private final int size;
  private final double[] ratioRe;
  private final double[] ratioIm;
  private final double[] lengths;
  private final int[] lifetimes;
  private final double[][][] products;
  private final List<Atom> atoms = new ArrayList<>();
  private final Fid residual;
  private final double surrogate;

  /** Fits the amplitudes of these shapes, with W's diagonal as given. */
  Dictionary(Fid data, List<Atom> shapes, double[] penalties, Cholesky cholesky) {
    this.data = data;
    this.penalties = penalties;
    this.cholesky = cholesky;
    size = shapes.size();
    ratioRe = new double[size];
    ratioIm = new double[size];
    lengths = new double[size];
    lifetimes = new int[size];
    products = new double[size][size][];
    double[] z = new double[2 * size];
    for (int j = 0; j < size; j++) {
      Atom shape = shapes.get(j);
      ratioRe[j] = Math.exp(-shape.rate()) * Math.cos(shape.omega());
      ratioIm[j] = Math.exp(-shape.rate()) * Math.sin(shape.omega());
      lengths[j] = Atom.length(shape.rate(), data.points());
      lifetimes[j] = (int) Math.min(data.points(), DIED_AWAY / shape.rate());
      for (int k = 0; k <= j; k++) {
        products[j][k] = innerProducts(j, k);
      }
      System.arraycopy(correlate(j, data), 0, z, 2 * j, 2);
    }
    solve(gram(2 * size), z, 1e-13, new boolean[2 * size]);
    residual = new Fid(data.axis(), data.real().clone(), data.imaginary().clone());
    double penalty = 0;
    for (int j = 0; j < size; j++) {
      atoms.add(shapes.get(j).withAmplitude(z[2 * j], z[2 * j + 1]));
      penalty += penalties[j] * atoms.get(j).energy();
      subtract(j);
    }
    surrogate = residual.energy() + penalty;
  }

  List<Atom> atoms() {
    return atoms;
  }

  Fid residual() {
    return residual;
  }

  double surrogate() {
    return surrogate;
  }

  /** The dictionary one damped Gauss-Newton step further in all frequencies and rates at once. */
  Dictionary stepped(double damping) {
    double fastest = Atom.fastestRate(data.axis());
    double[] step = new double[4 * size];
    boolean[] held = new boolean[4 * size];
    for (int j = 0; j < size; j++) {
      Atom atom = atoms.get(j);
      double[] sums = correlate(j, residual);
      double re = sums[2] - centre(j) * sums[0];
      double im = sums[3] - centre(j) * sums[1];
      int row = 2 * (size + j);
      step[row] = atom.real() * re + atom.imaginary() * im;
      step[row + 1] = atom.real() * im - atom.imaginary() * re;
      held[row + 1] = !(atom.energy() > 0);
      held[row] =
          held[row + 1]
              || !atom.damped()
              || (step[row] > 0 ? atom.rate() == 0 : atom.rate() >= fastest);
    }
    solve(normalMatrix(), step, damping, held);
    List<Atom> moved = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      Atom atom = atoms.get(j);
      double rate = Math.max(0, Math.min(fastest, atom.rate() - step[2 * (size + j)]));
      moved.add(new Atom(atom.omega() + step[2 * (size + j) + 1], rate, atom.damped(), 0, 0));
    }
    return new Dictionary(data, moved, penalties, cholesky);
  }

  /** AᴴA + W in the corner of a matrix. */
  private double[][] gram(int rows) {
    double[][] matrix = new double[rows][rows];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        put(matrix, j, k, products[j][k][0] + (j == k ? penalties[j] : 0), products[j][k][1]);
      }
    }
    return matrix;
  }

  /**
   * The Gram matrix of the atoms and of their derivatives by iω − rate. Those are z·(n − m)·a with
   * m the atom's centre, which keeps its length, and so the penalty, as it is.
   */
  private double[][] normalMatrix() {
    double[][] matrix = gram(4 * size);
    for (int j = 0; j < size; j++) {
      double zRe = atoms.get(j).real();
      double zIm = atoms.get(j).imaginary();
      for (int k = 0; k < size; k++) {
        double[] sums = k <= j ? products[j][k] : products[k][j];
        double re = sums[2] - centre(j) * sums[0];
        double im = (k <= j ? 1 : -1) * (sums[3] - centre(j) * sums[1]);
        put(matrix, size + j, k, zRe * re + zIm * im, zRe * im - zIm * re);
        if (k <= j) {
          double bothRe = sums[4] - centre(j) * sums[2] - centre(k) * re;
          double bothIm = sums[5] - centre(j) * sums[3] - centre(k) * im;
          double pairRe = zRe * atoms.get(k).real() + zIm * atoms.get(k).imaginary();
          double pairIm = zRe * atoms.get(k).imaginary() - zIm * atoms.get(k).real();
          put(
              matrix,
              size + j,
              size + k,
              pairRe * bothRe - pairIm * bothIm,
              pairRe * bothIm + pairIm * bothRe);
        }
      }
    }
    return matrix;
  }

  private static void put(double[][] matrix, int row, int column, double re, double im) {
    matrix[2 * row][2 * column] = re;
    matrix[2 * row][2 * column + 1] = -im;
    matrix[2 * row + 1][2 * column] = im;
    matrix[2 * row + 1][2 * column + 1] = re;
  }

  private void solve(double[][] matrix, double[] vector, double leastRidge, boolean[] held) {
    for (double ridge = leastRidge; ridge < 1e6; ridge *= 100) {
      if (cholesky.factor(matrix, vector.length, ridge, held)) {
        cholesky.solve(vector);
        return;
      }
    }
    Arrays.fill(vector, 0);
  }

  /** The mean sample number under an atom's power. */
  private double centre(int j) {
    return products[j][j][2];
  }

  private double[] innerProducts(int j, int k) {
    double[] sums =
        PowerSums.of(
            ratioRe[j] * ratioRe[k] + ratioIm[j] * ratioIm[k],
            ratioRe[j] * ratioIm[k] - ratioIm[j] * ratioRe[k],
            Math.min(lifetimes[j], lifetimes[k]));
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= lengths[j] * lengths[k];
    }
    return sums;
  }

  /** The sums of conj(a)·y and of n·conj(a)·y. */
  private double[] correlate(int j, Fid fid) {
    double[] x = fid.real();
    double[] y = fid.imaginary();
    double re = 1 / lengths[j];
    double im = 0;
    double[] sums = new double[4];
    for (int n = 0; n < lifetimes[j]; n++) {
      double along = re * x[n] + im * y[n];
      double across = re * y[n] - im * x[n];
      sums[0] += along;
      sums[1] += across;
      sums[2] += n * along;
      sums[3] += n * across;
      double next = re * ratioRe[j] - im * ratioIm[j];
      im = re * ratioIm[j] + im * ratioRe[j];
      re = next;
    }
    return sums;
  }

  private void subtract(int j) {
    double[] x = residual.real();
    double[] y = residual.imaginary();
    double re = atoms.get(j).real() / lengths[j];
    double im = atoms.get(j).imaginary() / lengths[j];
    for (int n = 0; n < lifetimes[j]; n++) {
      x[n] -= re;
      y[n] -= im;
      double next = re * ratioRe[j] - im * ratioIm[j];
      im = re * ratioIm[j] + im * ratioRe[j];
      re = next;
    }
  }
}
