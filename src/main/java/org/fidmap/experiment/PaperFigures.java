package org.fidmap.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fidmap.estimate.paper.PseudoTrue;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Drawing;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Series.Style;
import org.fidmap.io.chart.Sheet;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** The paper's four figures, each of two panels. */
final class PaperFigures {
  static final List<LineClass> DAMPED = List.of(LineClass.LORENTZIAN, LineClass.VOIGT);

  private static final List<LineClass> LINES =
      List.of(LineClass.SINUSOID, LineClass.LORENTZIAN, LineClass.VOIGT);
  private static final List<Double> DISTRIBUTIONS_AT = List.of(1e-4, 1e-3, 1e-2);
  private static final Axis NOISE = logarithmic("noise variance", 1e-6, 1e-1);
  private static final int BETA = Line.FREQUENCY + 1;
  private static final int GAMMA = Line.FREQUENCY + 2;
  private static final int MOST_POINTS = 500;
  private static final int BLACK = 3;
  private static final Pen DASHES = new Pen(Pen.INK, 1.5, 1, true);

  private final List<Level> levels;

  PaperFigures(List<Level> levels) {
    this.levels = levels;
  }

  List<Chart> stepOneFrequency() {
    Axis error = Axis.linear("error of ω (rad/sample)", -4e-3, 4e-3);
    return DAMPED.stream()
        .map(line -> distributions(EarlyEstimate.SPARSE_FREQUENCY, line, error, List.of()))
        .toList();
  }

  List<Chart> stepThreeDecay() {
    Trial any = levels.get(0).of(Method.PAPER).get(0);
    Line voigt = any.truth().get(LineClass.VOIGT.order()).line();
    double most = (PseudoTrue.bracket(voigt, any.axis()).high() - voigt.beta()) * any.unit(BETA);
    Series bound =
        Series.line(
            "bound of Proposition 2", DASHES, new double[] {most, most}, new double[] {0, 1});
    String name = "error of β (1/sample)";
    return List.of(
        distributions(
            EarlyEstimate.DECAY, LineClass.LORENTZIAN, Axis.linear(name, -6e-4, 6e-4), List.of()),
        distributions(
            EarlyEstimate.DECAY, LineClass.VOIGT, Axis.linear(name, 0, 5e-3), List.of(bound)));
  }

  List<Chart> classesAndFrequency() {
    List<Series> shares = new ArrayList<>();
    for (Method method : Method.values()) {
      Style marks = marks(method);
      for (LineClass line : LINES) {
        String name = method.label() + ": " + line.label();
        shares.add(
            overNoise(
                name,
                pen(line.order()),
                marks,
                level -> level.share(method, trial -> trial.right(line))));
      }
      Pen stroke = method == Method.PAPER ? pen(BLACK) : DASHES;
      shares.add(
          overNoise(
              method.label() + ": all three",
              stroke,
              Style.LINE,
              level -> level.share(method, Trial::allRight)));
    }
    return List.of(
        panel("Count and class right", NOISE, Axis.linear("probability", 0, 1), shares),
        errors("Frequency", logarithmic("RMSE of ω (rad/sample)", 1e-7, 1e-3), Line.FREQUENCY));
  }

  List<Chart> decayErrors() {
    return List.of(
        errors("Linear decay", logarithmic("RMSE of β (1/sample)", 1e-6, 1e-2), BETA),
        errors("Quadratic decay", logarithmic("RMSE of γ (1/sample²)", 1e-8, 1e-4), GAMMA));
  }

  private Chart distributions(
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
    return panel(title, error, Axis.linear("share of trials below", 0, 1), series);
  }

  private static Series distribution(String name, int colour, DescriptiveStatistics errors) {
    double[] sorted = errors.getSortedValues();
    int points = Math.min(MOST_POINTS, sorted.length);
    double[] x = new double[points];
    double[] y = new double[points];
    for (int i = 1; i <= points; i++) {
      int rank = i * sorted.length / points;
      x[i - 1] = sorted[rank - 1];
      y[i - 1] = (double) rank / sorted.length;
    }
    String mean =
        String.format(Locale.ROOT, ": mean %.2e ± %.1e", errors.getMean(), standardError(errors));
    return Series.line(name + mean, pen(colour), x, y);
  }

  static double standardError(DescriptiveStatistics errors) {
    return errors.getStandardDeviation() / Math.sqrt((double) errors.getN());
  }

  private Chart errors(String title, Axis axis, int parameter) {
    List<Series> series = new ArrayList<>();
    for (LineClass line : LINES.subList(parameter - Line.FREQUENCY, LINES.size())) {
      series.add(
          overNoise(
              "bound: " + line.label(),
              pen(line.order()),
              Style.LINE,
              level -> level.bound(line, parameter)));
      for (Method method : Method.values()) {
        String name = method.label() + ": " + line.label();
        series.add(
            overNoise(
                name,
                pen(line.order()),
                marks(method),
                level -> level.rmse(method, line, parameter)));
      }
    }
    return panel(title, NOISE, axis, series);
  }

  private Series overNoise(String name, Pen pen, Style style, ToDoubleFunction<Level> value) {
    List<Level> known =
        levels.stream().filter(level -> !Double.isNaN(value.applyAsDouble(level))).toList();
    return new Series(
        name,
        pen,
        style,
        known.stream().mapToDouble(Level::variance).toArray(),
        known.stream().mapToDouble(value).toArray());
  }

  /** Panels one above the other. Points beyond the axes do not show; the table has them. */
  static Sheet sheet(List<Chart> panels) {
    return new Sheet(Drawing.grid(panels, 1), 830, 290.0 * panels.size());
  }

  private static Chart panel(String title, Axis x, Axis y, List<Series> series) {
    return new Chart(title, x, y, series, List.of(), Chart.Legend.RIGHT);
  }

  private static Axis logarithmic(String title, double low, double high) {
    return new Axis(title, low, high, Axis.Kind.LOGARITHMIC);
  }

  private static Pen pen(int colour) {
    return Pen.solid(Pen.distinct(colour), 1.5);
  }

  private static Style marks(Method method) {
    return method == Method.PAPER ? Style.RINGS : Style.CROSSES;
  }
}
