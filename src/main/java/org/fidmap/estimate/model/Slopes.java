package org.fidmap.estimate.model;

import java.util.Arrays;
import org.fidmap.signal.Line;

/**
 * The derivatives of the components' parameters by a model's variables, of which few are not zero.
 * Each variable that is asked about has a row of the normal equations. The entries are sorted by
 * component and then by parameter, and entries for the same row and parameter add up.
 */
public final class Slopes {
  public static final int NO_ROW = -1;

  private final int[] rowOf;
  private final int[] variableOf;
  private final int[] firsts;
  private int rows;
  private int fitted;
  private int[] parameters;
  private int[] entryRows;
  private double[] values;
  private int count;
  private int parameter;

  private Slopes(Model model) {
    rowOf = new int[model.variables()];
    Arrays.fill(rowOf, NO_ROW);
    variableOf = new int[rowOf.length];
    firsts = new int[model.size() + 1];
    parameters = new int[6 * model.size()];
    entryRows = new int[parameters.length];
    values = new double[parameters.length];
  }

  /** The fitted variables, followed by those that groups hold at zero, up to an order. */
  public static Slopes of(Model model, int upToOrder) {
    Slopes slopes = new Slopes(model);
    for (int v : model.structure().fitted) {
      slopes.addRow(v);
    }
    slopes.fitted = slopes.rows;
    for (int g = 0; g < model.groups() && upToOrder > 0; g++) {
      TermGroup group = model.group(g);
      int last = model.usesGroup(g) ? Math.min(upToOrder, group.highest()) : 0;
      for (int k = group.order() + 1; k <= last; k++) {
        slopes.addRow(group.variable(k));
      }
    }
    return slopes.fill(model);
  }

  /** The variables that the signal is linear in: amplitudes, and the phases of complex ones. */
  public static Slopes ofAmplitudes(Model model) {
    int[] linear = new int[model.variables()];
    for (int j = 0; j < model.size(); j++) {
      Term[] terms = model.structure().terms[j];
      terms[Line.AMPLITUDE].count(linear);
      if (model.hasComplexAmplitude(j)) {
        terms[Line.PHASE].count(linear);
      }
    }
    Slopes slopes = new Slopes(model);
    for (int v : model.structure().fitted) {
      if (linear[v] > 0) {
        slopes.addRow(v);
      }
    }
    slopes.fitted = slopes.rows;
    return slopes.fill(model);
  }

  public int rows() {
    return rows;
  }

  /** How many of the first rows are those of fitted variables. */
  public int fitted() {
    return fitted;
  }

  public int variableOf(int row) {
    return variableOf[row];
  }

  /** A variable's row, or {@link #NO_ROW}. */
  public int rowOf(int variable) {
    return rowOf[variable];
  }

  /** The first entry of a component. Its entries end before {@code first(component + 1)}. */
  public int first(int component) {
    return firsts[component];
  }

  public int parameter(int entry) {
    return parameters[entry];
  }

  public int row(int entry) {
    return entryRows[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  private void addRow(int v) {
    if (rowOf[v] == NO_ROW) {
      variableOf[rows] = v;
      rowOf[v] = rows++;
    }
  }

  private Slopes fill(Model model) {
    Term.Derivatives entries = this::addEntry;
    for (int j = 0; j < model.size(); j++) {
      Term[] terms = model.structure().terms[j];
      for (parameter = 0; parameter < terms.length; parameter++) {
        model.differentiate(terms[parameter], entries);
      }
      firsts[j + 1] = count;
    }
    return this;
  }

  private void addEntry(int variable, double slope) {
    if (slope == 0 || rowOf[variable] == NO_ROW) {
      return;
    }
    if (count == values.length) {
      parameters = Arrays.copyOf(parameters, 2 * count);
      entryRows = Arrays.copyOf(entryRows, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    parameters[count] = parameter;
    entryRows[count] = rowOf[variable];
    values[count++] = slope;
  }
}
