package org.fidmap.io.render;

import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Turns each of one voxel's {@link FitCurves} into a spectrum, all with the same phase, broadening
 * and axis. Points run from high to low ppm, as they are drawn, and the axis has the voxel's field
 * correction. A spectrum is in the file's units times seconds.
 */
public final class PhasedSpectrum {
  /**
   * The end of every curve is faded out. A receiver's filter wraps strong water round to the last
   * samples, and that would ring through a zero-filled spectrum.
   */
  private static final double FADED_SHARE = 1 / 16.0;

  private final Acquisition acquisition;
  private final VoxelFit fit;
  private final Band fitted;
  private final int size;
  private final double[] window;
  private final double[] cosines;
  private final double[] sines;

  /**
   * Phased by the voxel's lines, to first order where there is a dead time.
   *
   * @param broadeningHz the width of a Lorentzian that smooths what is drawn; 0 for none
   */
  public PhasedSpectrum(
      FitCurves curves, Acquisition acquisition, VoxelFit fit, double broadeningHz) {
    Fid data = curves.data();
    TimeAxis axis = data.axis();
    this.fitted = curves.fitted();
    this.acquisition = acquisition.withAxis(axis);
    this.fit = fit;
    this.size = 2 * Fft.paddedSize(axis.points());
    window = new double[axis.points()];
    for (int n = 0; n < window.length; n++) {
      window[n] = axis.dwell() * Math.exp(-Math.PI * broadeningHz * n * axis.dwell());
    }
    int faded = (int) (FADED_SHARE * window.length);
    for (int n = 0; n < faded; n++) {
      window[window.length - 1 - n] *= (1 - Math.cos(Math.PI * (n + 0.5) / faded)) / 2;
    }
    // The trapezoid rule: a whole first sample would lift the spectrum off zero.
    window[0] /= 2;
    Phasing phasing = Phasing.of(fit.lines(), data);
    cosines = new double[size];
    sines = new double[size];
    for (int i = 0; i < size; i++) {
      double angle = phasing.radians() + 2 * Math.PI * hz(i) * (axis.start() + phasing.delay());
      cosines[i] = Math.cos(angle);
      sines[i] = Math.sin(angle);
    }
  }

  /** The shift of each point, falling. */
  public double[] ppm() {
    double[] ppm = new double[size];
    for (int i = 0; i < size; i++) {
      ppm[i] = ppm(i);
    }
    return ppm;
  }

  /** The absorption spectrum of one of the curves. */
  public double[] real(Fid curve) {
    double[] pairs = transform(curve);
    double[] real = new double[size];
    for (int i = 0; i < size; i++) {
      int k = (i + size / 2) % size;
      real[i] = pairs[2 * k] * cosines[i] + pairs[2 * k + 1] * sines[i];
    }
    return real;
  }

  double[] magnitude(Fid curve) {
    double[] pairs = transform(curve);
    double[] magnitude = new double[size];
    for (int i = 0; i < size; i++) {
      int k = (i + size / 2) % size;
      magnitude[i] = Math.hypot(pairs[2 * k], pairs[2 * k + 1]);
    }
    return magnitude;
  }

  /** Blanks the points of a spectrum that lie outside the fitted band, and returns it. */
  public double[] whereFitted(double[] spectrum) {
    for (int i = 0; i < size; i++) {
      spectrum[i] = fitted.contains(hz(i)) ? spectrum[i] : Double.NaN;
    }
    return spectrum;
  }

  /** The shifts worth showing: the lines with a margin, or the whole band if there are none. */
  DisplayRange shiftsOfInterest() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (NamedLine line : fit.lines()) {
      if (line.role() != Role.BASELINE) {
        double reach = 2 * line.line().width() / acquisition.mhz();
        low = Math.min(low, line.ppm() - reach);
        high = Math.max(high, line.ppm() + reach);
      }
    }
    DisplayRange band =
        new DisplayRange(
            Math.max(ppm(size - 1), ppmAt(fitted.high())), Math.min(ppm(0), ppmAt(fitted.low())));
    double margin = Math.max(0.1 * (high - low), 0.04 * (band.high() - band.low()));
    low = Math.max(band.low(), low - margin);
    high = Math.min(band.high(), high + margin);
    return low < high ? new DisplayRange(low, high) : band;
  }

  private double hz(int point) {
    return (point / (double) size - 0.5) * acquisition.axis().bandwidth();
  }

  private double ppm(int point) {
    return ppmAt(hz(point));
  }

  private double ppmAt(double hz) {
    double shift = fit.measures().fieldShiftHz();
    return acquisition.ppm(hz - (Double.isNaN(shift) ? 0 : shift));
  }

  private double[] transform(Fid curve) {
    double[] pairs = new double[2 * size];
    for (int n = 0; n < window.length; n++) {
      pairs[2 * n] = curve.real()[n] * window[n];
      pairs[2 * n + 1] = curve.imaginary()[n] * window[n];
    }
    Fft.forward(pairs);
    return pairs;
  }
}
