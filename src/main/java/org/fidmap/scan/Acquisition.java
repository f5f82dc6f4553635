package org.fidmap.scan;

import java.util.Optional;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;

/**
 * The facts that every FID of a scan shares.
 *
 * @param nucleus mass number, then symbol: {@code 1H}, {@code 31P}, {@code 23Na}
 * @param centrePpm the chemical shift at zero frequency
 * @param echoTime in seconds; NaN if unknown
 * @param repetitionTime in seconds; NaN if unknown
 */
public record Acquisition(
    TimeAxis axis,
    double mhz,
    String nucleus,
    double centrePpm,
    double echoTime,
    double repetitionTime,
    Protocol protocol) {
  public Acquisition {
    if (!(mhz > 0 && Double.isFinite(mhz))) {
      throw new InputException(
          "the spectrometer frequency is " + mhz + " MHz; give the right one with --mhz");
    }
    if (!Double.isFinite(centrePpm)) {
      throw new InputException(
          "the centre is " + centrePpm + " ppm; give the right one with --centre-ppm");
    }
  }

  /** With an unknown protocol. */
  public Acquisition(
      TimeAxis axis,
      double mhz,
      String nucleus,
      double centrePpm,
      double echoTime,
      double repetitionTime) {
    this(axis, mhz, nucleus, centrePpm, echoTime, repetitionTime, Protocol.UNKNOWN);
  }

  /** With the nucleus's usual centre, and no sequence timing. */
  public static Acquisition of(TimeAxis axis, double mhz, String nucleus) {
    return new Acquisition(axis, mhz, nucleus, defaultCentre(nucleus), Double.NaN, Double.NaN);
  }

  /** Water's shift for hydrogen, 0 for other nuclei. */
  public static double defaultCentre(String nucleus) {
    return nucleus.equals("1H") || nucleus.equals("2H") ? 4.65 : 0;
  }

  public double ppm(double hz) {
    return centrePpm - hz / mhz;
  }

  public double hz(double ppm) {
    return (centrePpm - ppm) * mhz;
  }

  public Acquisition withAxis(TimeAxis other) {
    return new Acquisition(other, mhz, nucleus, centrePpm, echoTime, repetitionTime, protocol);
  }

  public Acquisition withProtocol(Protocol other) {
    return new Acquisition(axis, mhz, nucleus, centrePpm, echoTime, repetitionTime, other);
  }

  public Optional<PulseSequence> sequence() {
    return protocol.sequence();
  }
}
