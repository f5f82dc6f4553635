package org.fidmap.estimate.spectral;

/** The loops that take nearly all of this kernel's time. They are small, so they compile early. */
final class Vectors {
  private Vectors() {}

  /** Adds a weight times x. */
  static void add(double weight, double[] x, int length, double[] out) {
    for (int n = 0; n < length; n++) {
      out[n] += weight * x[n];
    }
  }

  /**
   * Adds a weight times the products of two complex signals. One loop a part lets them vectorise.
   */
  static void addProduct(
      double weight,
      double[] ax,
      double[] ay,
      double[] bx,
      double[] by,
      int length,
      double[] outX,
      double[] outY) {
    addTwo(weight, ax, bx, -weight, ay, by, length, outX);
    addTwo(weight, ax, by, weight, ay, bx, length, outY);
  }

  private static void addTwo(
      double u,
      double[] a,
      double[] b,
      double v,
      double[] c,
      double[] d,
      int length,
      double[] out) {
    for (int n = 0; n < length; n++) {
      out[n] += u * a[n] * b[n] + v * c[n] * d[n];
    }
  }

  /** The real part of the inner product of two vectors of pairs. */
  static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int n = 0; n < a.length; n += 2) {
      even += a[n] * b[n];
      odd += a[n + 1] * b[n + 1];
    }
    return even + odd;
  }

  /** The same of two signals in separate parts. */
  static double dot(double[] ax, double[] ay, double[] bx, double[] by, int length) {
    double even = 0;
    double odd = 0;
    int n = 0;
    for (; n + 1 < length; n += 2) {
      even += ax[n] * bx[n] + ay[n] * by[n];
      odd += ax[n + 1] * bx[n + 1] + ay[n + 1] * by[n + 1];
    }
    return even + odd + (n < length ? ax[n] * bx[n] + ay[n] * by[n] : 0);
  }

  /**
   * The real inner product of one vector with each of the first {@code count} others, four at a
   * time.
   */
  static void dots(double[] a, double[][] others, int count, double[] out) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      fourDots(a, others[k], others[k + 1], others[k + 2], others[k + 3], out, k);
    }
    for (; k < count; k++) {
      out[k] = dot(a, others[k]);
    }
  }

  /**
   * Adds rows, each times its weight, four at a time. Unlike a sum of products, this vectorises.
   */
  static void addRows(double[] weights, double[][] rows, int count, double[] out) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(weights, k, rows[k], rows[k + 1], rows[k + 2], rows[k + 3], out);
    }
    for (; k < count; k++) {
      add(weights[k], rows[k], out.length, out);
    }
  }

  private static void addFour(
      double[] weights, int k, double[] a, double[] b, double[] c, double[] d, double[] out) {
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    for (int n = 0; n < out.length; n++) {
      out[n] += wa * a[n] + wb * b[n] + wc * c[n] + wd * d[n];
    }
  }

  private static void fourDots(
      double[] x, double[] a, double[] b, double[] c, double[] d, double[] out, int at) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int n = 0; n < x.length; n++) {
      first += x[n] * a[n];
      second += x[n] * b[n];
      third += x[n] * c[n];
      fourth += x[n] * d[n];
    }
    out[at] = first;
    out[at + 1] = second;
    out[at + 2] = third;
    out[at + 3] = fourth;
  }
}
