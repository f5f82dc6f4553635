package org.fidmap.mapping;

import java.util.List;
import java.util.Set;
import org.fidmap.estimate.Estimate;

/**
 * Decides a voxel's baseline, lines, classes, shift and names from its own samples. One a thread.
 */
final class IndependentFitter {
  private final Plan plan;
  private final BlindFitter fitter;
  private final Namer namer;
  private final Assembler assembler;

  IndependentFitter(Plan plan) {
    this.plan = plan;
    fitter = new BlindFitter(plan);
    namer = new Namer(plan);
    assembler = new Assembler(plan);
  }

  VoxelFit fit(VoxelSignal read) {
    VoxelSignal signal = plan.skip() < 0 ? read.withSkip(fitter.baselineSamples(read)) : read;
    Estimate estimate = fitter.estimate(signal);
    List<Peak> peaks = Peak.of(estimate, plan.scales());
    double shift = namer.align(peaks).map(PatternMatch::shift).orElse(Double.NaN);
    List<Peak> corrected =
        Double.isNaN(shift) ? peaks : peaks.stream().map(peak -> peak.moved(-shift)).toList();
    return assembler.assemble(signal, estimate, namer.label(corrected, Set.of()), shift);
  }
}
