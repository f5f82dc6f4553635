package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/** What the Fisher information of a fit says. It holds only until that fit changes. */
public final class Information {
  private static final boolean[] NONE_HELD = new boolean[LineClass.MAX_ORDER];

  private final NormalEquations equations;
  private final List<Mode> modes;
  private final TimeAxis axis;
  private final Cholesky cholesky = new Cholesky();
  private final double[] whitenedGradient;

  Information(NormalEquations equations, List<Mode> modes, TimeAxis axis) {
    this.equations = equations;
    this.modes = modes;
    this.axis = axis;
    boolean[] held = new boolean[equations.size];
    double ridge = 1e-13;
    while (!cholesky.factor(equations.matrix, equations.size, ridge, held)) {
      ridge *= 100;
      if (ridge > 1) {
        throw new ArithmeticException("the Fisher information is singular");
      }
    }
    whitenedGradient = whitened(equations.gradient);
  }

  /**
   * Decay term k of a line as one Newton step would estimate it in the model of order k, free to be
   * negative. Above the line's order, its z is the score test: the next derivative, with the
   * present ones projected out, correlated with the residual. At the line's order it is Wald's.
   */
  public TermEvidence term(int line, int term, double noiseVariance) {
    Mode mode = modes.get(line);
    boolean fitted = term <= mode.order;
    int first = fitted ? 1 : mode.order + 1;
    int count = (fitted ? mode.order : term) - first + 1;
    double[][] block = new double[count][count];
    double[] score = new double[count];
    if (fitted) {
      informationOnFitted(line, block, score);
    } else {
      informationOnMissing(line, first, block, score);
    }
    Cholesky small = new Cholesky();
    if (!small.factor(block, term - first + 1, 0, NONE_HELD)) {
      return TermEvidence.NONE;
    }
    small.forward(score);
    double sd = small.conditionalSd(term - first) / Mode.power(axis.dwell(), term);
    return new TermEvidence(score[term - first] * sd, sd * Math.sqrt(noiseVariance / 2));
  }

  /** The Cramér-Rao bound at the present lines, with amplitude and phase at t = 0. */
  public Covariance covariance(double noiseVariance) {
    List<Line> lines = new ArrayList<>();
    double[] units = new double[equations.size];
    for (int j = 0; j < modes.size(); j++) {
      Line line = modes.get(j).toLine(axis);
      lines.add(line);
      for (int p = 0; p < line.parameterCount(); p++) {
        units[equations.row(j, p)] = Mode.unit(line, p, axis);
      }
    }
    double[][] matrix = cholesky.inverse();
    for (int a = 0; a < units.length; a++) {
      double scale = units[a] * noiseVariance / 2;
      for (int b = 0; b < units.length; b++) {
        matrix[a][b] *= scale * units[b];
      }
    }
    return new Covariance(lines, matrix);
  }

  private void informationOnFitted(int line, double[][] block, double[] score) {
    int count = score.length;
    double[][] probes = new double[count][equations.size];
    double[] values = new double[count];
    for (int a = 0; a < count; a++) {
      probes[a][equations.row(line, Line.FREQUENCY + 1 + a)] = 1;
      cholesky.forward(probes[a]);
      values[a] = modes.get(line).decay(a + 1) + dot(probes[a], whitenedGradient);
      for (int b = 0; b <= a; b++) {
        block[a][b] = dot(probes[a], probes[b]);
      }
    }
    Cholesky small = new Cholesky();
    double[][] inverse =
        small.factor(block, count, 1e-13, NONE_HELD) ? small.inverse() : new double[count][count];
    for (int a = 0; a < count; a++) {
      block[a] = inverse[a];
      score[a] = dot(inverse[a], values);
    }
  }

  private void informationOnMissing(int line, int first, double[][] block, double[] score) {
    double[][] projections = new double[score.length][];
    for (int a = 0; a < score.length; a++) {
      int row = equations.row(line, Line.FREQUENCY + first + a);
      projections[a] = whitened(equations.matrix[row]);
      score[a] = equations.gradient[row] - dot(projections[a], whitenedGradient);
      for (int b = 0; b <= a; b++) {
        block[a][b] =
            equations.matrix[row][equations.row(line, Line.FREQUENCY + first + b)]
                - dot(projections[a], projections[b]);
      }
    }
  }

  private double[] whitened(double[] values) {
    double[] copy = Arrays.copyOf(values, equations.size);
    cholesky.forward(copy);
    return copy;
  }

  private static double dot(double[] a, double[] b) {
    return Cholesky.dot(a, b, a.length);
  }
}
