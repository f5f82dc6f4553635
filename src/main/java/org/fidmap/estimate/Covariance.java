package org.fidmap.estimate;

import java.util.List;
import org.fidmap.signal.Line;

/**
 * The covariance of all parameters of some lines, numbered and in units as {@link Line} has them.
 */
public final class Covariance {
  private final int[] offsets;
  private final double[][] matrix;

  /** Takes over a symmetric matrix whose rows are the lines' parameters, line after line. */
  public Covariance(List<Line> lines, double[][] matrix) {
    this.offsets = new int[lines.size() + 1];
    for (int j = 0; j < lines.size(); j++) {
      offsets[j + 1] = offsets[j] + lines.get(j).parameterCount();
    }
    this.matrix = matrix;
  }

  public double get(int line, int parameter, int otherLine, int otherParameter) {
    return matrix[offsets[line] + parameter][offsets[otherLine] + otherParameter];
  }

  /** Line {@code j} with the uncertainties that this covariance gives it. */
  public FittedLine describe(int j, Line line, List<Decision> decisions) {
    double[] decay = new double[line.order()];
    for (int k = 0; k < decay.length; k++) {
      decay[k] = sd(j, Line.FREQUENCY + 1 + k);
    }
    Line sd = new Line(sd(j, Line.AMPLITUDE), sd(j, Line.PHASE), sd(j, Line.FREQUENCY), decay);
    return new FittedLine(
        line, sd, widthSd(j, line, sd), decisions, Correlations.of(this, j, line.parameterCount()));
  }

  /** The covariance after each line's parameters have gone through a square Jacobian of its own. */
  public Covariance transformed(List<Line> lines, List<double[][]> jacobians) {
    return new Covariance(
        lines, multiplyTransposed(jacobians, multiplyTransposed(jacobians, matrix)));
  }

  /** The covariance of some of the lines, given by their places, with their amplitudes scaled. */
  public Covariance ofLines(List<Line> lines, int[] places, double[] amplitudeFactors) {
    int size = lines.stream().mapToInt(Line::parameterCount).sum();
    int[] rows = new int[size];
    double[] factors = new double[size];
    int row = 0;
    for (int j = 0; j < places.length; j++) {
      for (int p = 0; p < lines.get(j).parameterCount(); p++) {
        rows[row] = offsets[places[j]] + p;
        factors[row++] = p == Line.AMPLITUDE ? amplitudeFactors[j] : 1;
      }
    }
    double[][] chosen = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        chosen[a][b] = factors[a] * factors[b] * matrix[rows[a]][rows[b]];
      }
    }
    return new Covariance(lines, chosen);
  }

  /** The covariance under noise of this many times the variance. */
  Covariance times(List<Line> lines, double factor) {
    double[][] scaled = new double[matrix.length][matrix.length];
    for (int a = 0; a < scaled.length; a++) {
      for (int b = 0; b < scaled.length; b++) {
        scaled[a][b] = factor * matrix[a][b];
      }
    }
    return new Covariance(lines, scaled);
  }

  private double[][] multiplyTransposed(List<double[][]> jacobians, double[][] right) {
    double[][] product = new double[right.length][right.length];
    for (int column = 0; column < right.length; column++) {
      double[] source = right[column];
      for (int j = 0; j < jacobians.size(); j++) {
        double[][] jacobian = jacobians.get(j);
        for (int a = 0; a < jacobian.length; a++) {
          product[offsets[j] + a][column] = dot(jacobian[a], source, offsets[j]);
        }
      }
    }
    return product;
  }

  private static double dot(double[] row, double[] values, int offset) {
    double sum = 0;
    for (int b = 0; b < row.length; b++) {
      sum += row[b] * values[offset + b];
    }
    return sum;
  }

  private double sd(int line, int parameter) {
    return Math.sqrt(get(line, parameter, line, parameter));
  }

  /** Slopes are taken over one sd, as the width's derivative by γ is unbounded near zero width. */
  private double widthSd(int j, Line line, Line sd) {
    double[] slopes = new double[line.order()];
    for (int k = 0; k < slopes.length; k++) {
      double[] decay = line.decays();
      double low = Math.max(0, decay[k] - sd.decay(k + 1) / 2);
      decay[k] = low;
      double narrow = new Line(1, 0, 0, decay).width();
      decay[k] = low + sd.decay(k + 1);
      slopes[k] =
          decay[k] > low ? (new Line(1, 0, 0, decay).width() - narrow) / (decay[k] - low) : 0;
    }
    int first = offsets[j] + Line.FREQUENCY + 1;
    double variance = 0;
    for (int k = 0; k < slopes.length; k++) {
      variance += slopes[k] * dot(slopes, matrix[first + k], first);
    }
    return Math.sqrt(Math.max(0, variance));
  }
}
