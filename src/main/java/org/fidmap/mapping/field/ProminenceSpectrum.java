package org.fidmap.mapping.field;

import org.fidmap.estimate.Fft;
import org.fidmap.estimate.PowerSpectrum;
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

  /** The window is cut after this many e-folds or more. Bins are then at most 0.7 widths apart. */
  private static final double WINDOW_FALL = 4.5;

  private final double width;
  private PowerSpectrum spectrum = new PowerSpectrum(new double[0], 0);
  private int windowLength;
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
    return powers(hz, 1)[0];
  }

  /** The power above that on both flanks, in noise variances. A strong line's tail has none. */
  public double prominence(double hz, double lineWidth) {
    return power(hz) - flanks(hz, lineWidth);
  }

  /**
   * The prominence over the noise and the flanks' ripple, at a frequency and the next bins. It
   * grows with sharpness and not without end with height, so a tall hump of lipid counts less than
   * a small, narrow line.
   */
  double[] contrasts(double firstHz, double lineWidth, int bins) {
    double distance = FLANK * Math.max(lineWidth, width);
    double[] contrasts = powers(firstHz, bins);
    double[] left = powers(firstHz - distance, bins);
    double[] right = powers(firstHz + distance, bins);
    for (int i = 0; i < bins; i++) {
      double flanks = left[i] > right[i] ? left[i] : right[i];
      double contrast = (contrasts[i] - flanks) / (1 + RIPPLE * flanks);
      contrasts[i] = contrast < HIGHEST_CONTRAST ? contrast : HIGHEST_CONTRAST;
    }
    return contrasts;
  }

  /** The powers at a frequency and at the next bins above it. */
  double[] powers(double firstHz, int bins) {
    double[] all = powers;
    int mask = all.length - 1;
    int below = (int) Math.floor(firstHz / binHz);
    double share = firstHz / binHz - below;
    double[] values = new double[bins];
    double low = all[below & mask];
    for (int i = 0; i < bins; i++) {
      double high = all[(below + i + 1) & mask];
      values[i] = low + share * (high - low);
      low = high;
    }
    return values;
  }

  private double flanks(double hz, double lineWidth) {
    double distance = FLANK * (lineWidth > width ? lineWidth : width);
    double left = power(hz - distance);
    double right = power(hz + distance);
    return left > right ? left : right;
  }

  /** Transforms a FID with this noise variance. */
  public void load(Fid fid, double noise) {
    double rate = Math.PI * width * fid.axis().dwell();
    int length = Math.min(fid.points(), Fft.paddedSize((int) (WINDOW_FALL / rate)));
    if (windowLength != length) {
      design(fid.axis(), length);
    }
    spectrum.transform(fid, 0, 1 / noise);
  }

  /** The window rises from zero, which hides the baseline and the tails of strong lines. */
  private void design(TimeAxis axis, int length) {
    double rate = Math.max(Math.PI * width * axis.dwell(), 3.0 / length);
    windowLength = length;
    double[] window = new double[length];
    double energy = 0;
    for (int n = 0; n < length; n++) {
      window[n] = Math.exp(-rate * (n + 0.5)) * -Math.expm1(-4 * rate * (n + 0.5));
      energy += window[n] * window[n];
    }
    for (int n = 0; n < length; n++) {
      window[n] /= Math.sqrt(energy);
    }
    spectrum =
        new PowerSpectrum(
            window,
            Math.max(
                Fft.paddedSize(length),
                Fft.paddedSize((int) Math.min(4 * length, WINDOW_FALL / rate))));
    powers = spectrum.powers();
    binHz = axis.bandwidth() / powers.length;
  }
}
