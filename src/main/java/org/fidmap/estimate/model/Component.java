package org.fidmap.estimate.model;

import java.util.List;
import org.fidmap.signal.Line;

/**
 * The signal r·carrier(t)·exp(iφ + i2πft − βt − γt² − δt³), with t in seconds from excitation.
 *
 * @param terms by the parameter numbers of {@link Line}: r, φ, f, then the decay terms that the
 *     component has or may get. Any after δ mean what the carrier's kernel takes them for.
 * @param group the model's {@link TermGroup} whose order is the component's class, or {@link
 *     #NO_GROUP} if the component always has all its decay terms
 */
public record Component(Carrier carrier, List<Term> terms, int group) {
  public static final int NO_GROUP = -1;

  public Component {
    terms = List.copyOf(terms);
  }

  public Term term(int parameter) {
    return terms.get(parameter);
  }
}
