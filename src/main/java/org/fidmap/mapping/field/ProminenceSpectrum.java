package org.fidmap.mapping.field;

import org.fidmap.estimate.Fft;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * A power spectrum, matched to one line width, that tells how far a peak stands above its
 * surroundings. One a thread.
 */
public final class ProminenceSpectrum {
  /** A peak is compared with the power this many widths to either side. */
  private static final double FLANK = 1.2;

  /** Ripples of this share of the flanks' power count as noise does. */
  private static final double RIPPLE = 0.05;

  /** A narrow line's power is about 3.5 times its flanks', so its contrast ends near this. */
  static final double HIGHEST_CONTRAST = 2.5 / RIPPLE;

  private final double width;
  private double[] window = new double[0];
  private double[] real = new double[0];
  private double[] imaginary = new double[0];
  private double[] powers = new double[0];
  private double binHz;

  /** A spectrum for peaks of this width in Hz. */
  public ProminenceSpectrum(double width) {
    this.width = width;
  }

  double binHz() {
    return binHz;
  }

  /** The power at a frequency, in noise variances. */
  double power(double hz) {
    // Counted from far below the band, so that the cast rounds down.
    double place = hz / binHz + 64.0 * powers.length;
    int below = (int) place;
    double low = powers[below & (powers.length - 1)];
    return low + (place - below) * (powers[(below + 1) & (powers.length - 1)] - low);
  }

  /** The power above that on both flanks, in noise variances. A strong line's tail has none. */
  public double prominence(double hz, double lineWidth) {
    return power(hz) - flanks(hz, lineWidth);
  }

  /**
   * The prominence over the noise and the flanks' ripple. It grows with sharpness and not without
   * end with height, so a tall hump of lipid counts less than a small, narrow line.
   */
  double contrast(double hz, double lineWidth) {
    double flanks = flanks(hz, lineWidth);
    double contrast = (power(hz) - flanks) / (1 + RIPPLE * flanks);
    return contrast < HIGHEST_CONTRAST ? contrast : HIGHEST_CONTRAST;
  }

  private double flanks(double hz, double lineWidth) {
    double distance = FLANK * (lineWidth > width ? lineWidth : width);
    double left = power(hz - distance);
    double right = power(hz + distance);
    return left > right ? left : right;
  }

  /** Transforms a FID with this noise variance. */
  public void load(Fid fid, double noise) {

    int length = Math.min(fid.points(), Fft.paddedSize((int) (2 / (width * fid.axis().dwell()))));
    if (window.length != length) {
      design(fid.axis(), length);
    }
    Fft.windowed(fid, 0, window, real, imaginary);
    Fft.of(powers.length).power(real, imaginary, 1 / noise, powers);
  }

  /** The window rises from zero, which hides the baseline and the tails of strong lines. */
  private void design(TimeAxis axis, int length) {
    double rate = Math.max(Math.PI * width * axis.dwell(), 3.0 / length);
    window = new double[length];
    double energy = 0;
    for (int n = 0; n < length; n++) {
      window[n] = Math.exp(-rate * (n + 0.5)) * -Math.expm1(-4 * rate * (n + 0.5));
      energy += window[n] * window[n];
    }
    for (int n = 0; n < length; n++) {
      window[n] /= Math.sqrt(energy);
    }
    powers =
        new double
            [Math.max(
                Fft.paddedSize(length), Fft.paddedSize((int) Math.min(4 * length, 6 / rate)))];
    real = new double[powers.length];
    imaginary = new double[powers.length];
    binHz = axis.bandwidth() / powers.length;
  }
}
