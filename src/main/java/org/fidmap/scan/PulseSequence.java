package org.fidmap.scan;

import java.util.Locale;

/** The localisation sequence, as far as it shapes the multiplets of coupled spins. */
public enum PulseSequence {
  PRESS,
  STEAM,
  SLASER,
  /** Pulse-acquire: no echo. */
  FID;

  /** The word in options and result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
