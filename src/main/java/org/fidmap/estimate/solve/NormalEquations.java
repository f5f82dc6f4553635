package org.fidmap.estimate.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Slopes;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.Line;

/** Re(JᴴJ) and Re(Jᴴr) of a model with its priors, in memory that is used again. */
final class NormalEquations {
  Slopes slopes = Slopes.of(Model.EMPTY, 0);
  double[][] matrix = new double[0][0];
  double[] gradient = new double[0];

  /**
   * For each row, the change that visibly alters a component: by its width, or by a radian. Beyond
   * it the signal is far from linear. It is infinite for amplitudes.
   */
  double[] scale = new double[0];

  private final List<Integer> priorRows = new ArrayList<>();
  private final List<Double> priorSlopes = new ArrayList<>();

  /** Builds the equations of the model that a kernel has just evaluated. */
  void build(Kernel kernel, Model model, Slopes chosen, double priorVariance) {
    slopes = chosen;
    int rows = slopes.rows();
    if (gradient.length < rows) {
      matrix = new double[2 * rows][2 * rows];
      gradient = new double[2 * rows];
      scale = new double[2 * rows];
    }
    for (int row = 0; row < rows; row++) {
      Arrays.fill(matrix[row], 0, rows, 0);
      gradient[row] = 0;
      scale[row] = Double.POSITIVE_INFINITY;
    }
    kernel.linearise(slopes, matrix, gradient);
    for (int row = 0; row < rows; row++) {
      if (model.variable(slopes.variableOf(row)).hasPrior()) {
        addPrior(model, row, priorVariance);
      }
    }
    for (int j = 0; j < model.size(); j++) {
      limitScales(model, j, Math.PI / kernel.axis().duration());
    }
  }

  private void addPrior(Model model, int row, double noiseVariance) {
    int v = slopes.variableOf(row);
    Variable variable = model.variable(v);
    priorRows.clear();
    priorSlopes.clear();
    priorRows.add(row);
    priorSlopes.add(1.0);
    model.differentiate(
        variable.priorMean(),
        (other, slope) -> {
          if (slopes.rowOf(other) != Slopes.NO_ROW) {
            priorRows.add(slopes.rowOf(other));
            priorSlopes.add(-slope);
          }
        });
    double weight = noiseVariance / 2 / (variable.priorSd() * variable.priorSd());
    double miss = model.value(v) - model.value(variable.priorMean());
    for (int a = 0; a < priorRows.size(); a++) {
      gradient[priorRows.get(a)] -= weight * priorSlopes.get(a) * miss;
      for (int b = 0; b < priorRows.size(); b++) {
        matrix[priorRows.get(a)][priorRows.get(b)] +=
            weight * priorSlopes.get(a) * priorSlopes.get(b);
      }
    }
  }

  /** The rate is about π times the component's FWHM, and no less than the FID resolves. */
  private void limitScales(Model model, int j, double leastRate) {
    double rate =
        leastRate
            + Math.abs(model.parameter(j, Line.FREQUENCY + 1))
            + 1.5 * Math.sqrt(Math.abs(model.parameter(j, Line.FREQUENCY + 2)));
    for (int e = slopes.first(j); e < slopes.first(j + 1); e++) {
      double visible =
          switch (slopes.parameter(e)) {
            case Line.PHASE -> model.hasComplexAmplitude(j) ? Double.POSITIVE_INFINITY : 1;
            case Line.FREQUENCY -> rate / (2 * Math.PI);
            case Line.FREQUENCY + 1 -> rate;
            case Line.FREQUENCY + 2 -> rate * rate;
            case Line.FREQUENCY + 3 -> rate * rate * rate;
            default -> Double.POSITIVE_INFINITY;
          };
      double change = visible / Math.abs(slopes.value(e));
      if (change < scale[slopes.row(e)]) {
        scale[slopes.row(e)] = change;
      }
    }
  }
}
