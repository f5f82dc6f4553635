package org.fidmap.signal;

/** The full width at half height of a line's absorption shape. */
final class LineWidth {
  private static final int STEPS = 256;

  private LineWidth() {}

  static double of(Line line) {
    double lorentzian = line.beta() / Math.PI;
    double gaussian = 2 * Math.sqrt(line.gamma() * Math.log(2)) / Math.PI;
    if (line.decay(3) > 0) {
      return byQuadrature(line);
    }
    if (gaussian == 0) {
      return lorentzian;
    }
    // The approximation of Olivero and Longbothum, good to 0.03%.
    return 0.5346 * lorentzian + Math.sqrt(0.2166 * lorentzian * lorentzian + gaussian * gaussian);
  }

  private static double byQuadrature(Line line) {
    double end = Double.POSITIVE_INFINITY;
    for (int term = 1; term <= line.order(); term++) {
      end = Math.min(end, Math.pow(14 / line.decay(term), 1.0 / term));
    }
    double step = end / STEPS;
    double[] weights = new double[STEPS];
    for (int n = 0; n < STEPS; n++) {
      weights[n] = line.envelope((n + 0.5) * step);
    }
    double half = height(weights, 0) / 2;
    double low = 0;
    double high = 32.0 / STEPS;
    for (int halving = 0; halving < 24; halving++) {
      double middle = (low + high) / 2;
      if (height(weights, middle) > half) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low / step / Math.PI;
  }

  private static double height(double[] weights, double radiansAStep) {
    double twiceCosine = 2 * Math.cos(radiansAStep);
    double cosine = Math.cos(radiansAStep / 2);
    double previous = cosine;
    double sum = 0;
    for (double weight : weights) {
      sum += weight * cosine;
      double next = twiceCosine * cosine - previous;
      previous = cosine;
      cosine = next;
    }
    return sum;
  }
}
