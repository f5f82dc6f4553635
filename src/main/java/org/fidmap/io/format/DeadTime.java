package org.fidmap.io.format;

import java.util.Optional;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/**
 * Finds the time of the first sample. Where no echo forms, scanners call the delay before it the
 * echo time.
 */
final class DeadTime {
  /** In seconds. Human scanners form no echo of a heavier nucleus sooner, and hardly one of 1H. */
  private static final double SHORTEST_ECHO = 0.005;

  /** In seconds. The STEAM of animal scanners at 7 T comes close to it. */
  private static final double SHORTEST_PROTON_ECHO = 0.0025;

  /** In seconds. Above 7 T, STEAM reaches it. */
  private static final double SHORTEST_HIGH_FIELD_ECHO = 0.001;

  private static final double PROTONS_ABOVE_7_T_MHZ = 310;

  private DeadTime() {}

  /**
   * Takes a sequence without a name for pulse-acquire if its echo time is too short for an echo.
   */
  static void inferSequence(HeaderFacts facts, String nucleus, double mhz) {
    if (facts.sequence.isPresent()
        || facts.sequenceIsSettled
        || !Double.isNaN(facts.deadTime)
        || facts.mixingTime > 0
        || !(facts.echoTime > 0 && facts.echoTime <= SHORTEST_ECHO)) {
      return;
    }
    double protons = mhz > PROTONS_ABOVE_7_T_MHZ ? SHORTEST_HIGH_FIELD_ECHO : SHORTEST_PROTON_ECHO;
    if (!nucleus.equals("1H") || facts.echoTime < protons) {
      facts.setSequence(PulseSequence.FID);
      facts.step(
          "Took the sequence for pulse-acquire, since no echo forms in "
              + ms(facts.echoTime)
              + ".");
    } else {
      facts.warn(
          "The header names no sequence, and its echo time of "
              + ms(facts.echoTime)
              + " is very short. If no echo forms, that is the dead time: give --sequence fid.");
    }
  }

  /** In seconds, for a scan whose user gives none. */
  static double of(HeaderFacts facts) {
    double delay = Double.isNaN(facts.deadTime) ? delayInEchoTime(facts) : 0;
    double stated = Double.isNaN(facts.deadTime) ? facts.startAfterEchoTime : facts.deadTime;
    if (Math.abs(stated) > 1) {
      throw new InputException(
          "the file's dead time of "
              + Numbers.plain(stated)
              + " s is impossible; give --dead-time");
    }
    if (delay != 0) {
      facts.step(
          "Took the echo time of "
              + ms(delay)
              + (stated == 0 ? "" : " plus the start time of " + ms(stated))
              + " as the dead time, because the sequence forms no echo.");
    } else if (stated != 0) {
      facts.step("Took the dead time of " + ms(stated) + " from the header.");
    }
    if (delay != 0 && delay == stated) {
      facts.warn(
          "EchoTime and AcquisitionStartTime are equal, and were added as NIfTI-MRS prescribes. If"
              + " both mean the same delay, give it with --dead-time.");
    }
    if (facts.phased && delay + stated != 0) {
      facts.warn(
          "The header says that the data were phased. If that was to first order, it removed the"
              + " dead time: give --dead-time 0.");
    }
    return delay + stated;
  }

  private static double delayInEchoTime(HeaderFacts facts) {
    if (!facts.sequence.equals(Optional.of(PulseSequence.FID))) {
      return 0;
    }
    double delay = PulseSequence.FID.delayIn(facts.echoTime);
    if (delay == 0 && facts.echoTime > 0) {
      facts.warn(
          "The sequence forms no echo, but its echo time of "
              + ms(facts.echoTime)
              + " is too long to be taken for the dead time. Check --sequence, or give --dead-time.");
    }
    return delay;
  }

  private static String ms(double seconds) {
    return Numbers.plain(1e3 * seconds) + " ms";
  }
}
