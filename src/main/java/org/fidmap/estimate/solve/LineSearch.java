package org.fidmap.estimate.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.signal.Line;

/** Looks for one more line in a residual. Gains are energies, in the kernel's metric. */
public interface LineSearch {
  /**
   * A possible line.
   *
   * @param line a sinusoid or a Lorentzian line, of arbitrary phase and an amplitude above zero
   * @param gain the energy that it would take from the residual
   * @param undampedGain the same for a sinusoid there
   */
  record Detection(Line line, double gain, double undampedGain) {}

  /** Says where a line may be. */
  @FunctionalInterface
  interface Place {
    boolean allows(double hz, double widthHz);
  }

  /**
   * The peak of the highest gain among those that exceed {@code least}, and also a bar, which is
   * given a peak's frequency and width in Hz.
   */
  Optional<Detection> bestAbove(double least, DoubleBinaryOperator bar);

  /** The peak of the highest gain among those that exceed {@code least} in an allowed place. */
  default Optional<Detection> best(double least, Place place) {
    return bestAbove(
        least, (hz, widthHz) -> place.allows(hz, widthHz) ? 0 : Double.POSITIVE_INFINITY);
  }

  /** The gain, in noise variances, that pure noise exceeds anywhere with this probability. */
  double threshold(double falseAlarm, Noise noise);

  /** The residual's mean power near some lines. For pure noise that is its variance. */
  double powerNear(List<Line> lines);
}
