package org.fidmap.scan;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a header says of how the FIDs were made, beyond their timing.
 *
 * @param mixingTime STEAM's, in seconds; NaN if unknown
 * @param averages the number of excitations, as the header counts them
 * @param apodisation a window that the header says the samples were multiplied by
 */
public record Protocol(
    Optional<PulseSequence> sequence,
    double mixingTime,
    OptionalInt averages,
    Optional<Apodisation> apodisation) {
  public static final Protocol UNKNOWN =
      new Protocol(Optional.empty(), Double.NaN, OptionalInt.empty(), Optional.empty());

  /** A number from a header as a count of averages; empty if it can be none. */
  public static OptionalInt averages(double count) {
    return count >= 1 && count <= Integer.MAX_VALUE
        ? OptionalInt.of((int) Math.round(count))
        : OptionalInt.empty();
  }

  public Protocol withSequence(PulseSequence other) {
    return new Protocol(Optional.of(other), mixingTime, averages, apodisation);
  }

  /** For samples whose window has been divided out. */
  public Protocol withoutApodisation() {
    return new Protocol(sequence, mixingTime, averages, Optional.empty());
  }
}
