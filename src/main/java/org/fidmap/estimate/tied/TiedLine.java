package org.fidmap.estimate.tied;

import java.util.Set;
import org.fidmap.signal.LineClass;

/**
 * A line made of a model's variables, in the units and signs of {@code Line}.
 *
 * @param frequency before the field shift, if the line is {@code patterned}
 * @param patterned whether the line follows the model's field shift and first-order phase
 */
public record TiedLine(Term amplitude, Term phase, Term frequency, Decay decay, boolean patterned) {

  /**
   * A line's decay. Lines whose shapes are terms of one variable get one class, from one test.
   *
   * @param width in Hz
   * @param cubic δ over (π·width)³, which the width's bounds do not count
   * @param classes those that the line may get
   */
  public record Decay(DecayLaw law, Term width, Term shape, Term cubic, Set<LineClass> classes) {
    public Decay {
      classes = Set.copyOf(classes);
    }

    /** The term that decay term k, from 1, stands or falls with. */
    Term term(int k) {
      return k == 1 ? width : k == 2 ? shape : cubic;
    }

    boolean allows(int order) {
      return classes.contains(LineClass.ofOrder(order));
    }

    /** The next allowed order in a direction, 1 or −1; the same order if there is none. */
    int next(int order, int direction) {
      for (int other = order + direction;
          other >= 0 && other <= LineClass.MAX_ORDER;
          other += direction) {
        if (allows(other)) {
          return other;
        }
      }
      return order;
    }

    /** This order if it is allowed, else the next one above, else the next one below. */
    int nearest(int order) {
      if (allows(order)) {
        return order;
      }
      return next(order, 1) > order ? next(order, 1) : next(order, -1);
    }
  }

  int group() {
    return decay.shape().variable();
  }
}
