package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.solve.FisherInformation;
import org.fidmap.mapping.Role;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * The numbers that a fit of molecules reports, as terms of its model: each molecule's amount, and
 * then the parameters of each row.
 */
record Outputs(List<Amount> amounts, List<Row> rows) {
  static final int PARAMETERS = Line.FREQUENCY + 1 + LineClass.MAX_ORDER;

  /** The amplitude of one proton of a molecule. */
  record Amount(String name, Term term) {}

  /**
   * A row of components.csv.
   *
   * @param terms by the parameter numbers of {@link Line}
   * @param component the one whose class it has
   */
  record Row(String name, Role role, List<Term> terms, int component) {}

  Outputs plus(List<Row> more) {
    List<Row> all = new ArrayList<>(rows);
    all.addAll(more);
    return new Outputs(amounts, all);
  }

  int size() {
    return amounts.size() + PARAMETERS * rows.size();
  }

  int index(int row, int parameter) {
    return amounts.size() + PARAMETERS * row + parameter;
  }

  /** Whether an output grows with the signal. */
  boolean isAmplitude(int index) {
    return index < amounts.size() || (index - amounts.size()) % PARAMETERS == Line.AMPLITUDE;
  }

  /** The first output that belongs to the same amount or row. */
  int firstBeside(int index) {
    return index < amounts.size() ? index : index - (index - amounts.size()) % PARAMETERS;
  }

  /**
   * The lower triangle of the covariance. Of two different rows only the amplitudes are related,
   * since nothing else is asked for.
   */
  double[][] covariance(Model model, FisherInformation information) {
    int[][] variables = new int[size()][];
    double[][] slopes = new double[size()][];
    double[][] covariance = new double[size()][];
    int[] amplitudes = new int[size()];
    int count = 0;
    Gradient gradient = new Gradient();
    for (int a = 0; a < covariance.length; a++) {
      gradient.size = 0;
      model.differentiate(term(a), gradient);
      variables[a] = Arrays.copyOf(gradient.variables, gradient.size);
      slopes[a] = Arrays.copyOf(gradient.slopes, gradient.size);
      covariance[a] = new double[a + 1];
      for (int b = firstBeside(a); b <= a; b++) {
        covariance[a][b] = gradient.covariance(variables[b], slopes[b], information);
      }
      if (isAmplitude(a)) {
        for (int i = 0; i < count; i++) {
          int b = amplitudes[i];
          covariance[a][b] = gradient.covariance(variables[b], slopes[b], information);
        }
        amplitudes[count++] = a;
      }
    }
    return covariance;
  }

  private Term term(int index) {
    int place = index - amounts.size();
    return place < 0
        ? amounts.get(index).term()
        : rows.get(place / PARAMETERS).terms().get(place % PARAMETERS);
  }

  private static final class Gradient implements Term.Derivatives {
    int[] variables = new int[8];
    double[] slopes = new double[8];
    int size;

    @Override
    public void add(int variable, double slope) {
      if (size == variables.length) {
        variables = Arrays.copyOf(variables, 2 * size);
        slopes = Arrays.copyOf(slopes, 2 * size);
      }
      variables[size] = variable;
      slopes[size++] = slope;
    }

    double covariance(int[] others, double[] otherSlopes, FisherInformation information) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < others.length; k++) {
          sum += slopes[i] * otherSlopes[k] * information.covariance(variables[i], others[k]);
        }
      }
      return sum;
    }
  }
}
