package org.fidmap.mapping.prior;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.tied.DecayLaw;
import org.fidmap.estimate.tied.TiedModel;
import org.fidmap.prior.Knowledge;
import org.fidmap.prior.PriorTable;
import org.fidmap.prior.Quantity;
import org.fidmap.prior.Range;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.LineClass;

/** Turns a table into a model for one acquisition: its units and signs into ours. */
public final class TableModel {
  private final PriorTable table;
  private final Acquisition facts;
  private final Set<LineClass> classes;
  private final Ties ties;
  private final TiedModel.Builder builder;
  private final Map<Quantity, List<Knowledge>> rows = new EnumMap<>(Quantity.class);
  private final Map<String, Term> variables = new HashMap<>();
  private final int size;

  private TableModel(PriorTable table, Acquisition facts, Set<LineClass> classes, Ties ties) {
    this.table = table;
    this.facts = facts;
    this.classes = classes;
    this.ties = ties;
    this.size = table.names().size();
    for (Quantity quantity : Quantity.values()) {
      rows.put(quantity, table.row(quantity, facts.mhz()));
    }
    builder =
        new TiedModel.Builder(
            facts.hz(known(Quantity.SHIFT, known(Quantity.PHASE, 0).root()).value()));
  }

  /** The model of a table's lines, in their order, with no field shift and no delay. */
  public static TiedModel of(
      PriorTable table, Acquisition facts, Set<LineClass> classes, Ties ties) {
    return new TableModel(table, facts, classes, ties).build();
  }

  private TiedModel build() {
    for (int j = 0; j < size; j++) {
      builder.add(amplitude(j), phase(j), frequency(j), decay(j));
    }
    return builder.build();
  }

  private Term amplitude(int j) {
    Knowledge known = known(Quantity.AMPLITUDE, j);
    return term(
        "amplitude",
        known,
        new Variable(known.start(), known.range().low(), known.range().high()),
        known.offset());
  }

  /** The table counts phases the other way round. Bounds that span a whole turn are none. */
  private Term phase(int j) {
    Knowledge known = known(Quantity.PHASE, j);
    Range range = known.range();
    if (ties.phase() != Ties.Phase.FREE && !range.isPoint() && known.factor() == 1) {
      int first = 0;
      while (known(Quantity.PHASE, first).range().isPoint()) {
        first++;
      }
      Knowledge common = known(Quantity.PHASE, first);
      known =
          new Knowledge(
              common.root(), 1, known.value() - common.start(), common.start(), common.range());
      range = common.range();
    }
    double start = -Math.toRadians(known.start());
    Variable variable =
        range.high() - range.low() >= 360
            ? Variable.free(start)
            : new Variable(start, -Math.toRadians(range.high()), -Math.toRadians(range.low()));
    return term("phase", known, variable, -Math.toRadians(known.offset()));
  }

  private Term frequency(int j) {
    Knowledge known = known(Quantity.SHIFT, j);
    Variable variable =
        new Variable(
            facts.hz(known.start()), facts.hz(known.range().high()), facts.hz(known.range().low()));
    return term(
        "frequency", known, variable, facts.hz(known.offset()) - known.factor() * facts.hz(0));
  }

  private TiedModel.Decay decay(int j) {
    Knowledge width = known(Quantity.WIDTH, j);
    Knowledge shape = shape(j);
    DecayLaw law = law(shape);
    Range range = widths(width);
    Term widthTerm =
        term(
            "width",
            width,
            new Variable(range.clamp(width.start()), range.low(), range.high()),
            width.offset());
    Term shapeTerm =
        law == DecayLaw.SHARED_GAMMA
            ? variable("gamma", new Variable(0, 0, largestSharedGamma()))
            : term(
                "shape",
                shape,
                new Variable(shape.start(), shape.range().low(), shape.range().high()),
                shape.offset());
    Term cubic = variable("cubic" + shapeTerm.variable(), Variable.nonNegative(0));
    return builder.decay(law, widthTerm, shapeTerm, cubic, classesOfGroup(j));
  }

