package org.fidmap.estimate;

import java.util.List;
import org.fidmap.signal.Line;

/**
 * Re(JᴴJ) and Re(Jᴴr), formed without J. The derivatives of a mode μ by its log amplitude, phase, ω
 * and decay terms are μ, iμ, iτμ, −τμ, −τ²μ, …: a power of τ and a number of quarter turns each.
 */
final class NormalEquations {
  private static final int[] POWER = {0, 0, 1, 1, 2, 3};
  private static final int[] QUARTER_TURNS = {0, 1, 1, 2, 2, 2};

  private final Moments moments = new Moments();
  private final double[] turned = new double[4 * 7];

  /** Symmetric. The fitted parameters come first, then the decay terms that modes lack. */
  double[][] matrix = new double[0][0];

  double[] gradient = new double[0];

  /** The number of fitted parameters. */
  int size;

  private int[][] rows = new int[0][0];
  private int[] counts = new int[0];

  void setTimes(double firstTau, int points) {
    moments.setTimes(firstTau, points);
  }

  /** The row of a mode's parameter. */
  int row(int mode, int parameter) {
    return rows[mode][parameter];
  }

  /** How many of a mode's parameters have a row. */
  int count(int mode) {
    return counts[mode];
  }

  /** The system for the complex amplitudes alone. */
  void buildLinear(int modes, List<Trace> traces, double[] real, double[] imaginary) {
    reserve(modes);
    for (int j = 0; j < modes; j++) {
      counts[j] = 2;
      rows[j][0] = 2 * j;
      rows[j][1] = 2 * j + 1;
    }
    size = 2 * modes;
    fill(modes, traces, real, imaginary);
  }

  /** The system for all parameters, with further rows for the missing terms up to an order. */
  void build(
      List<Mode> modes, int upToOrder, List<Trace> traces, double[] real, double[] imaginary) {
    reserve(modes.size());
    int next = 0;
    for (int j = 0; j < modes.size(); j++) {
      for (counts[j] = 0; counts[j] <= Line.FREQUENCY + modes.get(j).order; counts[j]++) {
        rows[j][counts[j]] = next++;
      }
    }
    size = next;
    for (int j = 0; j < modes.size(); j++) {
      for (; counts[j] <= Line.FREQUENCY + upToOrder; counts[j]++) {
        rows[j][counts[j]] = next++;
      }
    }
    fill(modes.size(), traces, real, imaginary);
  }

  private void reserve(int modes) {
    if (counts.length < modes) {
      int most = modes + 8;
      counts = new int[most];
      rows = new int[most][POWER.length];
      matrix = new double[most * POWER.length][most * POWER.length];
      gradient = new double[most * POWER.length];
    }
  }

  private void fill(int modes, List<Trace> traces, double[] real, double[] imaginary) {
    for (int j = 0; j < modes; j++) {
      Trace trace = traces.get(j);
      int highest = POWER[counts[j] - 1];
      moments.against(trace, real, imaginary, trace.length, highest + 1);
      turn(highest + 1);
      for (int a = 0; a < counts[j]; a++) {
        gradient[rows[j][a]] = turned[4 * POWER[a] + QUARTER_TURNS[a]];
      }
      for (int k = 0; k <= j; k++) {
        int count = highest + POWER[counts[k] - 1] + 1;
        moments.between(trace, traces.get(k), count);
        turn(count);
        place(j, k);
      }
    }
  }

  /** The real part of each sum after 0 to 3 quarter turns backwards. */
  private void turn(int count) {
    for (int m = 0; m < count; m++) {
      turned[4 * m] = moments.real[m];
      turned[4 * m + 1] = moments.imaginary[m];
      turned[4 * m + 2] = -moments.real[m];
      turned[4 * m + 3] = -moments.imaginary[m];
    }
  }

  private void place(int j, int k) {
    for (int a = 0; a < counts[j]; a++) {
      int row = rows[j][a];
      for (int b = 0; b < counts[k]; b++) {
        double value =
            turned[4 * (POWER[a] + POWER[b]) + ((QUARTER_TURNS[a] - QUARTER_TURNS[b]) & 3)];
        matrix[row][rows[k][b]] = value;
        matrix[rows[k][b]][row] = value;
      }
    }
  }
}
