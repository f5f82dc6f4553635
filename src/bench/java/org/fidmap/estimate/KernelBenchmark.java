package org.fidmap.estimate;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.sinusoid.ResidualSearch;
import org.fidmap.estimate.water.WaterFinder;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The steps of one voxel's fit: four Voigt lines in 1024 points, under residual water. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final TimeAxis AXIS = new TimeAxis(1024, 5e-4, 0);
  private static final double NOISE = 0.1;
  private static final List<Line> LINES =
      List.of(
          new Line(1.2, 0, 325, 5, 150),
          new Line(0.9, 0, 200, 7, 150),
          new Line(0.7, 0, 177, 6, 150),
          new Line(0.5, 0, 90, 9, 150));

  private final Fid dry = noisy();
  private final Fid wet =
      dry.plus(Fid.of(AXIS, List.of(new Line(15, 1, 3, 12, 150), new Line(8, 2, -5, 20, 150))));
  private final LineFit fit = new LineFit();
  private final ResidualSearch search = new ResidualSearch();
  private final NoiseEstimator gauge = new NoiseEstimator();
  private final WaterFinder finder = new WaterFinder(AXIS, 0, 52);
  private final Estimator estimator = new StepwiseSelection(EstimatorSettings.DEFAULTS);

  private static Fid noisy() {
    Fid fid = Fid.of(AXIS, LINES);
    Random random = new Random(1);
    for (int n = 0; n < AXIS.points(); n++) {
      fid.real()[n] += NOISE * Math.sqrt(0.5) * random.nextGaussian();
      fid.imaginary()[n] += NOISE * Math.sqrt(0.5) * random.nextGaussian();
    }
    return fid;
  }

  /** What the recurrence replaces. */
  @Benchmark
  public double residualByExpAndSin() {
    return dry.minus(Fid.of(AXIS, LINES)).energy();
  }

  @Benchmark
  public double residualByRecurrence() {
    return fit.start(dry, LINES, Band.NONE).cost();
  }

  @Benchmark
  public double[] residualAndNormalEquations() {
    return fit.start(dry, LINES, Band.NONE).gains();
  }

  @Benchmark
  public boolean searchOfResidual() {
    search.scan(dry, Band.NONE);
    return search.best(0, (hz, widthHz) -> true).isPresent();
  }

  @Benchmark
  public Noise noise() {
    return gauge.beforeFit(dry);
  }

  @Benchmark
  public Fid waterRemoval() {
    return finder.find(wet, NOISE * NOISE).orElseThrow().apply(wet);
  }

  @Benchmark
  public Estimate wholeBlindFit() {
    return estimator.estimate(dry);
  }
}
