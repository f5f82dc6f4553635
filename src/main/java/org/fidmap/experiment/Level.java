package org.fidmap.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantom;
import org.fidmap.phantom.Phantoms;
import org.fidmap.phantom.TrueLine;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** The trials at one noise variance. Each is a voxel of the paper's phantom. */
record Level(double variance, Map<Method, List<Trial>> trials) {
  static final int GRID_SIZE = 100;

  /** A root mean square of fewer errors is too uncertain to draw. */
  private static final int FEWEST_RIGHT = 20;

  static Level run(double variance, int count, int seed, Parallel parallel) {
    Phantom phantom =
        Phantoms.of(
            Settings.DEFAULTS
                .with(SimulateOptions.PHANTOM, "paper")
                .with(SimulateOptions.SIZE, Integer.toString(GRID_SIZE))
                .with(SimulateOptions.NOISE, Double.toString(Math.sqrt(variance)))
                .with(SimulateOptions.SEED, Integer.toString(seed)));
    Trial[] paper = new Trial[count];
    Trial[] auto = new Trial[count];
    parallel.forEachWithWorker(
        "Running trials",
        count,
        () -> {
          Estimator theirs = Method.PAPER.estimator();
          Estimator ours = Method.AUTO.estimator();
          return voxel -> {
            Fid fid = phantom.scan().fid(voxel, 0);
            List<FittedLine> truth = withBounds(fid, phantom.lines(voxel, 0), variance);
            paper[voxel] = new Trial(fid.axis(), truth, theirs.estimate(fid).lines());
            auto[voxel] = new Trial(fid.axis(), truth, ours.estimate(fid).lines());
          };
        });
    return new Level(variance, Map.of(Method.PAPER, List.of(paper), Method.AUTO, List.of(auto)));
  }

  List<Trial> of(Method method) {
    return trials.getOrDefault(method, List.of());
  }

  double share(Method method, Predicate<Trial> test) {
    return of(method).stream().filter(test).count() / (double) of(method).size();
  }

  /** Over the trials with all classes right, as in the paper; NaN if those are too few. */
  double rmse(Method method, LineClass line, int parameter) {
    List<Trial> right = of(method).stream().filter(Trial::allRight).toList();
    return right.size() < FEWEST_RIGHT
        ? Double.NaN
        : rootMeanSquare(right, trial -> trial.error(line, parameter));
  }

  /** The root Cramér-Rao bound at the true lines, which varies a little with their phases. */
  double bound(LineClass line, int parameter) {
    return rootMeanSquare(of(Method.PAPER), trial -> trial.bound(line, parameter));
  }

  private static double rootMeanSquare(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return Math.sqrt(trials.stream().mapToDouble(value).map(x -> x * x).sum() / trials.size());
  }

  private static List<FittedLine> withBounds(Fid fid, List<TrueLine> truth, double variance) {
    List<Line> lines =
        truth.stream().map(TrueLine::line).sorted(Comparator.comparingInt(Line::order)).toList();
    Covariance covariance =
        new LineFit().start(fid, lines, Band.NONE).information(0, variance).covariance();
    List<FittedLine> bounded = new ArrayList<>();
    for (int j = 0; j < lines.size(); j++) {
      bounded.add(covariance.describe(j, lines.get(j), List.of()));
    }
    return bounded;
  }
}
