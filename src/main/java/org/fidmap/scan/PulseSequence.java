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

  /** In seconds. No pulse-acquire sequence waits longer, so a longer echo time is a true one. */
  private static final double LONGEST_DELAY = 0.02;

  /** The part of a header's echo time that is dead time: all of it for pulse-acquire, else none. */
  public double delayIn(double echoTime) {
    return this == FID && echoTime > 0 && echoTime <= LONGEST_DELAY ? echoTime : 0;
  }

  /** The sequence whose {@link #label} this is, if any. */
  public static Optional<PulseSequence> ofLabel(String label) {
    return Arrays.stream(values()).filter(value -> value.label().equals(label)).findFirst();
  }

  /** The word in options and result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
