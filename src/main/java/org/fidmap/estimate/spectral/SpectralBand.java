package org.fidmap.estimate.spectral;

import java.util.Arrays;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * The bins of a FID's discrete Fourier transform that lie in a band, as (real, imaginary) pairs.
 * The transform is unitary, so white noise keeps its variance. It has no zero filling, so a signal
 * outside the band leaves only a smooth tail in it, even if it outlasts the FID.
 */
public final class SpectralBand {
  private final TimeAxis axis;
  private final int first;
  private final int bins;

  /** The band of FIDs on this axis, less the last few samples where that makes the FFT fast. */
  public SpectralBand(TimeAxis sampled, Band band) {
    axis = new TimeAxis(fastLength(sampled.points()), sampled.dwell(), sampled.start());
    int half = axis.points() / 2;
    first = (int) Math.max(-half, Math.ceil(band.low() * axis.duration()));
    int last = (int) Math.min(half - 1.0, Math.floor(band.high() * axis.duration()));
    bins = Math.max(0, last - first + 1);
  }

  /** The samples that are used. */
  public TimeAxis axis() {
    return axis;
  }

  public int bins() {
    return bins;
  }

  public double hz(double bin) {
    return (first + bin) / axis.duration();
  }

  public Band range() {
    return new Band(hz(0), hz(bins - 1));
  }

  /** The frequency whose phase a delay does not change. */
  public double middle() {
    return hz((bins - 1) / 2.0);
  }

  /** The band of a FID, after all its frequencies have been lowered by a shift in Hz. */
  public double[] of(Fid fid, double shift) {
    Fid moved = fid.slice(0, axis.points()).shifted(-shift);
    double[] pairs = new double[2 * bins];
    transform(moved.real().clone(), moved.imaginary().clone(), pairs);
    return pairs;
  }

  /** The FID on an axis that has this band and nothing else, moved up by a shift in Hz. */
  public Fid toFid(double[] band, TimeAxis sampled, double shift) {
    int points = axis.points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    double scale = 1 / Math.sqrt(points);
    // The inverse transform is the forward one of the mirrored spectrum.
    for (int k = 0; k < bins; k++) {
      int bin = first + k > 0 ? points - first - k : -first - k;
      real[bin] = scale * band[2 * k];
      imaginary[bin] = scale * band[2 * k + 1];
    }
    Fft.forward(real, imaginary);
    Fid fid =
        new Fid(
            sampled,
            Arrays.copyOf(real, sampled.points()),
            Arrays.copyOf(imaginary, sampled.points()));
    return shift == 0 ? fid : fid.shifted(shift);
  }

  /** Turns each bin by the first-order phase of a delay in seconds. */
  public void delay(double[] pairs, double seconds) {
    if (seconds == 0) {
      return;
    }
    double step = 2 * Math.PI * seconds / axis.duration();
    double stepX = Math.cos(step);
    double stepY = Math.sin(step);
    double x = Math.cos(step * (bins - 1) / 2);
    double y = -Math.sin(step * (bins - 1) / 2);
    for (int at = 0; at < 2 * bins; at += 2) {
      double real = pairs[at];
      pairs[at] = real * x - pairs[at + 1] * y;
      pairs[at + 1] = real * y + pairs[at + 1] * x;
      double next = x * stepX - y * stepY;
      y = x * stepY + y * stepX;
      x = next;
    }
  }

  /** Writes the band of some samples, which it overwrites with zeros. */
  void transform(double[] real, double[] imaginary, double[] pairs) {
    int points = axis.points();
    Fft.forward(real, imaginary);
    double scale = 1 / Math.sqrt(points);
    for (int k = 0; k < bins; k++) {
      int bin = first + k < 0 ? first + k + points : first + k;
      pairs[2 * k] = scale * real[bin];
      pairs[2 * k + 1] = scale * imaginary[bin];
    }
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
  }

  /** The greatest length up to this one that has no prime factor above 5. */
  private static int fastLength(int points) {
    for (int length = points; ; length--) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }
}
