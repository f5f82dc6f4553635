package org.fidmap.mapping.prior;

import org.fidmap.estimate.model.Variable;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;

/** What the options tie across a voxel's lines. */
public record Ties(boolean gamma, Phase phase) {
  /** A first-order phase is sought among those that a dead time of up to 4 ms would give. */
  public static final Variable ANY_DELAY = Variable.around(0, 0.004);

  /** How the lines' phases are tied. */
  public enum Phase {
    FREE,
    ZERO_ORDER,
    FIRST_ORDER
  }

  public static Ties of(Settings settings) {
    Phase phase =
        switch (settings.get(PriorOptions.TIE_PHASE)) {
          case "zero" -> Phase.ZERO_ORDER;
          case "first" -> Phase.FIRST_ORDER;
          default -> Phase.FREE;
        };
    return new Ties(settings.get(PriorOptions.TIE_GAMMA), phase);
  }

  public boolean any() {
    return gamma || phase != Phase.FREE;
  }
}
