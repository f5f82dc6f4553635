package org.fidmap.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Series;
import org.fidmap.io.result.CsvRows;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.LineClass;

/**
 * A finished run of the paper's experiment: both methods on the same trials at each noise level.
 */
public final class Experiment {
  /** The most trials a noise level. */
  public static final int MOST_TRIALS = Level.GRID_SIZE * Level.GRID_SIZE;

  private static final double[] VARIANCES = {
    1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 2e-3, 3e-3, 5e-3, 1e-2, 3e-2
  };
  private static final List<String> FIGURES =
      List.of("step1-frequency", "step3-decay", "classes-and-frequency", "decay-rmse");
  private static final String BIAS = "bias.csv";

  private final List<Level> levels;

  private Experiment(List<Level> levels) {
    this.levels = levels;
  }

  /** Runs the trials. The result depends on their number and the seed alone. */
  public static Experiment run(int trials, int seed, Parallel parallel) {
    List<Level> levels = new ArrayList<>();
    for (int i = 0; i < VARIANCES.length; i++) {
      long before = (long) i * trials;
      long all = (long) VARIANCES.length * trials;
      Parallel part =
          new Parallel(
              parallel.threads(),
              (stage, done, total) -> parallel.progress().report(stage, before + done, all));
      int ownSeed = (int) (((long) seed * VARIANCES.length + i) % Integer.MAX_VALUE);
      levels.add(Level.run(VARIANCES[i], trials, ownSeed, part));
    }
    return new Experiment(levels);
  }

  /** The names that {@link #files} will have. */
  public static List<String> fileNames() {
    List<String> names = new ArrayList<>();
    for (String figure : FIGURES) {
      names.add(figure + ".svg");
      names.add(figure + ".csv");
    }
    names.add(BIAS);
    return names;
  }

  /** Each figure, its points as a table, and the table of early estimates' biases, by file name. */
  public Map<String, byte[]> files() {
    PaperFigures figures = new PaperFigures(levels);
    List<List<Chart>> panels =
        List.of(
            figures.stepOneFrequency(),
            figures.stepThreeDecay(),
            figures.classesAndFrequency(),
            figures.decayErrors());
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < FIGURES.size(); i++) {
      files.put(FIGURES.get(i) + ".svg", PaperFigures.sheet(panels.get(i)).svg());
      files.put(FIGURES.get(i) + ".csv", points(panels.get(i)).toBytes());
    }
    files.put(BIAS, biases().toBytes());
    return files;
  }

  /** A short table of how often each method gets the count and all classes right. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(List.of("noise variance   paper   auto"));
    for (Level level : levels) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%14.0e   %.3f   %.3f",
              level.variance(),
              level.share(Method.PAPER, Trial::allRight),
              level.share(Method.AUTO, Trial::allRight)));
    }
    return lines;
  }

  private static CsvRows points(List<Chart> panels) {
    CsvRows rows = new CsvRows().row(List.of("panel", "series", "x", "y"));
    for (Chart panel : panels) {
      for (Series series : panel.series()) {
        for (int i = 0; i < series.x().length; i++) {
          rows.text(panel.title()).text(series.name());
          rows.number(series.x()[i]).number(series.y()[i]).endRow();
        }
      }
    }
    return rows;
  }

  private CsvRows biases() {
    CsvRows rows = new CsvRows();
    rows.row(
        List.of(
            "estimate", "line", "noise_variance", "trials", "mean", "standard_error", "median"));
    for (EarlyEstimate estimate : EarlyEstimate.values()) {
      for (LineClass line : PaperFigures.DAMPED) {
        for (Level level : levels) {
          rows.text(estimate.label()).text(line.label()).number(level.variance());
          endRow(rows, estimate.errors(List.of(level), line));
        }
        rows.text(estimate.label()).text(line.label()).text("all");
        endRow(rows, estimate.errors(levels, line));
      }
    }
    return rows;
  }

  private static void endRow(CsvRows rows, DescriptiveStatistics errors) {
    rows.number((double) errors.getN()).number(errors.getMean());
    rows.number(PaperFigures.standardError(errors)).number(errors.getPercentile(50)).endRow();
  }
}
