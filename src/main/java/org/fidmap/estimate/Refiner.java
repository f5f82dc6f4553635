package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** The last step of every method: the joint refinement, the noise and the bounds. One a thread. */
public final class Refiner {
  private final JointFit fit = new JointFit();
  private final NoiseGauge gauge = new NoiseGauge();
  private final ResidualSearch search = new ResidualSearch();

  /**
   * Refines lines from these starts, keeping their number, order and classes.
   *
   * @param decisions for each line, how it came about
   * @param gap as in {@link EstimatorSettings}
   */
  public Estimate refine(Fid fid, List<Line> starts, List<List<Decision>> decisions, Band gap) {
    fit.load(fid);
    for (Line start : starts) {
      fit.add(start, Limits.NONE);
    }
    fit.fitAmplitudes();
    fit.refine(JointFit.EXACT);
    search.scan(fit.residual());
    return summarise(fit, gauge.measure(fit, gap), search, decisions, gap);
  }

  /** The estimate that a finished fit stands for, given a search that has scanned its residual. */
  public static Estimate summarise(
      JointFit fit, Noise noise, ResidualSearch search, List<List<Decision>> decisions, Band gap) {
    Covariance covariance = fit.information(0).covariance(noise.variance());
    List<Line> shapes = fit.lines();
    List<FittedLine> lines = new ArrayList<>();
    List<Double> snrs = new ArrayList<>();
    for (int j = 0; j < fit.size(); j++) {
      lines.add(covariance.describe(j, shapes.get(j), decisions.get(j)));
      snrs.add(Math.sqrt(fit.energy(j) / noise.variance()));
    }
    return new Estimate(
        lines,
        snrs,
        covariance,
        Math.sqrt(noise.variance()),
        search.powerNear(shapes, gap) / noise.variance());
  }
}
