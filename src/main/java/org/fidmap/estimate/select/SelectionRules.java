package org.fidmap.estimate.select;

import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.ModelFit;

/** What a caller knows beyond the tests. Every method speaks of the selection as it stands. */
public interface SelectionRules {
  SelectionRules NONE = new SelectionRules() {};

  /** Whether the search may start a line there. */
  default boolean allows(double hz, double widthHz) {
    return true;
  }

  /** Whether a fitted line that the first model lacked may not stay, whatever it gains. */
  default boolean rejects(int j) {
    return false;
  }

  /** Whether a component's class may be raised. */
  default boolean mayRaise(int j) {
    return true;
  }

  /** Whether a component's class may be lowered. */
  default boolean mayLower(int j) {
    return true;
  }

  /**
   * Offers a peak to the first model's own components. Returns whether they have changed for it.
   */
  default boolean explains(LineSearch.Detection peak) {
    return false;
  }

  /** Starts the amplitudes again, after a line has been added. */
  default void startAmplitudes(ModelFit fit) {
    fit.fitAmplitudes();
  }
}
