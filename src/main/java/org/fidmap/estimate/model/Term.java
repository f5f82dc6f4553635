package org.fidmap.estimate.model;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A number that depends on a model's variables. Most terms are linear: a constant, a variable, or a
 * sum such as the voxel's β and a molecule's own δβ. Terms that share a variable are tied.
 */
public final class Term {
  public static final Term ZERO = constant(0);

  /** The step of a central difference, relative to its argument or to 1 if that is larger. */
  private static final double DIFFERENCE_STEP = 1e-5;

  private final double offset;
  private final int[] variables;
  private final double[] factors;
  private final @Nullable Curve curve;

  private record Curve(DoubleBinaryOperator function, Term first, Term second) {}

  /** Hears the derivatives of a term. A variable may come more than once. */
  @FunctionalInterface
  public interface Derivatives {
    void add(int variable, double slope);
  }

  private Term(double offset, int[] variables, double[] factors, @Nullable Curve curve) {
    this.offset = offset;
    this.variables = variables;
    this.factors = factors;
    this.curve = curve;
  }

  public static Term constant(double value) {
    return new Term(value, new int[0], new double[0], null);
  }

  /** The variable of this number itself. */
  public static Term of(int variable) {
    return new Term(0, new int[] {variable}, new double[] {1}, null);
  }

  /** A smooth function of two terms, such as the γ that a width and a shape give. */
  public static Term of(DoubleBinaryOperator function, Term first, Term second) {
    return new Term(0, new int[0], new double[0], new Curve(function, first, second));
  }

  public Term plus(double constant) {
    return new Term(offset + constant, variables, factors, curve);
  }

  public Term plus(Term other) {
    if (curve != null && other.curve != null) {
      return of(Double::sum, this, other);
    }
    int count = variables.length;
    int[] all = Arrays.copyOf(variables, count + other.variables.length);
    double[] weights = Arrays.copyOf(factors, all.length);
    System.arraycopy(other.variables, 0, all, count, all.length - count);
    System.arraycopy(other.factors, 0, weights, count, all.length - count);
    return new Term(offset + other.offset, all, weights, curve != null ? curve : other.curve);
  }

  public Term times(double factor) {
    if (curve != null) {
      return of((a, b) -> a * b, this, constant(factor));
    }
    double[] weights = factors.clone();
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= factor;
    }
    return new Term(factor * offset, variables, weights, null);
  }

  /** The first variable of a linear term. */
  public int variable() {
    return variables[0];
  }

  /** The factor of that variable. */
  public double factor() {
    return factors[0];
  }

  /** The constant part of a linear term. */
  public double offset() {
    return offset;
  }

  /** Whether the term is a variable and nothing more. */
  boolean isVariable() {
    return variables.length == 1 && factors[0] == 1 && offset == 0 && curve == null;
  }

  boolean isLinear() {
    return curve == null;
  }

  /** Counts each occurrence of a variable. */
  void count(int[] uses) {
    for (int variable : variables) {
      uses[variable]++;
    }
    if (curve != null) {
      curve.first.count(uses);
      curve.second.count(uses);
    }
  }

  double at(double[] values) {
    double sum = offset;
    for (int i = 0; i < variables.length; i++) {
      sum += factors[i] * values[variables[i]];
    }
    return curve == null
        ? sum
        : sum + curve.function.applyAsDouble(curve.first.at(values), curve.second.at(values));
  }

  /** Reports the derivatives times a weight, for every variable that occurs. */
  void differentiate(double[] values, double weight, Derivatives out) {
    for (int i = 0; i < variables.length; i++) {
      out.add(variables[i], weight * factors[i]);
    }
    if (curve != null) {
      DoubleBinaryOperator f = curve.function;
      double a = curve.first.at(values);
      double b = curve.second.at(values);
      double da = DIFFERENCE_STEP * Math.max(1, Math.abs(a));
      double db = DIFFERENCE_STEP * Math.max(1, Math.abs(b));
      double byFirst = (f.applyAsDouble(a + da, b) - f.applyAsDouble(a - da, b)) / (2 * da);
      double bySecond = (f.applyAsDouble(a, b + db) - f.applyAsDouble(a, b - db)) / (2 * db);
      curve.first.differentiate(values, weight * byFirst, out);
      curve.second.differentiate(values, weight * bySecond, out);
    }
  }
}
