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

  /** This signal with all frequencies raised by so many Hz. */
  public Fid shifted(double hz) {
    return times(1, hz, 0);
  }

  /** This signal times a·exp(i2πft − βt). */
  public Fid times(double amplitude, double hz, double beta) {
    double size = amplitude * Math.exp(-beta * axis.start());
    double x = size * Math.cos(2 * Math.PI * hz * axis.start());
    double y = size * Math.sin(2 * Math.PI * hz * axis.start());
    double fall = Math.exp(-beta * axis.dwell());
    double stepX = fall * Math.cos(2 * Math.PI * hz * axis.dwell());
    double stepY = fall * Math.sin(2 * Math.PI * hz * axis.dwell());
    double[] re = new double[points()];
    double[] im = new double[points()];
    for (int n = 0; n < re.length; n++) {
      re[n] = real[n] * x - imaginary[n] * y;
      im[n] = real[n] * y + imaginary[n] * x;
      double next = x * stepX - y * stepY;
      y = x * stepY + y * stepX;
      x = next;
    }
    return new Fid(axis, re, im);
  }

  public Fid conjugate() {
    double[] negated = new double[points()];
    Arrays.setAll(negated, n -> -imaginary[n]);
    return new Fid(axis, real, negated);
  }

  /** The product, sample by sample. */
  public Fid times(Fid other) {
    double[] re = new double[points()];
    double[] im = new double[points()];
    for (int n = 0; n < re.length; n++) {
      re[n] = real[n] * other.real[n] - imaginary[n] * other.imaginary[n];
      im[n] = real[n] * other.imaginary[n] + imaginary[n] * other.real[n];
    }
    return new Fid(axis, re, im);
  }

  /** This signal plus a multiple of another. */
  public Fid plus(double weight, Fid other) {
    return combine(other, weight);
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
