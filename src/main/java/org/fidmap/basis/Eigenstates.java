package org.fidmap.basis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.fidmap.basis.SpinSystem.Coupling;

/**
 * The diagonalised Hamiltonian of coupled protons, and operators in its eigenbasis. It conserves
 * total m, so it falls into blocks: block k holds the states with k spins up. A product state is a
 * number whose set bits are the spins that are up.
 */
final class Eigenstates {
  private final int spins;
  private final int[][] states;
  private final double[][] energies;

  /** For each block, the eigenvectors as columns, and as rows. */
  private final double[][][] columns;

  private final double[][][] rows;

  // Operators, each made when it is first needed.
  private final double[][][] lowering;
  private final double[][][] inversions;
  private final double[][][][] quarterTurns;

  /** For protons at these frequencies, in Hz. */
  Eigenstates(double[] hz, List<Coupling> couplings) {
    spins = hz.length;
    states = new int[spins + 1][];
    energies = new double[spins + 1][];
    columns = new double[spins + 1][][];
    rows = new double[spins + 1][][];
    lowering = new double[spins][][];
    inversions = new double[spins + 1][][];
    quarterTurns = new double[spins + 1][spins + 1][][];
    for (int k = 0; k <= spins; k++) {
      states[k] = withSpinsUp(k);
      double[][] block = hamiltonian(states[k], hz, couplings);
      if (block.length == 1) {
        energies[k] = block[0];
        columns[k] = new double[][] {{1}};
      } else {
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(block, false));
        energies[k] = eigen.getRealEigenvalues();
        columns[k] = new double[block.length][];
        for (int i = 0; i < block.length; i++) {
          columns[k][i] = eigen.getEigenvector(i).toArray();
        }
        columns[k] = Matrices.transposed(columns[k]);
      }
      rows[k] = Matrices.transposed(columns[k]);
    }
  }

  int spins() {
    return spins;
  }

  /** In Hz. */
  double[] energies(int block) {
    return energies[block];
  }

  /** The sum of the spins' I⁻, from block k + 1 to block k. */
  synchronized double[][] lowering(int k) {
    if (lowering[k] == null) {
      double[][] product = new double[states[k].length][states[k + 1].length];
      for (int i = 0; i < product.length; i++) {
        for (int j = 0; j < product[i].length; j++) {
          product[i][j] = (states[k][i] & ~states[k + 1][j]) == 0 ? 1 : 0;
        }
      }
      lowering[k] = inEigenbasis(product, k, k + 1);
    }
    return lowering[k];
  }

  /** A 180° pulse about x without its overall phase, from block k to block {@code spins − k}. */
  synchronized double[][] inversion(int k) {
    if (inversions[k] == null) {
      // Flipping every spin reverses the order of the states.
      int size = states[k].length;
      double[][] product = new double[size][size];
      for (int i = 0; i < size; i++) {
        product[i][size - 1 - i] = 1;
      }
      inversions[k] = inEigenbasis(product, spins - k, k);
    }
    return inversions[k];
  }

  /** A 90° pulse about y, between two blocks. */
  synchronized double[][] quarterTurn(int to, int from) {
    if (quarterTurns[to][from] == null) {
      double size = Math.pow(0.5, spins / 2.0);
      double[][] product = new double[states[to].length][states[from].length];
      for (int i = 0; i < product.length; i++) {
        for (int j = 0; j < product[i].length; j++) {
          int raised = Integer.bitCount(states[to][i] & ~states[from][j]);
          product[i][j] = raised % 2 == 0 ? size : -size;
        }
      }
      quarterTurns[to][from] = inEigenbasis(product, to, from);
    }
    return quarterTurns[to][from];
  }

  private double[][] inEigenbasis(double[][] operator, int to, int from) {
    return Matrices.times(rows[to], Matrices.times(operator, columns[from]));
  }

  private int[] withSpinsUp(int up) {
    int[] found = new int[1 << spins];
    int count = 0;
    for (int state = 0; state < found.length; state++) {
      if (Integer.bitCount(state) == up) {
        found[count++] = state;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static double[][] hamiltonian(int[] states, double[] hz, List<Coupling> couplings) {
    double[][] matrix = new double[states.length][states.length];
    for (int i = 0; i < states.length; i++) {
      for (int spin = 0; spin < hz.length; spin++) {
        matrix[i][i] += hz[spin] * ((states[i] >> spin & 1) - 0.5);
      }
      for (Coupling coupling : couplings) {
        int pair = 1 << coupling.first() | 1 << coupling.second();
        boolean opposed = Integer.bitCount(states[i] & pair) == 1;
        matrix[i][i] += (opposed ? -0.25 : 0.25) * coupling.hz();
        if (opposed) {
          matrix[i][Arrays.binarySearch(states, states[i] ^ pair)] = coupling.hz() / 2;
        }
      }
    }
    return matrix;
  }
}
