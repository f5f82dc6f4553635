package org.fidmap.estimate.noise;

import java.util.Arrays;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.PowerSpectrum;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Measures the noise where the lines are. It reads the spectrum of the FID's end, where misfit has
 * died away, over half the band around the lines, since a receiver's filter lowers the edges.
 */
public final class NoiseEstimator {
  /** Bins above this many times the mean are taken for signal. */
  private static final double TRIM = 4;

  /** The mean of an exponential variable of mean 1, when it is cut off at {@link #TRIM}. */
  private static final double TRIMMED_MEAN = 1 - TRIM / Math.expm1(TRIM);

  /** What a bin is worth after the taper and the trimming, in independent samples. */
  private static final double EFFICIENCY = 0.5;

  /** Shorter FIDs have too few bins to tell the noise's colour. */
  private static final int FEWEST_POINTS = 64;

  /** Nor do fewer bins than this outside a gap; the gap's then count too. */
  private static final int FEWEST_BINS = 8;

  /** The mean square is believed while it lies within this many sd of the local figure. */
  private static final double AGREEMENT = 2.5;

  private PowerSpectrum spectrum = new PowerSpectrum(new double[0], 0);
  private double[] powers = new double[0];
  private double[] endReal = new double[0];
  private double[] endImaginary = new double[0];

  /**
   * The noise under a fit. The residual's mean square is the more precise figure, and is taken
   * unless the local one shows that it is wrong.
   *
   * @param freedom the complex samples that the fit's variables leave
   * @param lines the least band that holds the fit's lines
   */
  public Noise measure(Fid residual, double freedom, double floor, Band lines, Band gap) {
    double left = Math.max(1, freedom);
    Noise noise = new Noise(residual.energy() / left, left);
    if (residual.points() >= FEWEST_POINTS) {
      Noise local = local(residual, around(lines, residual.axis()), gap);
      if (!(Math.abs(Math.log(noise.variance() / local.variance()))
          < AGREEMENT / Math.sqrt(local.freedom()))) {
        noise = local;
      }
    }
    return noise.variance() > floor ? noise : new Noise(floor, noise.freedom());
  }

  /** The noise in the middle of the band, before anything is fitted. */
  public Noise beforeFit(Fid fid) {
    return fid.points() < FEWEST_POINTS
        ? new Noise(fid.energy() / fid.points(), fid.points())
        : local(fid, around(Band.NONE, fid.axis()), Band.NONE);
  }

  private static Band around(Band lines, TimeAxis axis) {
    double middle = lines.low() > lines.high() ? 0 : (lines.low() + lines.high()) / 2;
    return lines.span(Band.around(middle, axis.bandwidth() / 4));
  }

  private Noise local(Fid fid, Band band, Band gap) {
    int size = Integer.highestOneBit(3 * fid.points() / 4);
    if (powers.length != size) {
      spectrum = new PowerSpectrum(taper(size), size);
      powers = new double[size];
      endReal = new double[size];
      endImaginary = new double[size];
    }
    int from = fid.points() - size;
    // Most lines have died away by then, so a fit seldom changes the end.
    if (!Arrays.equals(fid.real(), from, fid.points(), endReal, 0, size)
        || !Arrays.equals(fid.imaginary(), from, fid.points(), endImaginary, 0, size)) {
      System.arraycopy(fid.real(), from, endReal, 0, size);
      System.arraycopy(fid.imaginary(), from, endImaginary, 0, size);
      spectrum.transform(fid, from, 1);
    }
    double[] all = spectrum.powers();
    double binHz = fid.axis().bandwidth() / size;
    int first = (int) Math.ceil(band.low() / binHz);
    int last = Math.min(first + size - 1, (int) Math.floor(band.high() / binHz));
    int count = 0;
    for (int k = first; k <= last; k++) {
      powers[count] = all[k & (size - 1)];
      count += gap.contains(k * binHz) ? 0 : 1;
    }
    if (count < FEWEST_BINS) {
      return local(fid, band, Band.NONE);
    }
    return new Noise(trimmedMean(count), EFFICIENCY * count);
  }

  private double trimmedMean(int count) {
    double level = Double.POSITIVE_INFINITY;
    int keptBefore = -1;
    for (int round = 0; round < 50; round++) {
      double sum = 0;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (powers[k] <= TRIM * level) {
          sum += powers[k];
          kept++;
        }
      }
      level = sum / kept / TRIMMED_MEAN;
      if (kept == keptBefore) {
        break;
      }
      keptBefore = kept;
    }
    return level;
  }

  /** Tukey's window of unit energy, which keeps a line that has not died away in its own bins. */
  private static double[] taper(int size) {
    double[] taper = new double[size];
    double energy = 0;
    for (int n = 0; n < size; n++) {
      double rise = Math.min(1, 4 * Math.min(n + 0.5, size - n - 0.5) / size);
      taper[n] = 0.5 - 0.5 * Math.cos(Math.PI * rise);
      energy += taper[n] * taper[n];
    }
    for (int n = 0; n < size; n++) {
      taper[n] /= Math.sqrt(energy);
    }
    return taper;
  }
}
