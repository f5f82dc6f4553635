package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.Information;
import org.fidmap.estimate.Pruner;
import org.fidmap.estimate.TermEvidence;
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

  /** The outcome of a draft whose components had to pass this gain, in noise variances. */
  Outcome outcome(Draft draft, VoxelSignal signal, double start, double threshold) {
    double variance = draft.noise().variance();
    double[] gains = draft.fit().gains();
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) != Grower.FOUND) {
        draft.record(
            j,
            new Decision(
                Decision.Step.EXPECTED, 0, draft.fit().line(j), gains[j] / variance, threshold));
      }
    }
    naming.retag(draft, start);
    Pruner.recordClasses(draft);
    List<Evidence> evidence = evidence(draft, gains, variance);
    if (hasBaseline) {
      SharedField.lendShapes(draft, j -> naming.isMain(draft.tag(j)));
    }
    Estimate estimate = signal.restore(draft.estimate());
    double shift = naming.shift(draft, estimate, start);
    VoxelFit fit =
        assembler.assemble(signal, estimate, naming.labels(draft, estimate, shift), shift);
    return new Outcome(fit, evidence);
  }

  private List<Evidence> evidence(Draft draft, double[] gains, double variance) {
    int highest = draft.settings().highestOrder();
    Information information = draft.fit().information(highest);
    List<TermEvidence> gammas = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      if (hasBaseline && highest >= GAMMA && naming.isMain(draft.tag(j))) {
        gammas.add(information.term(j, GAMMA, variance));
      }
    }
    List<Evidence> evidence = new ArrayList<>();
    for (int j = 0; j < draft.size(); j++) {
      int component = draft.tag(j);
      if (component != Grower.FOUND) {
        List<TermEvidence> terms = new ArrayList<>();
        for (int term = 1; term <= highest; term++) {
          TermEvidence own = information.term(j, term, variance);
          terms.add(
              term == GAMMA && naming.isMain(component) ? SharedField.joint(own, gammas) : own);
        }
        evidence.add(
            new Evidence(
                component,
                List.of(template.components().get(component).label().name()),
                draft.fit().order(j),
                gains[j] > draft.lineThreshold() * variance,
                terms));
      }
    }
    return evidence;
  }
}
