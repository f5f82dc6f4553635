package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.Selection;
import org.fidmap.estimate.solve.FisherInformation;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Evidence;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;
import org.fidmap.signal.LineClass;

/** Turns a finished fit of a template into the voxel's result and its evidence for the pooling. */
final class TemplateReporter {
  private static final int GAMMA = LineClass.VOIGT.order();

  private final LineTemplate template;
  private final TemplateAssignment naming;
  private final VoxelFitBuilder assembler;
  private final boolean hasBaseline;

  TemplateReporter(FitSetup setup, LineTemplate template, TemplateAssignment naming) {
    this.template = template;
    this.naming = naming;
    assembler = new VoxelFitBuilder(setup);
    hasBaseline = setup.skip() > 0;
  }

  /** The outcome of a selection whose components had to pass this gain, in noise variances. */
  Outcome outcome(LineSelection selection, VoxelSignal signal, double start, double threshold) {
    double variance = selection.noiseVariance();
    double[] gains = selection.fit().gains();
    for (int j = 0; j < selection.size(); j++) {
      if (!selection.isFound(j)) {
        selection.record(
            j,
            new Decision(
                Decision.Step.EXPECTED,
                0,
                selection.fit().line(j),
                gains[j] / variance,
                threshold));
      }
    }
    naming.retag(selection, start);
    selection.recordClasses(selection::isFound);
    List<Evidence> evidence = evidence(selection, gains, variance);
    if (hasBaseline) {
      SharedShape.refit(selection, j -> naming.isMain(selection.tag(j)));
    }
    Estimate estimate = signal.restore(selection.estimate());
    double shift = naming.shift(selection, estimate, start);
    VoxelFit fit =
        assembler.assemble(signal, estimate, naming.labels(selection, estimate, shift), shift);
    return new Outcome(fit, evidence);
  }

  private List<Evidence> evidence(LineSelection selection, double[] gains, double variance) {
    int highest = selection.settings().highestOrder();
    FisherInformation information = selection.fit().information(highest);
    List<TermEvidence> gammas = new ArrayList<>();
    for (int j = 0; j < selection.size(); j++) {
      if (hasBaseline && highest >= GAMMA && naming.isMain(selection.tag(j))) {
        gammas.add(information.decayTerm(j, GAMMA));
      }
    }
    List<Evidence> evidence = new ArrayList<>();
    for (int j = 0; j < selection.size(); j++) {
      int component = selection.tag(j);
      if (component != Selection.FOUND) {
        List<TermEvidence> terms = new ArrayList<>();
        for (int term = 1; term <= highest; term++) {
          TermEvidence own = information.decayTerm(j, term);
          terms.add(
              term == GAMMA && naming.isMain(component) ? SharedShape.joint(own, gammas) : own);
        }
        evidence.add(
            new Evidence(
                component,
                List.of(template.components().get(component).label().name()),
                selection.model().order(j),
                gains[j] > selection.lineThreshold() * variance,
                terms));
      }
    }
    return evidence;
  }
}
