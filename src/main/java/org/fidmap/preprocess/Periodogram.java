package org.fidmap.preprocess;

import java.util.Arrays;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;

/** Power spectra of parts of a FID, tapered so that a strong line stays in its own bins. */
final class Periodogram {
  private Periodogram() {}

  /** A cubed sine of unit energy, under which white noise keeps its variance in every bin. */
  static double[] taper(int length) {
    double[] taper = new double[length];
    double energy = 0;
    for (int n = 0; n < length; n++) {
      double sine = Math.sin(Math.PI * (n + 0.5) / length);
      taper[n] = sine * sine * sine;
      energy += taper[n] * taper[n];
    }
    double scale = 1 / Math.sqrt(energy);
    Arrays.setAll(taper, n -> scale * taper[n]);
    return taper;
  }

  /** The power in each bin of the samples that lie under the taper, from sample {@code from} on. */
  static double[] of(Fid fid, int from, double[] taper) {
    double[] pairs = new double[2 * taper.length];
    for (int n = 0; n < taper.length; n++) {
      pairs[2 * n] = taper[n] * fid.real()[from + n];
      pairs[2 * n + 1] = taper[n] * fid.imaginary()[from + n];
    }
    Fft.forward(pairs);
    double[] power = new double[taper.length];
    for (int k = 0; k < power.length; k++) {
      power[k] = pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1];
    }
    return power;
  }

  /** The value that this share of the values lie below. */
  static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * sorted.length)];
  }
}
