package org.fidmap.estimate.paper;

import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * The signal z·a(n) over the sample numbers n, where a(n) ∝ exp((iω − rate)·n) has length 1.
 *
 * @param damped whether the rate may leave zero
 * @param real the real part of z
 */
record Atom(double omega, double rate, boolean damped, double real, double imaginary) {
  /** An atom that falls faster than this, a sample, is no line. */
  private static final double FASTEST_RATE = 0.5;

  /** Nor is one that falls by more than e to this power in the dead time. */
  private static final double MOST_HIDDEN = 4;

  static double fastestRate(TimeAxis axis) {
    return Math.min(FASTEST_RATE, MOST_HIDDEN * axis.dwell() / Math.abs(axis.start()));
  }

  /** An atom with a line's frequency, width and about its energy, but not its phase. */
  static Atom like(Line line, TimeAxis axis) {
    double rate = Math.PI * line.width() * axis.dwell();
    double size = line.amplitude() * line.envelope(axis.start()) * length(rate, axis.points());
    return new Atom(2 * Math.PI * line.frequency() * axis.dwell(), rate, line.order() > 0, size, 0);
  }

  /** The length of exp(−rate·n) before it is normalised. */
  static double length(double rate, int points) {
    return Math.sqrt(rate > 0 ? Math.expm1(-2 * rate * points) / Math.expm1(-2 * rate) : points);
  }

  double energy() {
    return real * real + imaginary * imaginary;
  }

  Atom withAmplitude(double re, double im) {
    return new Atom(omega, rate, damped, re, im);
  }

  /** The distance in ω, round the edge of the band where that is shorter. */
  double distance(Atom other) {
    double difference = omega - other.omega;
    return Math.abs(difference - 2 * Math.PI * Math.rint(difference / (2 * Math.PI)));
  }

  /** |aᴴb|², from 0 for unrelated atoms to 1 for equal ones. */
  double coherence(Atom other, int points) {
    double sum = rate + other.rate;
    double turn = distance(other);
    double denominator = squaredGap(sum, turn);
    double lengths = length(rate, points) * length(other.rate, points);
    return denominator > 0
        ? squaredGap(sum * points, turn * points) / denominator / (lengths * lengths)
        : 1;
  }

  Line toLine(TimeAxis axis) {
    double hz = axis.wrap(omega / (2 * Math.PI * axis.dwell()));
    double beta = rate / axis.dwell();
    return new Line(
            Math.sqrt(energy()) / length(rate, axis.points()) * Math.exp(beta * axis.start()),
            Math.atan2(imaginary, real) - 2 * Math.PI * hz * axis.start(),
            hz,
            beta)
        .withOrder(damped ? 1 : 0);
  }

  /** |1 − exp(−fall + i·turn)|², without cancellation. */
  private static double squaredGap(double fall, double turn) {
    double along = Math.expm1(-fall);
    double sine = Math.sin(turn / 2);
    return along * along + 4 * (1 + along) * sine * sine;
  }
}
