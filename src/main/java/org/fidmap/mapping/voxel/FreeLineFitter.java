package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.ProminenceSpectrum;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.signal.LineClass;

/**
 * Fits a voxel with lines that are tied to nothing. Without a template it is decided from its own
 * samples alone, by the default method or by the paper's. One a thread.
 */
public final class FreeLineFitter extends LineFitter {
  private static final int GAMMA = LineClass.VOIGT.order();

  private final EstimatorSettings search;
  private final boolean paper;
  private final boolean sharesShape;
  private final Optional<ProminenceSpectrum> spectrum;
  private double start;
  private double fitQuality = Double.NaN;

  public FreeLineFitter(FitSetup setup, LineTemplate template) {
    super(setup, List.of(), template);
    boolean alone = template.components().isEmpty();
    search = alone ? setup.estimator() : setup.rareLineSearch();
    paper = Estimators.isPaper(setup.settings());
    sharesShape = !alone && setup.skip() > 0;
    spectrum =
        alone
            ? Optional.empty()
            : Optional.of(
                new ProminenceSpectrum(FieldPattern.of(template, 0, setup.tolerances()).width()));
  }

  /** A quick look by the default method, for learning what a scan holds. */
  public List<Peak> peaks(VoxelSignal signal) {
    return peaks(signal, Double.NEGATIVE_INFINITY);
  }

  /** The same, with only the lines whose amplitude is not below so many sd. */
  public List<Peak> peaks(VoxelSignal signal, double leastSds) {
    StepwiseSelection.run(selection, load(signal, true));
    Estimate estimate = signal.restore(selection.estimate());
    fitQuality = estimate.fitQuality();
    List<Peak> peaks = new ArrayList<>(Peak.of(estimate, setup.tolerances()));
    for (int j = peaks.size() - 1; j >= 0; j--) {
      if (peaks.get(j).line().amplitude() < leastSds * estimate.lines().get(j).sd().amplitude()) {
        peaks.remove(j);
      }
    }
    return peaks;
  }

  /** The residual's power near the lines over the noise's, in the last quick look. */
  public double fitQuality() {
    return fitQuality;
  }

  @Override
  Optional<SelectionRules> start(VoxelSignal signal, Advice advice) {
    SelectionRules rules = load(signal, advice.orders().isEmpty());
    start = Double.isNaN(advice.shift()) ? 0 : advice.shift();
    expected.start(start, advice);
    if (spectrum.isPresent()) {
      spectrum.get().load(selection.data(), signal.noiseVariance());
      expected.addProminent(spectrum.get());
    }
    return paper ? Optional.empty() : Optional.of(rules);
  }

  @Override
  void settle(VoxelSignal signal, SelectionRules rules) {
    // The water filter took nothing that depends on the lines.
    if (rules instanceof PeakRules peaks) {
      peaks.confineHugeLines();
    }
  }

  @Override
  Estimate finish(VoxelSignal signal) {
    if (paper) {
      return signal.restore(Estimators.paper(selection.settings()).estimate(signal.fid()));
    }
    if (!pooled) {
      return signal.restore(StepwiseSelection.finish(selection));
    }
    selection.recordClasses(selection::isFound);
    if (sharesShape) {
      SharedShape.refit(selection, j -> naming.isMain(selection.tag(j)));
    }
    return signal.restore(selection.estimate());
  }

  @Override
  double shift(Estimate estimate) {
    return pooled ? naming.shift(selection, estimate, start) : naming.aligned(estimate);
  }

  @Override
  List<TermEvidence> terms(int j) {
    List<TermEvidence> terms = ownTerms(j);
    if (sharesShape && terms.size() >= GAMMA && naming.isMain(selection.tag(j))) {
      List<TermEvidence> all = new ArrayList<>();
      for (int k = 0; k < selection.size(); k++) {
        if (naming.isMain(selection.tag(k))) {
          all.add(selection.fit().information(GAMMA).decayTerm(k, GAMMA));
        }
      }
      terms.set(GAMMA - 1, SharedShape.joint(terms.get(GAMMA - 1), all));
    }
    return terms;
  }

  private SelectionRules load(VoxelSignal signal, boolean raisesAll) {
    selection.start(signal.fid(), Model.EMPTY, search.withGap(signal.gap()));
    return new PeakRules(selection, signal, setup, naming::isMain, expected::isRequired, raisesAll);
  }
}
