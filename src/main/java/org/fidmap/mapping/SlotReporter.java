package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.Information;
import org.fidmap.estimate.Pruner;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.mapping.FieldAligner.Alignment;
import org.fidmap.mapping.PooledFitter.Advice;
import org.fidmap.mapping.PooledFitter.Evidence;
import org.fidmap.mapping.PooledFitter.Outcome;
import org.fidmap.signal.LineClass;

/** Turns a finished fit of a template into the voxel's result and its evidence for the pooling. */
final class SlotReporter {
  private static final int GAMMA = LineClass.VOIGT.order();

  private final Template template;
  private final SlotNaming naming;
  private final Assembler assembler;
  private final boolean hasBaseline;

  SlotReporter(Plan plan, Template template, SlotNaming naming) {
    this.template = template;
    this.naming = naming;
    assembler = new Assembler(plan);
    hasBaseline = plan.skip() > 0;
  }

  /** The outcome of a draft whose slots had to pass this gain, in noise variances. */
  Outcome outcome(
      Draft draft, VoxelSignal signal, Advice advice, Alignment alignment, double threshold) {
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
    naming.retag(draft, alignment.shift());
    Pruner.recordClasses(draft);
    List<Evidence> evidence = evidence(draft, gains, variance);
    if (hasBaseline) {
      SharedField.lendShapes(draft, j -> naming.isMain(draft.tag(j)));
    }
    Estimate estimate = signal.restore(draft.estimate());
    double shift = naming.shift(draft, estimate, advice.shift());
    VoxelFit fit =
        assembler.assemble(signal, estimate, naming.labels(draft, estimate, shift), shift);
    return new Outcome(fit, alignment.sure() && !evidence.isEmpty(), evidence);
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
      int slot = draft.tag(j);
      if (slot != Grower.FOUND) {
        List<TermEvidence> terms = new ArrayList<>();
        for (int term = 1; term <= highest; term++) {
          TermEvidence own = information.term(j, term, variance);
          terms.add(term == GAMMA && naming.isMain(slot) ? SharedField.joint(own, gammas) : own);
        }
        evidence.add(
            new Evidence(
                slot,
                List.of(template.slots().get(slot).label().name()),
                draft.fit().order(j),
                gains[j] > draft.lineThreshold() * variance,
                terms));
      }
    }
    return evidence;
  }
}
