package org.fidmap.signal;

import java.util.Arrays;

/**
 * One free induction decay in the NIfTI-MRS sign convention. It shares its arrays with its maker
 * and its readers to spare a copy for each voxel, so nobody may change them afterwards.
 */
public final class Fid {
  private final TimeAxis axis;
  private final double[] real;
  private final double[] imaginary;

  public Fid(TimeAxis axis, double[] real, double[] imaginary) {
    if (real.length != axis.points() || imaginary.length != axis.points()) {
      throw new IllegalArgumentException("the samples do not match the time axis");
    }
    this.axis = axis;
    this.real = real;
    this.imaginary = imaginary;
  }

  /** The noise-free sum of lines. */
  public static Fid of(TimeAxis axis, Iterable<Line> lines) {
    double[] real = new double[axis.points()];
    double[] imaginary = new double[axis.points()];
    for (Line line : lines) {
      for (int n = 0; n < real.length; n++) {
        double t = axis.time(n);
        double size = line.amplitude() * line.envelope(t);
        double angle = line.phase() + 2 * Math.PI * line.frequency() * t;
        real[n] += size * Math.cos(angle);
        imaginary[n] += size * Math.sin(angle);
      }
    }
    return new Fid(axis, real, imaginary);
  }

  public TimeAxis axis() {
    return axis;
  }

  public int points() {
    return axis.points();
  }

  public double[] real() {
    return real;
  }

  public double[] imaginary() {
    return imaginary;
  }

  /** The samples {@code from} (inclusive) to {@code to} (exclusive), at their own times. */
  public Fid slice(int from, int to) {
    if (from == 0 && to == points()) {
      return this;
    }
    return new Fid(
        new TimeAxis(to - from, axis.dwell(), axis.time(from)),
        Arrays.copyOfRange(real, from, to),
        Arrays.copyOfRange(imaginary, from, to));
  }

  public Fid plus(Fid other) {
    return combine(other, 1);
  }

  public Fid minus(Fid other) {
    return combine(other, -1);
  }

  /** The sum of squared magnitudes. */
  public double energy() {
    // Two sums, since each addition waits for the last.
    double even = 0;
    double odd = 0;
    int n = real.length - 1;
    for (; n > 0; n -= 2) {
      even += real[n] * real[n] + imaginary[n] * imaginary[n];
      odd += real[n - 1] * real[n - 1] + imaginary[n - 1] * imaginary[n - 1];
    }
    return even + odd + (n == 0 ? real[0] * real[0] + imaginary[0] * imaginary[0] : 0);
  }

  private Fid combine(Fid other, double sign) {
    double[] re = new double[points()];
    double[] im = new double[points()];
    for (int n = 0; n < re.length; n++) {
      re[n] = real[n] + sign * other.real[n];
      im[n] = imaginary[n] + sign * other.imaginary[n];
    }
    return new Fid(axis, re, im);
  }
}
