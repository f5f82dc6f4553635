package org.fidmap.basis;

import java.util.Arrays;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/** Undamped lines, each with a shift and a complex amplitude. */
final class Sticks implements Waveform {
  /** In protons. All the weaker lines of a molecule change its FID by under 0.001 protons. */
  private static final double WEAKEST = 5e-6;

  /** Triples of ppm, real and imaginary amplitude. */
  private final double[] lines;

  private Sticks(double[] lines) {
    this.lines = lines;
  }

  /** Gathers the lines of a simulation. */
  static final class Builder {
    private final double mhz;
    private double[] lines = new double[48];
    private int filled;

    Builder(double mhz) {
      this.mhz = mhz;
    }

    /** Adds a line at a frequency from 0 ppm, unless it is negligible. */
    void add(double hz, double real, double imaginary) {
      if (real * real + imaginary * imaginary < WEAKEST * WEAKEST) {
        return;
      }
      if (filled == lines.length) {
        lines = Arrays.copyOf(lines, 2 * filled);
      }
      lines[filled++] = -hz / mhz;
      lines[filled++] = real;
      lines[filled++] = imaginary;
    }

    Sticks build() {
      return new Sticks(Arrays.copyOf(lines, filled));
    }
  }

  @Override
  public Fid fid(Acquisition acquisition) {
    TimeAxis axis = acquisition.axis();
    double[] real = new double[axis.points()];
    double[] imaginary = new double[axis.points()];
    for (int at = 0; at < lines.length; at += 6) {
      addPair(phasor(at, acquisition), phasor(at + 3, acquisition), real, imaginary);
    }
    return new Fid(axis, real, imaginary);
  }

  /** A line's first sample and its factor from each sample to the next; zeros if it is absent. */
  private double[] phasor(int at, Acquisition acquisition) {
    TimeAxis axis = acquisition.axis();
    if (at >= lines.length || Math.abs(acquisition.hz(lines[at])) > axis.bandwidth() / 2) {
      return new double[4];
    }
    double omega = 2 * Math.PI * acquisition.hz(lines[at]);
    double cos = Math.cos(omega * axis.start());
    double sin = Math.sin(omega * axis.start());
    return new double[] {
      lines[at + 1] * cos - lines[at + 2] * sin,
      lines[at + 1] * sin + lines[at + 2] * cos,
      Math.cos(omega * axis.dwell()),
      Math.sin(omega * axis.dwell())
    };
  }

  /** Two lines at once, since each step of one recurrence waits for the last. */
  private static void addPair(double[] a, double[] b, double[] real, double[] imaginary) {
    double aRe = a[0];
    double aIm = a[1];
    double aCos = a[2];
    double aSin = a[3];
    double bRe = b[0];
    double bIm = b[1];
    double bCos = b[2];
    double bSin = b[3];
    for (int n = 0; n < real.length; n++) {
      real[n] += aRe + bRe;
      imaginary[n] += aIm + bIm;
      double next = aRe * aCos - aIm * aSin;
      aIm = aRe * aSin + aIm * aCos;
      aRe = next;
      next = bRe * bCos - bIm * bSin;
      bIm = bRe * bSin + bIm * bCos;
      bRe = next;
    }
  }
}
