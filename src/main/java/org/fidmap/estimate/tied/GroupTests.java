package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** What a fit says of each group's decay terms, whether it has them or not. */
final class GroupTests {
  private final TermEvidence[][] ofVariables;
  private final TermEvidence[][] ofTerms;

  /** Tests each line's last term and the next one that it may get. The fit stays as it is. */
  GroupTests(TiedFit fit, double noiseVariance) {
    TiedState base = fit.state();
    TiedModel model = base.model();
    boolean[] held = new boolean[model.variables()];
    for (int v = 0; v < held.length; v++) {
      held[v] =
          base.value(v) == model.variable(v).low() || base.value(v) == model.variable(v).high();
    }
    TiedState raised = base;
    List<Integer> asked = new ArrayList<>();
    for (int j = 0; j < base.size(); j++) {
      TiedLine.Decay decay = model.line(j).decay();
      if (decay.next(base.order(j), 1) > base.order(j)) {
        raised = raised.withOrder(j, base.order(j) + 1);
        held[decay.term(base.order(j) + 1).variable()] = true;
      }
      for (int k = 1; k <= raised.order(j); k++) {
        asked.add(decay.term(k).variable());
      }
    }
    fit.set(raised);
    TiedEquations equations = fit.equations();
    TermEvidence[] answers = equations.evidence(held, asked, noiseVariance);
    fit.set(base);
    ofVariables = new TermEvidence[base.size()][LineClass.MAX_ORDER + 1];
    ofTerms = new TermEvidence[base.size()][LineClass.MAX_ORDER + 1];
    for (int j = 0, next = 0; j < base.size(); j++) {
      for (int k = 1; k <= LineClass.MAX_ORDER; k++) {
        TermEvidence answer = k <= raised.order(j) ? answers[next++] : TermEvidence.NONE;
        double slope =
            equations.slopes.of(j, Line.FREQUENCY + k, model.line(j).decay().term(k).variable());
        ofVariables[j][k] = answer;
        ofTerms[j][k] =
            slope > 0
                ? new TermEvidence(slope * answer.value(), slope * answer.sd())
                : TermEvidence.NONE;
      }
    }
  }

  /** The evidence for decay term k of a line, in the unit of its width, shape or cubic share. */
  TermEvidence ofVariable(int j, int k) {
    return ofVariables[j][k];
  }

  /** The same in the unit of the decay term. */
  TermEvidence ofTerm(int j, int k) {
    return ofTerms[j][k];
  }
}
