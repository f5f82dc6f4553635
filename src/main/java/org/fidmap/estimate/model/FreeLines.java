package org.fidmap.estimate.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Band;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/** Builds lines that are tied to nothing: each parameter is a variable of its own. */
public final class FreeLines {
  /** A line that falls by more than 1/e in two samples is a distorted sample; for each sample. */
  private static final double FASTEST_RATE = 0.5;

  /** Term k may hide no more than exp(4/k) of a line in the dead time. */
  private static final double MOST_HIDDEN = 4;

  /** For each term k, the rate d^(1/k) that alone makes a line 1 Hz wide, in 1/s. */
  private static final double[] RATE_OF_ONE_HZ = {Math.PI, 1.887, 1.673};

  private FreeLines() {}

  /**
   * How far a fit may take a line.
   *
   * @param widthHz no single decay term may make the line wider than this
   */
  public record Range(Band band, double widthHz) {
    public static final Range ANY = new Range(Band.ALL, Double.POSITIVE_INFINITY);
  }

  /** A model of these lines, each in its own class only. */
  public static Model of(List<Line> lines, TimeAxis axis) {
    Model.Builder builder = new Model.Builder();
    for (Line line : lines) {
      add(builder, line, Set.of(line.lineClass()), Range.ANY, axis);
    }
    return builder.build();
  }

  /** Adds a line that starts as given, in the nearest of the classes that it may get. */
  public static Model.Builder add(
      Model.Builder builder, Line start, Set<LineClass> classes, Range range, TimeAxis axis) {
    List<Term> terms = new ArrayList<>();
    for (int p = 0; p <= Line.FREQUENCY; p++) {
      terms.add(builder.variable(variable(p, start.parameter(p), range, axis)));
    }
    List<Term> decay = decay(builder, start, range, axis);
    terms.addAll(decay);
    int group = builder.group(TermGroup.of(classes, start.order(), decay));
    return builder.add(new Component(Carrier.SINUSOID, terms, group));
  }

  /** Adds a variable for each of β, γ and δ, starting as a line's. */
  public static List<Term> decay(Model.Builder builder, Line start, Range range, TimeAxis axis) {
    List<Term> terms = new ArrayList<>();
    for (int k = 1; k <= LineClass.MAX_ORDER; k++) {
      terms.add(builder.variable(variable(Line.FREQUENCY + k, start.decay(k), range, axis)));
    }
    return terms;
  }

  /** A model in which free line j has no other limits than those of the time axis. */
  public static Model released(Model model, int j, TimeAxis axis) {
    Model.Builder builder = model.toBuilder();
    for (int p = Line.FREQUENCY; p <= Line.FREQUENCY + LineClass.MAX_ORDER; p++) {
      int v = model.component(j).term(p).variable();
      builder.replace(v, variable(p, model.value(v), Range.ANY, axis));
    }
    return builder.build();
  }

  /** Whether a limit holds the frequency of free line j, or keeps a decay term from rising. */
  public static boolean atLimit(Model model, int j) {
    boolean held = false;
    for (int p = Line.FREQUENCY; p <= Line.FREQUENCY + model.order(j); p++) {
      int v = model.component(j).term(p).variable();
      held |= model.value(v) >= model.variable(v).high();
      held |= p == Line.FREQUENCY && model.value(v) <= model.variable(v).low();
    }
    return held;
  }

  /** The width in Hz beyond which a Lorentzian line is gone in two samples, or in the dead time. */
  public static double widest(TimeAxis axis) {
    return variable(Line.FREQUENCY + 1, 0, Range.ANY, axis).high() / Math.PI;
  }

  private static Variable variable(int parameter, double start, Range range, TimeAxis axis) {
    if (parameter < Line.FREQUENCY) {
      return Variable.free(start);
    }
    if (parameter == Line.FREQUENCY) {
      return new Variable(start, range.band().low(), range.band().high());
    }
    int k = parameter - Line.FREQUENCY;
    double rate = Math.min(FASTEST_RATE / axis.dwell(), range.widthHz() * RATE_OF_ONE_HZ[k - 1]);
    double byRate = 1;
    double byDeadTime = MOST_HIDDEN / k;
    for (int power = 0; power < k; power++) {
      byRate *= rate;
      byDeadTime /= Math.abs(axis.start());
    }
    return new Variable(start, 0, Math.min(byRate, byDeadTime));
  }
}
