package org.fidmap.estimate.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * Components, the variables that they are made of, and a value for each variable. It is immutable.
 * Variables and groups keep their numbers in every model that is derived from it.
 */
public final class Model {
  public static final Model EMPTY = new Builder().build();

  private final Structure structure;
  private final double[] values;
  private final double[][] parameters;

  private Model(Structure structure, double[] values) {
    this.structure = structure;
    this.values = values;
    for (int v = 0; v < values.length; v++) {
      values[v] = structure.off[v] ? 0 : structure.variables[v].clamp(values[v]);
    }
    parameters = new double[size()][];
    for (int j = 0; j < parameters.length; j++) {
      Term[] terms = structure.terms[j];
      parameters[j] = new double[Math.max(terms.length, Line.FREQUENCY + 1 + LineClass.MAX_ORDER)];
      for (int p = 0; p < terms.length; p++) {
        parameters[j][p] = terms[p].at(values);
      }
    }
  }

  /** Gathers variables, groups and components. */
  public static final class Builder {
    private final List<Variable> variables = new ArrayList<>();
    private final List<TermGroup> groups = new ArrayList<>();
    private final List<Component> components = new ArrayList<>();
    private double[] values = new double[0];

    /** Adds a variable, and returns it as a term. */
    public Term variable(Variable variable) {
      variables.add(variable);
      return Term.of(variables.size() - 1);
    }

    /** A variable that has been added. */
    public Variable variable(int v) {
      return variables.get(v);
    }

    /** Adds a group, and returns its number. */
    public int group(TermGroup group) {
      groups.add(group);
      return groups.size() - 1;
    }

    public Builder add(Component component) {
      components.add(component);
      return this;
    }

    /** Gives a variable other bounds or another prior. */
    public Builder replace(int v, Variable variable) {
      variables.set(v, variable);
      return this;
    }

    /** The model, in which new variables have their starts and earlier ones their values. */
    public Model build() {
      double[] all = Arrays.copyOf(values, variables.size());
      for (int v = values.length; v < all.length; v++) {
        all[v] = variables.get(v).start();
      }
      return new Model(new Structure(variables, groups, components), all);
    }
  }

  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.variables.addAll(Arrays.asList(structure.variables));
    builder.groups.addAll(structure.groups);
    builder.components.addAll(structure.components);
    builder.values = values;
    return builder;
  }

  /** The number of components. */
  public int size() {
    return structure.terms.length;
  }

  public Component component(int j) {
    return structure.components.get(j);
  }

  /** The present value of a component's parameter, numbered as in {@link Component}. */
  public double parameter(int j, int parameter) {
    return parameters[j][parameter];
  }

  /** How many decay terms a component has now. */
  public int order(int j) {
    int group = component(j).group();
    return group == Component.NO_GROUP
        ? Math.min(LineClass.MAX_ORDER, structure.terms[j].length - Line.FREQUENCY - 1)
        : group(group).order();
  }

  /** A component's exp(polynomial). The amplitude may be negative, and nothing is wrapped. */
  public Line line(int j) {
    double[] own = parameters[j];
    return new Line(
        own[Line.AMPLITUDE],
        own[Line.PHASE],
        own[Line.FREQUENCY],
        Arrays.copyOfRange(own, Line.FREQUENCY + 1, Line.FREQUENCY + 1 + order(j)));
  }

  /** βt + γt² + δt³ of a component. */
  public double decayAt(int j, double t) {
    double[] own = parameters[j];
    int beta = Line.FREQUENCY + 1;
    return t * (own[beta] + t * (own[beta + 1] + t * own[beta + 2]));
  }

  /** Whether a component's amplitude and phase are its own and unconstrained, as a free line's. */
  public boolean hasComplexAmplitude(int j) {
    return structure.complex[j];
  }

  public int variables() {
    return values.length;
  }

  public Variable variable(int v) {
    return structure.variables[v];
  }

  /** How many variables a fit moves: those that are used, switched on and not fixed. */
  public int fitted() {
    return structure.fitted.length;
  }

  public double value(int v) {
    return values[v];
  }

  public double value(Term term) {
    return term.at(values);
  }

  /** A copy of all values. */
  public double[] values() {
    return values.clone();
  }

  /** Reports a term's derivatives at the present values. */
  public void differentiate(Term term, Term.Derivatives out) {
    term.differentiate(values, 1, out);
  }

  /** Half the sum of the squared distances of the fitted variables from their priors, in sd. */
  public double priorPenalty() {
    double sum = 0;
    for (int v : structure.withPriors) {
      double z = (values[v] - value(variable(v).priorMean())) / variable(v).priorSd();
      sum += z * z / 2;
    }
    return sum;
  }

  public int groups() {
    return structure.groups.size();
  }

  public TermGroup group(int g) {
    return structure.groups.get(g);
  }

  /** Whether any component depends on a group. That of a removed line stays, unused. */
  public boolean usesGroup(int g) {
    return structure.usedGroups[g];
  }

  /** This model with other values, each moved within its bounds. It takes the array over. */
  public Model withValues(double[] others) {
    return new Model(structure, others);
  }

  public Model withValue(int v, double value) {
    double[] others = values();
    others[v] = value;
    return withValues(others);
  }

  /** This model with other bounds or another prior for a variable. */
  public Model withVariable(int v, Variable variable) {
    return toBuilder().replace(v, variable).build();
  }

  public Model without(int j) {
    Builder builder = toBuilder();
    builder.components.remove(j);
    return builder.build();
  }

  /** This model with a group at the allowed order nearest to this one. New terms start at zero. */
  public Model withOrder(int g, int order) {
    TermGroup before = group(g);
    TermGroup after = before.nearest(order);
    Builder builder = toBuilder();
    builder.groups.set(g, after);
    builder.values = values();
    if (after.order() > 0 && holdsDecayTerms(g)) {
      // The width that a dropped term gave goes to the highest one left, as a start for the refit.
      for (int k = after.order() + 1; k <= before.order(); k++) {
        builder.values[after.variable(after.order())] +=
            Math.pow(Math.max(0, values[after.variable(k)]), after.order() / (double) k);
      }
    }
    return builder.build();
  }

  Structure structure() {
    return structure;
  }

  /** Whether a group's variables are decay terms themselves, and not a width and a shape. */
  private boolean holdsDecayTerms(int g) {
    for (Component component : structure.components) {
      if (component.group() == g && component.terms().size() > Line.FREQUENCY + 1) {
        return component.term(Line.FREQUENCY + 1).isLinear();
      }
    }
    return false;
  }
}
