package org.fidmap.estimate.paper;

/** The sums of nᵖqⁿ over n below N, for p = 0, 1 and 2, which are all inner products of atoms. */
final class PowerSums {
  private PowerSums() {}

  /**
   * The three sums as (real, imaginary) pairs. They are built by doubling the length, in log N
   * steps; the closed forms cancel badly where q is near 1.
   */
  static double[] of(double qRe, double qIm, int points) {
    double[] sums = new double[6];
    double re = 1;
    double im = 0;
    double length = 0;
    for (int bit = Integer.highestOneBit(points); bit > 0; bit >>= 1) {
      for (int p = 2; p >= 0; p--) {
        double shiftedRe = shifted(sums, 0, p, length);
        double shiftedIm = shifted(sums, 1, p, length);
        sums[2 * p] += re * shiftedRe - im * shiftedIm;
        sums[2 * p + 1] += re * shiftedIm + im * shiftedRe;
      }
      double squared = re * re - im * im;
      im = 2 * re * im;
      re = squared;
      length *= 2;
      if ((points & bit) != 0) {
        double weight = 1;
        for (int p = 0; p < 3; p++) {
          sums[2 * p] += weight * re;
          sums[2 * p + 1] += weight * im;
          weight *= length;
        }
        double next = re * qRe - im * qIm;
        im = re * qIm + im * qRe;
        re = next;
        length++;
      }
    }
    return sums;
  }

  /** One part of the sum of (n + shift)ᵖqⁿ. */
  private static double shifted(double[] sums, int part, int p, double shift) {
    return switch (p) {
      case 0 -> sums[part];
      case 1 -> sums[2 + part] + shift * sums[part];
      default -> sums[4 + part] + shift * (2 * sums[2 + part] + shift * sums[part]);
    };
  }
}
