package org.fidmap.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fidmap.estimate.paper.PseudoTrue;
import org.fidmap.experiment.Panel.Axis;
import org.fidmap.experiment.Panel.Series;
import org.fidmap.experiment.Panel.Style;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** The paper's four figures, each of two panels. */
final class Figures {
  static final List<LineClass> DAMPED = List.of(LineClass.LORENTZIAN, LineClass.VOIGT);

  private static final List<LineClass> LINES =
      List.of(LineClass.SINUSOID, LineClass.LORENTZIAN, LineClass.VOIGT);
  private static final List<Double> DISTRIBUTIONS_AT = List.of(1e-4, 1e-3, 1e-2);
  private static final Axis NOISE = Axis.logarithmic("noise variance", 1e-6, 1e-1);
  private static final int BETA = Line.FREQUENCY + 1;
  private static final int GAMMA = Line.FREQUENCY + 2;
  private static final int MOST_POINTS = 500;
  private static final int BLACK = 3;

  private final List<Level> levels;

  Figures(List<Level> levels) {
    this.levels = levels;
  }

  List<Panel> stepOneFrequency() {
    Axis error = new Axis("error of ω (rad/sample)", -4e-3, 4e-3, 1e-3);
    return DAMPED.stream()
        .map(line -> distributions(EarlyEstimate.SPARSE_FREQUENCY, line, error, List.of()))
        .toList();
  }

  List<Panel> stepThreeDecay() {
    Trial any = levels.get(0).of(Method.PAPER).get(0);
    Line voigt = any.truth().get(LineClass.VOIGT.order()).line();
    double most = (PseudoTrue.bracket(voigt, any.axis()).high() - voigt.beta()) * any.unit(BETA);
    Series bound =
        new Series(
            "bound of Proposition 2", BLACK, Style.DASHES, List.of(most, most), List.of(0.0, 1.0));
    String name = "error of β (1/sample)";
    return List.of(
        distributions(
            EarlyEstimate.DECAY,
            LineClass.LORENTZIAN,
            new Axis(name, -6e-4, 6e-4, 2e-4),
            List.of()),
        distributions(
            EarlyEstimate.DECAY, LineClass.VOIGT, new Axis(name, 0, 5e-3, 1e-3), List.of(bound)));
  }

  List<Panel> classesAndFrequency() {
    List<Series> shares = new ArrayList<>();
    for (Method method : Method.values()) {
      Style marks = marks(method);
      for (LineClass line : LINES) {
        String name = method.label() + ": " + line.label();
        shares.add(
            overNoise(
                name,
                line.order(),
                marks,
                level -> level.share(method, trial -> trial.right(line))));
      }
      Style stroke = method == Method.PAPER ? Style.LINE : Style.DASHES;
      shares.add(
          overNoise(
              method.label() + ": all three",
              BLACK,
              stroke,
              level -> level.share(method, Trial::allRight)));
    }
    return List.of(
        new Panel("Count and class right", NOISE, new Axis("probability", 0, 1, 0.2), shares),
        errors(
            "Frequency", Axis.logarithmic("RMSE of ω (rad/sample)", 1e-7, 1e-3), Line.FREQUENCY));
  }

  List<Panel> decayErrors() {
    return List.of(
        errors("Linear decay", Axis.logarithmic("RMSE of β (1/sample)", 1e-6, 1e-2), BETA),
        errors("Quadratic decay", Axis.logarithmic("RMSE of γ (1/sample²)", 1e-8, 1e-4), GAMMA));
  }

  private Panel distributions(
      EarlyEstimate estimate, LineClass line, Axis error, List<Series> more) {
    List<Series> series = new ArrayList<>();
    for (Level level : levels) {
      if (DISTRIBUTIONS_AT.contains(level.variance())) {
        String name = String.format(Locale.ROOT, "σ² %.0e", level.variance());
        series.add(distribution(name, series.size(), estimate.errors(List.of(level), line)));
      }
    }
    series.add(distribution("all ten σ²", BLACK, estimate.errors(levels, line)));
    series.addAll(more);
    String title = estimate.label().replace("step", "Step") + ", " + line.label() + " line";
    return new Panel(title, error, new Axis("share of trials below", 0, 1, 0.25), series);
  }

  private static Series distribution(String name, int colour, DescriptiveStatistics errors) {
    double[] sorted = errors.getSortedValues();
    int points = Math.min(MOST_POINTS, sorted.length);
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int i = 1; i <= points; i++) {
      int rank = i * sorted.length / points;
      x.add(sorted[rank - 1]);
      y.add((double) rank / sorted.length);
    }
    String mean =
        String.format(Locale.ROOT, ": mean %.2e ± %.1e", errors.getMean(), standardError(errors));
    return new Series(name + mean, colour, Style.LINE, x, y);
  }

  static double standardError(DescriptiveStatistics errors) {
    return errors.getStandardDeviation() / Math.sqrt((double) errors.getN());
  }

  private Panel errors(String title, Axis axis, int parameter) {
    List<Series> series = new ArrayList<>();
    for (LineClass line : LINES.subList(parameter - Line.FREQUENCY, LINES.size())) {
      series.add(
          overNoise(
              "bound: " + line.label(),
              line.order(),
              Style.LINE,
              level -> level.bound(line, parameter)));
      for (Method method : Method.values()) {
        String name = method.label() + ": " + line.label();
        series.add(
            overNoise(
                name, line.order(), marks(method), level -> level.rmse(method, line, parameter)));
      }
    }
    return new Panel(title, NOISE, axis, series);
  }

  private Series overNoise(String name, int colour, Style style, ToDoubleFunction<Level> value) {
    List<Level> known =
        levels.stream().filter(level -> !Double.isNaN(value.applyAsDouble(level))).toList();
    return new Series(
        name,
        colour,
        style,
        known.stream().map(Level::variance).toList(),
        known.stream().map(value::applyAsDouble).toList());
  }

  private static Style marks(Method method) {
    return method == Method.PAPER ? Style.RINGS : Style.CROSSES;
  }
}
