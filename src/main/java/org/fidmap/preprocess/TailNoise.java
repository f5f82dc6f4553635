package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;

/**
 * The noise in the last quarter of FIDs. Water and narrow lines last that long, so it is read from
 * the tail's spectrum, without the bins that stand out.
 */
final class TailNoise {
  /** Times the median power. Noise alone exceeds it in one bin of a thousand. */
  private static final double STANDS_OUT = 10;

  private TailNoise() {}

  /** The mean variance of one complex sample. */
  static double variance(List<Fid> fids) {
    double sum = 0;
    for (Fid fid : fids) {
      Fid noise = of(List.of(fid)).get(0);
      sum += noise.energy() / noise.points();
    }
    return sum / fids.size();
  }

  /** Noise samples of FIDs that were recorded at once, with their variances and correlations. */
  static List<Fid> of(List<Fid> channels) {
    List<Fid> spectra = new ArrayList<>();
    for (Fid channel : channels) {
      spectra.add(tailSpectrum(channel));
    }
    int bins = spectra.get(0).points();
    boolean[] signal = new boolean[bins];
    for (Fid spectrum : spectra) {
      double[] power = new double[bins];
      Arrays.setAll(power, k -> Samples.power(spectrum, k));
      Arrays.sort(power);
      for (int k = 0; k < bins; k++) {
        signal[k] |= Samples.power(spectrum, k) > STANDS_OUT * power[bins / 2];
      }
    }
    List<Fid> noise = new ArrayList<>();
    for (Fid spectrum : spectra) {
      int kept = 0;
      for (int k = 0; k < bins; k++) {
        if (!signal[k]) {
          spectrum.real()[kept] = spectrum.real()[k];
          spectrum.imaginary()[kept++] = spectrum.imaginary()[k];
        }
      }
      noise.add(spectrum.slice(0, Math.max(1, kept)));
    }
    return noise;
  }

  /** Windowed against leakage, and scaled so that white noise keeps its variance. */
  private static Fid tailSpectrum(Fid fid) {
    int bins = Math.max(1, fid.points() / 4);
    Fid tail = fid.slice(fid.points() - bins, fid.points());
    double[] pairs = new double[2 * bins];
    double twiceCosine = 2 * Math.cos(Math.PI / (bins + 1));
    double sine = Math.sin(Math.PI / (bins + 1));
    double previous = 0;
    double gain = 0;
    for (int n = 0; n < bins; n++) {
      double window = sine * sine;
      pairs[2 * n] = window * tail.real()[n];
      pairs[2 * n + 1] = window * tail.imaginary()[n];
      gain += window * window;
      double next = twiceCosine * sine - previous;
      previous = sine;
      sine = next;
    }
    Fft.forward(pairs);
    double scale = 1 / Math.sqrt(gain);
    double[] real = new double[bins];
    double[] imaginary = new double[bins];
    for (int k = 0; k < bins; k++) {
      real[k] = scale * pairs[2 * k];
      imaginary[k] = scale * pairs[2 * k + 1];
    }
    return new Fid(tail.axis(), real, imaginary);
  }
}
