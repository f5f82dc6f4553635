package org.fidmap.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The signal r·exp(iφ + i2πft − d₁t − d₂t² − …), with t in seconds from excitation. The decay terms
 * d₁, d₂, d₃ are also called β, γ and δ.
 */
public final class Line {
  /** Parameter numbers. Decay term k is parameter {@code FREQUENCY + k}. */
  public static final int AMPLITUDE = 0;

  public static final int PHASE = 1;
  public static final int FREQUENCY = 2;

  private final double amplitude;
  private final double phase;
  private final double frequency;
  private final double[] decay;

  /** A line with as many decay terms as its order; the phase is in radians, the frequency in Hz. */
  public Line(double amplitude, double phase, double frequency, double... decay) {
    this.amplitude = amplitude;
    this.phase = phase;
    this.frequency = frequency;
    // Unlike clone(), this is inlined by Java's quick compiler.
    this.decay = Arrays.copyOf(decay, decay.length);
  }

  public double amplitude() {
    return amplitude;
  }

  public double phase() {
    return phase;
  }

  public double frequency() {
    return frequency;
  }

  public int order() {
    return decay.length;
  }

  public LineClass lineClass() {
    return LineClass.ofOrder(order());
  }

  /** The coefficient of t to the power {@code term}, counted from 1; 0 above the line's order. */
  public double decay(int term) {
    return term <= decay.length ? decay[term - 1] : 0;
  }

  /** A copy of all decay terms. */
  public double[] decays() {
    return Arrays.copyOf(decay, decay.length);
  }

  public double beta() {
    return decay(1);
  }

  public double gamma() {
    return decay(2);
  }

  /** Amplitude, phase, frequency and one for each decay term. */
  public int parameterCount() {
    return FREQUENCY + 1 + decay.length;
  }

  /** A parameter by its number. */
  public double parameter(int number) {
    return switch (number) {
      case AMPLITUDE -> amplitude;
      case PHASE -> phase;
      case FREQUENCY -> frequency;
      default -> decay(number - FREQUENCY);
    };
  }

  /** This line with decay terms cut off, or added as zeros. */
  public Line withOrder(int order) {
    return new Line(amplitude, phase, frequency, Arrays.copyOf(decay, order));
  }

  public Line withFrequency(double hz) {
    return new Line(amplitude, phase, hz, decay);
  }

  public Line withAmplitude(double size, double radians) {
    return new Line(size, radians, frequency, decay);
  }

  /** The decay at a time, 1 at t = 0. */
  public double envelope(double t) {
    double exponent = 0;
    for (int k = decay.length - 1; k >= 0; k--) {
      exponent = (exponent + decay[k]) * t;
    }
    return Math.exp(-exponent);
  }

  /** The full width at half height of the absorption shape, in Hz; 0 for a sinusoid. */
  public double width() {
    return LineWidth.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Line line
        && Double.compare(amplitude, line.amplitude) == 0
        && Double.compare(phase, line.phase) == 0
        && Double.compare(frequency, line.frequency) == 0
        && Arrays.equals(decay, line.decay);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(new double[] {amplitude, phase, frequency})
        + Arrays.hashCode(decay);
  }

  @Override
  public String toString() {
    return "Line["
        + amplitude
        + ", "
        + phase
        + " rad, "
        + frequency
        + " Hz, "
        + Arrays.toString(decay)
        + "]";
  }
}
