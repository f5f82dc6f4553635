package org.fidmap.estimate.sinusoid;

import org.fidmap.estimate.PowerSpectrum;
import org.fidmap.signal.Fid;

/** The energy that a Lorentzian line of one damping would take from a FID, at every frequency. */
public final class MatchedFilter {
  /** What {@link #highestPeak} returns if there is none. */
  public static final int NO_PEAK = Integer.MIN_VALUE;

  private final double rate;
  private final PowerSpectrum spectrum;

  private final double[] gains;
  private final double norm;
  private final double spread;
  private double highestGain;

  /**
   * A filter for FIDs of this many points.
   *
   * @param rate the damping, for each sample
   * @param bins the number of frequencies, a power of two. The window is cut to this length.
   */
  public MatchedFilter(int points, double rate, int bins) {
    this.rate = rate;
    double[] window = new double[Math.min(points, bins)];

    double energy = 0;
    double first = 0;
    double second = 0;
    for (int n = 0; n < window.length; n++) {
      window[n] = Math.exp(-rate * n);
      double power = window[n] * window[n];
      energy += power;
      first += power * n;
      second += power * n * n;
    }
    spectrum = new PowerSpectrum(window, bins);
    gains = spectrum.powers();
    norm = 1 / energy;
    spread = Math.sqrt(Math.max(0, second * norm - first * norm * first * norm));
  }

  /** Finds the gain in each bin. */
  public void apply(Fid fid) {
    highestGain = spectrum.transform(fid, 0, norm);
  }

  /** Whether at least a quarter of the last gains lie below a level. */
  boolean lowerQuartileIsBelow(double level) {
    int count = 0;
    for (double gain : gains) {
      count += gain < level ? 1 : 0;
    }
    return 4 * count >= gains.length;
  }

  /** The highest of the last gains. */
  public double highestGain() {
    return highestGain;
  }

  public int bins() {
    return gains.length;
  }

  public double rate() {
    return rate;
  }

  /** The last gain in a bin, which may be negative or beyond the band. */
  public double gain(int bin) {
    return gains[bin & (gains.length - 1)];
  }

  /** The bin of the highest local maximum between two frequencies, in cycles a sample. */
  public int highestPeak(double low, double high) {
    int best = NO_PEAK;
    double highest = 0;
    int last = (int) Math.round(high * bins());
    for (int k = (int) Math.round(low * bins()); k <= last; k++) {
      double gain = gain(k);
      if (gain > highest && gain >= gain(k - 1) && gain >= gain(k + 1)) {
        highest = gain;
        best = k;
      }
    }
    return best;
  }

  /** Where the peak at a bin really lies, in bins, by a parabola through it and its neighbours. */
  public double peakNear(int bin) {
    double before = Math.sqrt(gain(bin - 1));
    double after = Math.sqrt(gain(bin + 1));
    double bend = 2 * Math.sqrt(gain(bin)) - before - after;
    return bend > 0 ? bin + Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : bin;
  }

  /** The magnitude at the first sample of the line that takes this gain. */
  double amplitude(double gain) {
    return Math.sqrt(gain * norm);
  }

  /**
   * How many independent chances noise has to exceed {@code x} variances somewhere in the band:
   * Rice's count of crossings, and no more than there are bins.
   */
  double chances(double x) {
    double crossings = 2 * Math.sqrt(Math.PI * x) * spread;
    return Math.max(1, bins() * Math.tanh(crossings / bins()));
  }
}
