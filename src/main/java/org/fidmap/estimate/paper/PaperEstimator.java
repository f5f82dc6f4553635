package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.sinusoid.ResidualSearch;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;

/**
 * The paper's method: its five {@link PaperSteps} and its joint refinement. Between them comes this
 * project's one addition, the {@link Recheck}.
 */
public final class PaperEstimator implements Estimator {
  private static final int MOST_PASSES = 6;
  private static final int MOST_SWEEPS = 4;

  /** The sparse estimators keep somewhat more than the recheck will, so that it alone decides. */
  private static final double LENIENCE = 0.8;

  /** A noise level from this many samples counts as known. */
  private static final int KNOWN_NOISE_SAMPLES = 1000;

  /** The sparse estimators may use two atoms a line and these, as a decaying line takes several. */
  private static final int SPARE_ATOMS = 16;

  private final EstimatorSettings settings;
  private final DecompositionFit fitter = new DecompositionFit();

  private final NoiseEstimator gauge = new NoiseEstimator();

  /** Asked only how high pure noise reaches, so that both methods mean one false-alarm rate. */
  private final ResidualSearch noisePeaks = new ResidualSearch();

  public PaperEstimator(EstimatorSettings settings) {
    this.settings = settings;
  }

  @Override
  public Estimate estimate(Fid fid) {
    double floor = fitter.noiseFloor(fid);
    noisePeaks.scan(fid, Band.NONE);
    // Thresholds allow for an estimated noise level at the end; a crowded spectrum needs room
    // first.
    Noise known = new Noise(1, Math.max(KNOWN_NOISE_SAMPLES, fid.points()));
    double threshold = LENIENCE * noisePeaks.threshold(settings.falseAlarm(), known);
    int mostAtoms = Math.min(fid.points() / 3, 2 * settings.maxLines() + SPARE_ATOMS);
    SpectrumTest test = new SpectrumTest(settings.level(), settings.gap(), floor);
    SparseEstimator sparse = new SparseEstimator(threshold, floor, mostAtoms, settings.gap());
    PaperSteps steps = new PaperSteps(fid, settings, fitter, sparse, test);
    Decomposition model = recheckAndExtend(fid, steps, steps.run(), test, floor, threshold);
    List<List<Decision>> decisions = new ArrayList<>();
    for (TestedLine candidate : model.candidates()) {
      boolean oneClass = settings.classes().size() == 1;
      decisions.add(
          (oneClass ? candidate.with(Decision.fixed(candidate.line())) : candidate).decisions());
    }
    return fitter.finish(fid, model.lines(), decisions, settings.gap());
  }

  /** Not in the paper: repeats the tests, and looks for lines that a neighbour's misfit hid. */
  private Decomposition recheckAndExtend(
      Fid fid,
      PaperSteps steps,
      Decomposition start,
      SpectrumTest test,
      double floor,
      double threshold) {
    Decomposition model = recheck(fid, start, test, floor);
    for (int pass = 1; pass < MOST_PASSES && model.size() > 0; pass++) {
      Decomposition extended =
          steps.extend(model).map(more -> recheck(fid, more, test, floor)).orElse(model);
      if (!(extended.cost() * (1 + threshold / fid.points()) < model.cost())) {
        break;
      }
      model = extended;
    }
    return model;
  }

  private Decomposition recheck(Fid fid, Decomposition start, SpectrumTest test, double floor) {
    Decomposition model = start;
    for (int sweep = 0; sweep < MOST_SWEEPS && model.size() > 0; sweep++) {
      double freedom = fid.points();
      for (TestedLine candidate : model.candidates()) {
        freedom -= candidate.line().parameterCount() / 2.0;
      }
      Noise noise =
          gauge.measure(model.residual(), freedom, floor, Band.of(model.lines()), settings.gap());
      double threshold = noisePeaks.threshold(settings.falseAlarm(), noise);
      Recheck recheck = new Recheck(model, settings, fitter, test, noise.variance(), threshold);
      if (!recheck.sweep()) {
        return recheck.model();
      }
      model = fitter.fit(fid, recheck.model().candidates(), ModelFit.CLOSE);
    }
    return model;
  }
}
