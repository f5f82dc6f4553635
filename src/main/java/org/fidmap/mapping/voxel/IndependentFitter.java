package org.fidmap.mapping.voxel;

import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Estimate;
import org.fidmap.mapping.naming.PatternMatch;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;

/**
 * Decides a voxel's baseline, lines, classes, shift and names from its own samples. One a thread.
 */
public final class IndependentFitter implements VoxelFitter {
  private final FitSetup setup;
  private final BlindFitter fitter;
  private final PeakAssignment assignment;
  private final VoxelFitBuilder assembler;

  public IndependentFitter(FitSetup setup) {
    this.setup = setup;
    fitter = new BlindFitter(setup);
    assignment = new PeakAssignment(setup);
    assembler = new VoxelFitBuilder(setup);
  }

  @Override
  public Outcome fit(VoxelSignal read, Advice advice) {
    VoxelSignal signal = setup.skip() < 0 ? read.withSkip(fitter.baselineSamples(read)) : read;
    Estimate estimate = fitter.estimate(signal);
    List<Peak> peaks = Peak.of(estimate, setup.tolerances());
    double shift = assignment.align(peaks).map(PatternMatch::shift).orElse(Double.NaN);
    List<Peak> corrected =
        Double.isNaN(shift) ? peaks : peaks.stream().map(peak -> peak.moved(-shift)).toList();
    return Outcome.without(
        assembler.assemble(signal, estimate, assignment.label(corrected, Set.of()), shift));
  }
}
