package org.fidmap.scan;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a header says of how the FIDs were made, beyond their timing. An unknown number is NaN.
 *
 * @param mixingTime STEAM's, in seconds
 * @param averages the number of excitations, as the header counts them
 * @param apodisation a window that the header says the samples were multiplied by
 * @param name the scanner's name of the sequence; empty unless it is all {@link TechnicalWords}
 * @param flipAngle the nominal one of the excitation, in degrees
 * @param inversionTime in seconds
 */
public record Protocol(
    Optional<PulseSequence> sequence,
    double mixingTime,
    OptionalInt averages,
    Optional<Apodisation> apodisation,
    String name,
    double flipAngle,
    double inversionTime) {
  public static final Protocol UNKNOWN =
      new Protocol(Optional.empty(), Double.NaN, OptionalInt.empty(), Optional.empty());

  public Protocol {
    mixingTime = positive(mixingTime);
    flipAngle = positive(flipAngle);
    inversionTime = positive(inversionTime);
    boolean isLabel = sequence.isPresent() && sequence.get().label().equals(name);
    name = isLabel || !TechnicalWords.areAllOf(name) ? "" : name;
  }

  /** With no name, flip angle or inversion. */
  public Protocol(
      Optional<PulseSequence> sequence,
      double mixingTime,
      OptionalInt averages,
      Optional<Apodisation> apodisation) {
    this(sequence, mixingTime, averages, apodisation, "", Double.NaN, Double.NaN);
  }

  /** A number from a header as a count of averages; empty if it can be none. */
  public static OptionalInt averages(double count) {
    return count >= 1 && count <= Integer.MAX_VALUE
        ? OptionalInt.of((int) Math.round(count))
        : OptionalInt.empty();
  }

  /** The name stays only if the sequence does. */
  public Protocol withSequence(PulseSequence other) {
    return sequence.equals(Optional.of(other))
        ? this
        : new Protocol(
            Optional.of(other), mixingTime, averages, apodisation, "", flipAngle, inversionTime);
  }

  /** For samples whose window has been divided out. */
  public Protocol withoutApodisation() {
    return new Protocol(
        sequence, mixingTime, averages, Optional.empty(), name, flipAngle, inversionTime);
  }

  /** Headers write 0 for what does not apply. */
  private static double positive(double value) {
    return value > 0 && Double.isFinite(value) ? value : Double.NaN;
  }
}
