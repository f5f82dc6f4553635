package org.fidmap.basis;

import java.util.Optional;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/** Changes to the samples of a basis file. Each gives a new FID. */
final class Fids {
  /** Rounding to five digits leaves far less than this share of the signal in zero filling. */
  private static final double EMPTY_POWER = 1e-3;

  private static final int SAMPLES_COMPARED = 16;

  private Fids() {}

  /** As (real, imaginary) pairs, filled with zeros to this many. */
  static double[] pairs(Fid fid, int size) {
    double[] pairs = new double[2 * size];
    for (int n = 0; n < fid.points(); n++) {
      pairs[2 * n] = fid.real()[n];
      pairs[2 * n + 1] = fid.imaginary()[n];
    }
    return pairs;
  }

  static Fid conjugated(Fid fid) {
    double[] imaginary = new double[fid.points()];
    for (int n = 0; n < imaginary.length; n++) {
      imaginary[n] = -fid.imaginary()[n];
    }
    return new Fid(fid.axis(), fid.real(), imaginary);
  }

  /** Multiplied by size · exp(i · phase). */
  static Fid scaled(Fid fid, double size, double phase) {
    double cos = size * Math.cos(phase);
    double sin = size * Math.sin(phase);
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    for (int n = 0; n < real.length; n++) {
      real[n] = fid.real()[n] * cos - fid.imaginary()[n] * sin;
      imaginary[n] = fid.real()[n] * sin + fid.imaginary()[n] * cos;
    }
    return new Fid(fid.axis(), real, imaginary);
  }

  /** The same samples, taken to have been acquired this many seconds later. */
  static Fid later(Fid fid, double seconds) {
    TimeAxis axis = fid.axis();
    return new Fid(
        new TimeAxis(axis.points(), axis.dwell(), axis.start() + seconds),
        fid.real(),
        fid.imaginary());
  }

  /** Without zeros at the end, also those that a spectrum's rounding has blurred. */
  static Fid withoutZeroFilling(Fid fid, int fewestPoints) {
    int end = fid.points();
    while (end > fewestPoints && fid.real()[end - 1] == 0 && fid.imaginary()[end - 1] == 0) {
      end--;
    }
    while (end / 2 >= fewestPoints
        && power(fid, end / 2 + 1, end / 2 + SAMPLES_COMPARED)
            < EMPTY_POWER * power(fid, end / 2 - SAMPLES_COMPARED, end / 2)) {
      end /= 2;
    }
    return fid.slice(0, end);
  }

  /** With the first sample that the others predict, if the stored one is nearer to half of that. */
  static Optional<Fid> withWholeFirstPoint(Fid fid) {
    double[] predicted = LinearPrediction.before(fid.slice(1, fid.points()), 1);
    double re = fid.real()[0];
    double im = fid.imaginary()[0];
    if (predicted.length == 0
        || Math.hypot(re - predicted[0] / 2, im - predicted[1] / 2)
            >= Math.hypot(re - predicted[0], im - predicted[1])) {
      return Optional.empty();
    }
    double[] real = fid.real().clone();
    double[] imaginary = fid.imaginary().clone();
    real[0] = predicted[0];
    imaginary[0] = predicted[1];
    return Optional.of(new Fid(fid.axis(), real, imaginary));
  }

  private static double power(Fid fid, int from, int to) {
    return fid.slice(from, to).energy() / (to - from);
  }
}
