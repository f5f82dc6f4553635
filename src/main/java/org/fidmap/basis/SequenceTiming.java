package org.fidmap.basis;

import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/**
 * A sequence with its times, in seconds.
 *
 * @param echoTime ignored by pulse-acquire
 * @param firstEchoTime the first of PRESS's two echo times; ignored by the other sequences
 * @param mixingTime STEAM's; ignored by the other sequences
 */
public record SequenceTiming(
    PulseSequence sequence, double echoTime, double firstEchoTime, double mixingTime) {
  /** In seconds: the usual shortest mixing time of clinical scanners. */
  private static final double USUAL_MIXING_TIME = 0.01;

  public SequenceTiming {
    if (!(echoTime >= 0 && mixingTime >= 0 && Double.isFinite(echoTime + mixingTime))) {
      throw new InputException("the echo time is unknown or negative; give it with --echo-time");
    }
    if (!(firstEchoTime >= 0 && firstEchoTime <= echoTime)) {
      throw new InputException(
          "the first echo time must lie between 0 and the echo time, "
              + Numbers.plain(echoTime)
              + " s");
    }
  }

  /** With equal echoes for PRESS and a mixing time of 10 ms for STEAM. */
  public static SequenceTiming of(PulseSequence sequence, double echoTime) {
    double time = sequence == PulseSequence.FID ? 0 : echoTime;
    return new SequenceTiming(sequence, time, time / 2, USUAL_MIXING_TIME);
  }

  public SequenceTiming withFirstEchoTime(double seconds) {
    return new SequenceTiming(sequence, echoTime, seconds, mixingTime);
  }

  public SequenceTiming withMixingTime(double seconds) {
    return new SequenceTiming(sequence, echoTime, firstEchoTime, seconds);
  }

  /** Such as "PRESS, TE 30 ms (11 + 19)". */
  public String describe() {
    String echo = ", TE " + ms(echoTime) + " ms";
    return switch (sequence) {
      case PRESS ->
          "PRESS" + echo + " (" + ms(firstEchoTime) + " + " + ms(echoTime - firstEchoTime) + ")";
      case STEAM -> "STEAM" + echo + ", TM " + ms(mixingTime) + " ms";
      case SLASER -> "sLASER" + echo;
      case FID -> "pulse-acquire";
    };
  }

  /** The times of free evolution after excitation. A pulse lies between each two. */
  double[] delays() {
    double te = echoTime;
    return switch (sequence) {
      case PRESS -> new double[] {firstEchoTime / 2, te / 2, (te - firstEchoTime) / 2};
      case STEAM -> new double[] {te / 2, mixingTime, te / 2};
      case SLASER -> new double[] {te / 8, te / 4, te / 4, te / 4, te / 8};
      case FID -> new double[] {0};
    };
  }

  private static String ms(double seconds) {
    return Numbers.plain(1000 * seconds, 4);
  }
}
