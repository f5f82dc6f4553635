package org.fidmap.basis;

import org.fidmap.scan.PulseSequence;

/**
 * The part of a density matrix that has one coherence order, in the eigenbasis. Gradients are taken
 * to select one pathway perfectly, and pulses to be ideal. Entry k of the arrays has the rows of
 * block k and the columns of block k − order; it is null where there is no such block.
 */
final class DensityMatrix {
  private final Eigenstates system;
  private final int order;
  private final double[][][] real;
  private final double[][][] imaginary;

  private DensityMatrix(Eigenstates system, int order) {
    this.system = system;
    this.order = order;
    real = new double[system.spins() + 1][][];
    imaginary = new double[system.spins() + 1][][];
    for (int k = first(); k <= last(); k++) {
      real[k] = new double[system.energies(k).length][system.energies(k - order).length];
      imaginary[k] = new double[real[k].length][real[k][0].length];
    }
  }

  /** Adds the lines that the sequence gives, with this amplitude for an uncoupled proton. */
  static void simulate(
      Eigenstates system, SequenceTiming timing, double amplitude, Sticks.Builder lines) {
    boolean stimulated = timing.sequence() == PulseSequence.STEAM;
    // The receiver sees order −1. STEAM reaches it by +1 and 0, and an echo by turning the sign.
    DensityMatrix state = excited(system, stimulated ? 1 : -1);
    double[] delays = timing.delays();
    state.evolve(delays[0]);
    for (int i = 1; i < delays.length; i++) {
      state = stimulated ? state.afterQuarterTurn() : state.afterInversion();
      state.evolve(delays[i]);
    }
    // A stimulated echo is inverted and has half the signal, as has the water it is compared with.
    state.detect(amplitude * (stimulated ? -2 : 1) / (1 << (system.spins() - 1)), lines);
  }

  private static DensityMatrix excited(Eigenstates system, int order) {
    DensityMatrix state = new DensityMatrix(system, order);
    for (int k = 0; k < system.spins(); k++) {
      // Transposing makes a copy, which evolution may then change.
      double[][] raising = Matrices.transposed(system.lowering(k));
      if (order > 0) {
        state.real[k + 1] = raising;
      } else {
        state.real[k] = Matrices.transposed(raising);
      }
    }
    return state;
  }

  private int first() {
    return Math.max(0, order);
  }

  private int last() {
    return system.spins() + Math.min(0, order);
  }

  private void evolve(double seconds) {
    double[][] cos = new double[real.length][];
    double[][] sin = new double[real.length][];
    for (int k = 0; k < real.length; k++) {
      double[] hz = system.energies(k);
      cos[k] = new double[hz.length];
      sin[k] = new double[hz.length];
      for (int i = 0; i < hz.length; i++) {
        cos[k][i] = Math.cos(2 * Math.PI * hz[i] * seconds);
        sin[k][i] = Math.sin(2 * Math.PI * hz[i] * seconds);
      }
    }
    for (int k = first(); k <= last(); k++) {
      for (int i = 0; i < real[k].length; i++) {
        turn(real[k][i], imaginary[k][i], cos[k][i], -sin[k][i], cos[k - order], sin[k - order]);
      }
    }
  }

  /** Multiplies a row by its own phase factor and by that of each column. */
  private static void turn(
      double[] re, double[] im, double rowCos, double rowSin, double[] cos, double[] sin) {
    for (int j = 0; j < re.length; j++) {
      double c = rowCos * cos[j] - rowSin * sin[j];
      double s = rowCos * sin[j] + rowSin * cos[j];
      double turned = re[j] * c - im[j] * s;
      im[j] = re[j] * s + im[j] * c;
      re[j] = turned;
    }
  }

  private DensityMatrix afterInversion() {
    DensityMatrix next = new DensityMatrix(system, -order);
    for (int k = first(); k <= last(); k++) {
      transfer(k, system.inversion(k), system.inversion(k - order), next, system.spins() - k);
    }
    return next;
  }

  /** The part whose order is one lower after a 90° pulse. */
  private DensityMatrix afterQuarterTurn() {
    DensityMatrix next = new DensityMatrix(system, order - 1);
    for (int to = next.first(); to <= next.last(); to++) {
      for (int k = first(); k <= last(); k++) {
        transfer(
            k, system.quarterTurn(to, k), system.quarterTurn(to - next.order, k - order), next, to);
      }
    }
    return next;
  }

  /** Adds left · ρ · rightᵀ of one block to a block of the next state. */
  private void transfer(int from, double[][] left, double[][] right, DensityMatrix next, int to) {
    double[][] turned = Matrices.transposed(right);
    Matrices.addProduct(Matrices.times(left, real[from]), turned, next.real[to]);
    Matrices.addProduct(Matrices.times(left, imaginary[from]), turned, next.imaginary[to]);
  }

  private void detect(double scale, Sticks.Builder lines) {
    for (int k = 0; k < system.spins(); k++) {
      double[][] moments = system.lowering(k);
      double[] lower = system.energies(k);
      double[] upper = system.energies(k + 1);
      for (int i = 0; i < lower.length; i++) {
        for (int j = 0; j < upper.length; j++) {
          double weight = scale * moments[i][j];
          lines.add(upper[j] - lower[i], weight * real[k][i][j], weight * imaginary[k][i][j]);
        }
      }
    }
  }
}
