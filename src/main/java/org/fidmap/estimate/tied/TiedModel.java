package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fidmap.estimate.model.Carrier;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.model.Variable;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * A model of lines that follow one B0 shift and one first-order phase, with what a fit needs to
 * know to start them. Free lines may lie among them.
 *
 * @param pivot the frequency, before the shift, whose phase the delay does not change
 */
public record TiedModel(Model model, List<TiedLine> lines, double pivot) {
  /** The variable that moves all tied lines, in Hz. */
  static final int FIELD = 0;

  /** The variable of the first-order phase: a dead time that the time axis lacks, in seconds. */
  static final int DELAY = 1;

  public TiedModel {
    lines = List.copyOf(lines);
  }

  /**
   * A tied line's own terms, each a multiple of one variable plus an offset.
   *
   * @param index its place among the model's components
   * @param phase before the first-order phase
   * @param frequency before the shift
   * @param width the term that sets its width
   */
  public record TiedLine(int index, Term amplitude, Term phase, Term frequency, Term width) {}

  /**
   * A line's decay.
   *
   * @param terms β, γ and δ
   * @param variables the terms that β, γ and δ stand or fall with. Lines that share the second one
   *     get one class, from one test.
   * @param classes those that the line may get
   */
  public record Decay(List<Term> terms, List<Term> variables, Set<LineClass> classes) {}

  /** Gathers variables and lines. The shift and the delay are 0 unless they are set later. */
  public static final class Builder {
    private final Model.Builder model = new Model.Builder();
    private final List<TiedLine> lines = new ArrayList<>();
    private final Map<Integer, Integer> groupsByShape = new HashMap<>();
    private final double pivot;
    private int size;

    public Builder(double pivot) {
      this.pivot = pivot;
      model.variable(Variable.fixed(0));
      model.variable(Variable.fixed(0));
    }

    /** Adds a variable, and returns it as a term. */
    public Term variable(Variable variable) {
      return model.variable(variable);
    }

    /** The decay of a width in Hz, a shape, and δ over (π·width)³, which the width leaves out. */
    public Decay decay(DecayLaw law, Term width, Term shape, Term cubic, Set<LineClass> classes) {
      Variable range = model.variable(width.variable());
      double first = width.factor() * range.low() + width.offset();
      double second = width.factor() * range.high() + width.offset();
      double narrowest = Math.min(first, second);
      double widest = Math.max(first, second);
      return new Decay(
          List.of(
              Term.of((w, s) -> law.beta(w, s, narrowest, widest), width, shape),
              Term.of(law::gamma, width, shape),
              classes.contains(LineClass.CUBIC)
                  ? Term.of((w, c) -> Math.pow(Math.PI * w, 3) * c, width, cubic)
                  : Term.ZERO),
          List.of(width, shape, cubic),
          classes);
    }

    /** A decay that is tied to nothing, and starts as a line's and keeps its class. */
    public Decay freeDecay(Line start, TimeAxis axis) {
      List<Term> terms = FreeLines.decay(model, start, FreeLines.Range.ANY, axis);
      return new Decay(terms, terms, Set.of(start.lineClass()));
    }

    /** Adds a tied line, which starts as a Lorentzian line where that is allowed. */
    public void add(Term amplitude, Term phase, Term frequency, Decay decay) {
      int group =
          groupsByShape.computeIfAbsent(
              decay.variables().get(1).variable(),
              shape -> model.group(TermGroup.of(decay.classes(), 1, decay.variables())));
      Term turn = Term.of((d, hz) -> 2 * Math.PI * d * (hz - pivot), Term.of(DELAY), frequency);
      List<Term> terms =
          new ArrayList<>(List.of(amplitude, phase.plus(turn), frequency.plus(Term.of(FIELD))));
      terms.addAll(decay.terms());
      model.add(new Component(Carrier.SINUSOID, terms, group));
      lines.add(new TiedLine(size++, amplitude, phase, frequency, decay.variables().get(0)));
    }

    /** Adds a line that is tied to nothing and keeps its class. */
    public void addFree(Line start, TimeAxis axis) {
      FreeLines.add(model, start, Set.of(start.lineClass()), FreeLines.Range.ANY, axis);
      size++;
    }

    public TiedModel build() {
      return new TiedModel(model.build(), lines, pivot);
    }
  }

  /** This model with a B0 shift in Hz. */
  public TiedModel withField(Variable field) {
    return with(FIELD, field);
  }

  /** This model with a first-order phase, given as a delay in seconds. */
  public TiedModel withDelay(Variable delay) {
    return with(DELAY, delay);
  }

  public int size() {
    return model.size();
  }

  private TiedModel with(int v, Variable variable) {
    return new TiedModel(
        model.withVariable(v, variable).withValue(v, variable.start()), lines, pivot);
  }
}
