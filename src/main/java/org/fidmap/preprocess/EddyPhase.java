package org.fidmap.preprocess;

import java.util.List;
import java.util.Optional;
import org.fidmap.signal.Fid;

/**
 * How far a water FID's phase departs from a straight line. The line itself is the voxel's
 * frequency and phase, which results report as measured.
 */
final class EddyPhase {
  /** Below this share of its peak, water is mostly fluid whose phase the metabolites lack. */
  private static final double FAINT = 0.03;

  /** Below this SNR a sample's phase cannot be unwrapped safely. */
  private static final double LEAST_SNR = 4;

  /** A null is a dip from which the magnitude rises again by this factor. */
  private static final double REBOUND = 2;

  private static final double HIGHEST_FLOOR = 0.3;

  /** The phase is smoothed until its noise is this small, in radians. */
  private static final double PHASE_NOISE = 0.002;

  private static final double LONGEST_HALF_WINDOW_SECONDS = 0.02;
  private static final int MAGNITUDE_HALF_WINDOW = 4;
  private static final int FEWEST_POINTS = 16;

  private EddyPhase() {}

  /** In radians, for the samples that can be trusted: none if the FID is weak or broken. */
  static double[] of(Fid water, Optional<FatBeat> fat) {
    if (water.points() < FEWEST_POINTS || !Probes.usable(water.energy())) {
      return new double[0];
    }
    double noise = Math.sqrt(TailNoise.variance(List.of(water)));
    double[] magnitude = smoothMagnitude(water);
    int top = 0;
    for (int n = 1; n < magnitude.length; n++) {
      top = magnitude[n] > magnitude[top] ? n : top;
    }
    double floor = floor(magnitude, top, noise);
    int end = top;
    while (end < magnitude.length && magnitude[end] > floor) {
      end++;
    }
    if (magnitude[top] < 2 * floor || end < FEWEST_POINTS) {
      return new double[0];
    }
    int widest = (int) Math.min(end, LONGEST_HALF_WINDOW_SECONDS / water.axis().dwell());
    double[] measured = unwrap(water, end);
    fat.ifPresent(beat -> beat.removeFrom(measured, water));
    double[] phase = smooth(measured, magnitude, noise, widest);
    removeLine(phase, magnitude);
    fadeOut(phase, magnitude, top, floor);
    return phase;
  }

  private static double[] smoothMagnitude(Fid water) {
    int points = water.points();
    double[] magnitude = new double[points];
    for (int n = 0; n < points; n++) {
      int from = Math.max(0, n - MAGNITUDE_HALF_WINDOW);
      int to = Math.min(points, n + MAGNITUDE_HALF_WINDOW + 1);
      double power = 0;
      for (int m = from; m < to; m++) {
        power += Samples.power(water, m);
      }
      magnitude[n] = Math.sqrt(power / (to - from));
    }
    return magnitude;
  }

  /** The magnitude where trust ends: above the noise, and above all that follows a null. */
  private static double floor(double[] magnitude, int top, double noise) {
    double lowest = magnitude[top];
    double rebound = 0;
    for (int n = top; n < magnitude.length; n++) {
      lowest = Math.min(lowest, magnitude[n]);
      if (magnitude[n] > REBOUND * lowest) {
        rebound = Math.max(rebound, magnitude[n]);
      }
    }
    double share = Math.min(HIGHEST_FLOOR, Math.max(FAINT, rebound / magnitude[top]));
    return Math.max(LEAST_SNR * noise, share * magnitude[top]);
  }

  /** Unwrapped after the mean turn is taken out, so that water may lie anywhere in the band. */
  private static double[] unwrap(Fid water, int end) {
    double[] x = water.real();
    double[] y = water.imaginary();
    double re = 0;
    double im = 0;
    for (int n = 1; n < end; n++) {
      re += x[n] * x[n - 1] + y[n] * y[n - 1];
      im += y[n] * x[n - 1] - x[n] * y[n - 1];
    }
    Fid slow = Samples.turnedBack(water.slice(0, end), 0, Math.atan2(im, re));
    double[] phase = new double[end];
    for (int n = 0; n < end; n++) {
      double angle = Math.atan2(slow.imaginary()[n], slow.real()[n]);
      double turns = n == 0 ? 0 : Math.rint((phase[n - 1] - angle) / (2 * Math.PI));
      phase[n] = angle + 2 * Math.PI * turns;
    }
    return phase;
  }

  /** Local straight lines, over no more samples than the noise demands: early changes are quick. */
  private static double[] smooth(double[] phase, double[] magnitude, double noise, int widest) {
    int end = phase.length;
    double[] sums = new double[end + 1];
    double[] moments = new double[end + 1];
    for (int n = 0; n < end; n++) {
      sums[n + 1] = sums[n] + phase[n];
      moments[n + 1] = moments[n] + n * phase[n];
    }
    double[] smooth = new double[end];
    for (int n = 0; n < end; n++) {
      double excess = noise / (magnitude[n] * PHASE_NOISE);
      int half = (int) Math.min(widest, excess * excess / 4);
      int from = Math.max(0, n - half);
      int to = Math.min(end, n + half + 1);
      double count = to - from;
      double middle = (from + to - 1) / 2.0;
      double sum = sums[to] - sums[from];
      double spread = count * (count * count - 1) / 12;
      double slope = half == 0 ? 0 : (moments[to] - moments[from] - middle * sum) / spread;
      smooth[n] = sum / count + slope * (n - middle);
    }
    return smooth;
  }

  /**
   * Weighted by magnitude, not power: eddy currents die early, and later samples show the field.
   */
  private static void removeLine(double[] phase, double[] magnitude) {
    double total = 0;
    double middle = 0;
    double mean = 0;
    for (int n = 0; n < phase.length; n++) {
      double weight = magnitude[n];
      total += weight;
      middle += weight * n;
      mean += weight * phase[n];
    }
    middle /= total;
    mean /= total;
    double spread = 0;
    double product = 0;
    for (int n = 0; n < phase.length; n++) {
      double weight = magnitude[n];
      spread += weight * (n - middle) * (n - middle);
      product += weight * (n - middle) * (phase[n] - mean);
    }
    for (int n = 0; n < phase.length; n++) {
      phase[n] -= mean + product / spread * (n - middle);
    }
  }

  /** Follows the phase less and less as the magnitude falls from twice the floor to the floor. */
  private static void fadeOut(double[] phase, double[] magnitude, int top, double floor) {
    double trust = 1;
    double previous = phase[top];
    for (int n = top + 1; n < phase.length; n++) {
      trust = Math.min(trust, magnitude[n] / floor - 1);
      double step = phase[n] - previous;
      previous = phase[n];
      phase[n] = phase[n - 1] + trust * step;
    }
  }
}
