package org.fidmap.signal;

/**
 * Evenly spaced sample times, in seconds from excitation.
 *
 * @param start the time of the first sample: the dead time
 */
public record TimeAxis(int points, double dwell, double start) {
  public TimeAxis {
    if (points < 1) {
      throw new InputException("a FID needs at least one point, not " + points);
    }
    if (!(dwell > 0 && Double.isFinite(dwell))) {
      throw new InputException(
          "the dwell time is " + dwell + " s; give the right one with --dwell");
    }
    if (!Double.isFinite(start)) {
      throw new InputException(
          "the dead time is " + start + "; give the right one with --dead-time");
    }
  }

  public double time(int sample) {
    return start + sample * dwell;
  }

  public double bandwidth() {
    return 1 / dwell;
  }

  public double duration() {
    return points * dwell;
  }

  /** The alias of a frequency that lies within half the bandwidth of zero. */
  public double wrap(double hz) {
    return hz - Math.floor(hz * dwell + 0.5) / dwell;
  }
}
