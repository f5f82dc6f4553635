package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/** Lines as functions of fewer variables than they have parameters. */
public final class TiedModel {
  /** The variable that moves all patterned lines, in Hz. */
  static final int FIELD = 0;

  /** The variable of the first-order phase: a dead time that the time axis lacks, in seconds. */
  static final int DELAY = 1;

  private final List<Variable> variables;
  private final List<TiedLine> lines;
  private final double pivot;

  private TiedModel(List<Variable> variables, List<TiedLine> lines, double pivot) {
    this.variables = List.copyOf(variables);
    this.lines = List.copyOf(lines);
    this.pivot = pivot;
  }

  /** Gathers variables and lines. The field shift and the delay are 0 unless they are set. */
  public static final class Builder {
    private final List<Variable> variables =
        new ArrayList<>(List.of(Variable.fixed(0), Variable.fixed(0)));
    private final List<TiedLine> lines = new ArrayList<>();
    private double pivot;

    /** Adds a variable, and returns it as a term. */
    public Term variable(Variable variable) {
      variables.add(variable);
      return Term.of(variables.size() - 1);
    }

    public void add(TiedLine line) {
      lines.add(line);
    }

    /** Adds a line that is tied to nothing, starting as given. */
    public void addFree(Line start, Set<LineClass> classes, TimeAxis axis) {
      Term amplitude = variable(Variable.free(start.amplitude()));
      Term phase = variable(Variable.free(start.phase()));
      Term frequency = variable(Variable.free(start.frequency()));
      add(new TiedLine(amplitude, phase, frequency, freeDecay(start, classes, axis), false));
    }

    /** A decay that is tied to nothing, starting as the line's. */
    public TiedLine.Decay freeDecay(Line start, Set<LineClass> classes, TimeAxis axis) {
      double width = start.withOrder(Math.min(2, start.order())).width();
      double rate = Math.PI * width;
      double shape = width > 0 ? Math.max(0, 1 - start.beta() / rate) : 0;
      double cubic = width > 0 ? start.decay(3) / (rate * rate * rate) : 0;
      return new TiedLine.Decay(
          DecayLaw.FULL_WIDTH,
          variable(new Variable(width, 0, Math.max(width, widest(axis)))),
          variable(new Variable(shape, 0, 1)),
          variable(new Variable(cubic, 0, Double.POSITIVE_INFINITY)),
          classes);
    }

    /** Sets the frequency, before the field shift, whose phase the delay does not change. */
    public void pivot(double hz) {
      pivot = hz;
    }

    public TiedModel build() {
      return new TiedModel(variables, lines, pivot);
    }
  }

  /** The width beyond which a line is gone in two samples, or in the dead time. */
  public static double widest(TimeAxis axis) {
    return Math.min(0.5 / axis.dwell(), 4 / Math.abs(axis.start())) / Math.PI;
  }

  /** This model with a field shift in Hz. */
  public TiedModel withField(Variable field) {
    return with(FIELD, field);
  }

  /** This model with a first-order phase, given as a delay in seconds. */
  public TiedModel withDelay(Variable delay) {
    return with(DELAY, delay);
  }

  public int size() {
    return lines.size();
  }

  /** The places of the lines, gathered by the class that they share. */
  public List<List<Integer>> groups() {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int j = 0; j < size(); j++) {
      groups.computeIfAbsent(line(j).group(), group -> new ArrayList<>()).add(j);
    }
    return List.copyOf(groups.values());
  }

  TiedLine line(int j) {
    return lines.get(j);
  }

  int variables() {
    return variables.size();
  }

  Variable variable(int v) {
    return variables.get(v);
  }

  double pivot() {
    return pivot;
  }

  TiedModel with(int v, Variable other) {
    List<Variable> changed = new ArrayList<>(variables);
    changed.set(v, other);
    return new TiedModel(changed, lines, pivot);
  }

  TiedModel plusFree(Line start, Set<LineClass> classes, TimeAxis axis) {
    Builder builder = new Builder();
    builder.variables.clear();
    builder.variables.addAll(variables);
    builder.lines.addAll(lines);
    builder.pivot(pivot);
    builder.addFree(start, classes, axis);
    return builder.build();
  }

  /** This model less a line. Its variables stay, and move nothing. */
  TiedModel without(int j) {
    List<TiedLine> rest = new ArrayList<>(lines);
    rest.remove(j);
    return new TiedModel(variables, rest, pivot);
  }
}