  /** Lines whose widths are tied share their shape too, unless the table says otherwise. */
  private Knowledge shape(int j) {
    Knowledge own = known(Quantity.SHAPE, j);
    int widthRoot = known(Quantity.WIDTH, j).root();
    boolean untied = true;
    for (int k = 0; k < size; k++) {
      untied &= (known(Quantity.SHAPE, k).root() == own.root()) == (k == j);
    }
    return untied && own.range().equals(known(Quantity.SHAPE, widthRoot).range())
        ? known(Quantity.SHAPE, widthRoot)
        : own;
  }

  /** Where the table says anything of g, it is pyAMARES's g. */
  private DecayLaw law(Knowledge shape) {
    if (shape.range().low() > 0 || shape.range().high() < 1) {
      return DecayLaw.AMARES;
    }
    return ties.gamma() ? DecayLaw.SHARED_GAMMA : DecayLaw.FULL_WIDTH;
  }

  private Range widths(Knowledge width) {
    double widest = Math.max(width.range().low(), FreeLines.widest(facts.axis()));
    return new Range(width.range().low(), Math.min(width.range().high(), widest));
  }

  private double largestSharedGamma() {
    double narrowest = Double.POSITIVE_INFINITY;
    for (int j : group(-1)) {
      Knowledge width = known(Quantity.WIDTH, j);
      narrowest =
          Math.min(narrowest, Math.abs(width.factor()) * widths(width).high() + width.offset());
    }
    return DecayLaw.gaussianGamma(narrowest);
  }

  /** The number that the lines of one class share. */
  private int groupOf(int j) {
    return law(shape(j)) == DecayLaw.SHARED_GAMMA ? -1 : shape(j).root();
  }

  private List<Integer> group(int number) {
    List<Integer> members = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      if (groupOf(k) == number) {
        members.add(k);
      }
    }
    return members;
  }

  private Set<LineClass> classesOfGroup(int j) {
    Set<LineClass> allowed = EnumSet.copyOf(classes);
    List<Integer> members = group(groupOf(j));
    for (int k : members) {
      allowed.retainAll(classesOfLine(k));
    }
    // A sinusoid has no width, so its group must be just the lines that share that width.
    for (int k = 0; k < size && allowed.size() > 1; k++) {
      if (members.contains(k)
          != (known(Quantity.WIDTH, k).root() == known(Quantity.WIDTH, j).root())) {
        allowed.remove(LineClass.SINUSOID);
      }
    }
    if (allowed.isEmpty()) {
      throw table.refuse(
          shape(j).range().low() > 0 || shape(j).range().isPoint()
              ? Quantity.SHAPE
              : Quantity.WIDTH,
          j,
          "this bound leaves "
              + table.names().get(j)
              + " none of the classes that --classes allows; change either");
    }
    return allowed;
  }

  private Set<LineClass> classesOfLine(int j) {
    Knowledge width = known(Quantity.WIDTH, j);
    Knowledge shape = shape(j);
    if (width.range().isPoint() && width.value() == 0) {
      return EnumSet.of(LineClass.SINUSOID);
    }
    if (shape.range().isPoint()) {
      return EnumSet.of(shape.value() == 0 ? LineClass.LORENTZIAN : LineClass.VOIGT);
    }
    if (shape.range().low() > 0 || shape.offset() != 0) {
      return EnumSet.of(LineClass.VOIGT);
    }
    boolean mayVanish = width.range().low() == 0 && width.offset() == 0;
    return EnumSet.range(mayVanish ? LineClass.SINUSOID : LineClass.LORENTZIAN, LineClass.CUBIC);
  }

  private Knowledge known(Quantity quantity, int j) {
    return rows.getOrDefault(quantity, List.of()).get(j);
  }

  private Term term(String kind, Knowledge known, Variable root, double offset) {
    return variable(kind + known.root(), root).times(known.factor()).plus(offset);
  }

  private Term variable(String key, Variable variable) {
    return variables.computeIfAbsent(key, unused -> builder.variable(variable));
  }
}
