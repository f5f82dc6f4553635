package org.fidmap.scan;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The localisation sequence, as far as it shapes the multiplets of coupled spins. */
public enum PulseSequence {
  PRESS,
  STEAM,
  SLASER,
  /** Pulse-acquire: no echo. */
  FID;

  /** The sequence whose {@link #label} this is, if any. */
  public static Optional<PulseSequence> ofLabel(String label) {
    return Arrays.stream(values()).filter(value -> value.label().equals(label)).findFirst();
  }

  /** The word in options and result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
