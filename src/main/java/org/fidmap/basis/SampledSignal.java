package org.fidmap.basis;

import org.fidmap.estimate.Fft;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * A molecule of a basis file, resampled for each acquisition. A FID starts with a jump, which would
 * ring in any interpolation or filter, so it is first continued both ways and faded out there. The
 * acquisition's band is then cut from its spectrum, and time is stretched to keep the shifts in
 * ppm.
 *
 * @param centrePpm the shift at zero frequency
 */
record SampledSignal(Fid samples, double mhz, double centrePpm) implements Waveform {
  /** In seconds. A fade this long leaves lines 50 Hz or more from the band's edge exact. */
  private static final double FADE = 0.08;

  /** With this oversampling, a polynomial through this many samples errs by about 1e-5. */
  private static final int OVERSAMPLING = 4;

  private static final int NODES = 8;

  @Override
  public Fid fid(Acquisition acquisition) {
    TimeAxis wanted = acquisition.axis();
    TimeAxis own = samples.axis();
    double stretch = acquisition.mhz() / mhz;
    // A basis made with a dead time is for scans that have it, whether or not their headers say so.
    double start = wanted.start() == 0 ? own.start() : wanted.start();
    double first = (start * stretch - own.start()) / own.dwell();
    double step = wanted.dwell() * stretch / own.dwell();
    int fade = (int) Math.ceil(FADE / own.dwell());
    int before = fade + (int) Math.ceil(Math.max(0, -first));
    int end = fade + (int) Math.ceil(Math.max(0, first + step * wanted.points()));
    double[] spectrum = continued(before, end, fade);
    Fft.forward(spectrum);
    int size = spectrum.length / 2;
    double centre = (centrePpm - acquisition.centrePpm()) * mhz * own.dwell() * size;
    int low = (int) Math.max(-size / 2.0, Math.ceil(centre - size / step / 2));
    int high = (int) Math.min(size / 2.0 - 1, Math.floor(centre + size / step / 2));
    int middle = (low + high) / 2;
    double[] fine = baseband(spectrum, low, high, middle);
    double[] real = new double[wanted.points()];
    double[] imaginary = new double[wanted.points()];
    double shift = (acquisition.centrePpm() - centrePpm) * acquisition.mhz();
    for (int n = 0; n < real.length; n++) {
      double share = (first + n * step) / size;
      double[] value = interpolated(fine, share * fine.length / 2);
      double angle = 2 * Math.PI * (middle * share + shift * (start + n * wanted.dwell()));
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      real[n] = value[0] * cos - value[1] * sin;
      imaginary[n] = value[0] * sin + value[1] * cos;
    }
    return new Fid(wanted, real, imaginary);
  }

  /** The samples from {@code −before} to {@code end} in a periodic buffer, faded at both ends. */
  private double[] continued(int before, int end, int fade) {
    int size = Fft.paddedSize(before + end);
    int known = Math.min(end, samples.points());
    double[] pairs = Fids.pairs(samples.slice(0, known), size);
    if (end > known) {
      double[] later = LinearPrediction.after(samples, end - known);
      System.arraycopy(later, 0, pairs, 2 * known, later.length);
      known += later.length / 2;
    }
    for (int n = 0, length = Math.min(fade, known / 2); n < length; n++) {
      pairs[2 * (known - 1 - n)] *= ramp(n, length);
      pairs[2 * (known - 1 - n) + 1] *= ramp(n, length);
    }
    double[] earlier = LinearPrediction.before(samples, before);
    int count = earlier.length / 2;
    for (int n = 0; n < count; n++) {
      double weight = ramp(count - 1 - n, Math.min(fade, count));
      pairs[2 * (size - 1 - n)] = weight * earlier[2 * n];
      pairs[2 * (size - 1 - n) + 1] = weight * earlier[2 * n + 1];
    }
    return pairs;
  }

  /** Rises from 0 to 1 over this many samples, as the integral of sin⁴. */
  private static double ramp(int sample, int length) {
    double angle = 2 * Math.PI * Math.min(1, (sample + 0.5) / length);
    return (angle - Math.sin(angle) * (4 - Math.cos(angle)) / 3) / (2 * Math.PI);
  }

  /**
   * The oversampled signal of the bins {@code low} to {@code high}, moved down by {@code middle}.
   */
  private static double[] baseband(double[] spectrum, int low, int high, int middle) {
    int size = spectrum.length / 2;
    int fineSize = Fft.paddedSize(OVERSAMPLING * Math.max(NODES, high - low + 1));
    double[] fine = new double[2 * fineSize];
    for (int bin = low; bin <= high; bin++) {
      int from = 2 * Math.floorMod(bin, size);
      int to = 2 * Math.floorMod(bin - middle, fineSize);
      fine[to] = spectrum[from] * fineSize / size;
      fine[to + 1] = spectrum[from + 1] * fineSize / size;
    }
    Fft.inverse(fine);
    return fine;
  }

  /**
   * Lagrange's polynomial through the nearest samples of a periodic signal, in barycentric form.
   */
  private static double[] interpolated(double[] pairs, double position) {
    int left = (int) Math.floor(position) - NODES / 2 + 1;
    double binomial = 1;
    double re = 0;
    double im = 0;
    double total = 0;
    for (int node = 0; node < NODES; node++) {
      int at = 2 * ((left + node) & (pairs.length / 2 - 1));
      double distance = position - (left + node);
      if (Math.abs(distance) < 1e-12) {
        return new double[] {pairs[at], pairs[at + 1]};
      }
      double weight = binomial / distance;
      re += weight * pairs[at];
      im += weight * pairs[at + 1];
      total += weight;
      binomial *= -(NODES - 1.0 - node) / (node + 1);
    }
    return new double[] {re / total, im / total};
  }
}
