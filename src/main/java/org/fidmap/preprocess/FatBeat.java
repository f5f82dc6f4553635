package org.fidmap.preprocess;

import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;

/**
 * Takes the beat of fat out of a water reference's phase, which would otherwise give every line of
 * the scan two sidebands. Fat ripples the magnitude as much as the phase, a quarter period apart,
 * whereas eddy currents and vibration leave the magnitude alone. So the magnitude tells fat's
 * share.
 */
final class FatBeat {
  /** The distance from water to fat's methylene peak. */
  private static final double FAT_PPM = 3.4;

  /** A beat must span this many samples to be told from its mirror image. */
  private static final double SHORTEST_PERIOD = 2.5;

  /**
   * The ripple is measured over this many periods on each side, which passes all of fat's peaks.
   */
  private static final double PERIODS = 1.2;

  /**
   * The phase must ripple by this share of what the magnitude predicts; noise gives 0 and fat 1.
   */
  private static final double AGREEMENT = 0.5;

  private final int half;

  /** For each place within a stretch, the weights that give the ripple's cosine and sine there. */
  private final double[][] cosines;

  private final double[][] sines;

  private FatBeat(double period) {
    half = (int) Math.ceil(PERIODS * period);
    cosines = new double[half + 1][];
    sines = new double[half + 1][];
    for (int place = 0; place <= half; place++) {
      double[][] design = new double[2 * half + 1][];
      for (int n = 0; n < design.length; n++) {
        double t = (n - place) / period;
        double angle = 2 * Math.PI * t;
        design[n] = new double[] {Math.cos(angle), Math.sin(angle), 1, t, t * t};
      }
      RealMatrix weights =
          new QRDecomposition(new Array2DRowRealMatrix(design, false)).getSolver().getInverse();
      cosines[place] = weights.getRow(0);
      sines[place] = weights.getRow(1);
    }
  }

  /** Absent for a reference that is not of 1H, or whose band does not hold fat. */
  static Optional<FatBeat> of(Acquisition water) {
    double period = 1 / (FAT_PPM * water.mhz() * water.axis().dwell());
    boolean sampled = period >= SHORTEST_PERIOD && 8 * period < water.axis().points();
    return water.nucleus().equals("1H") && sampled
        ? Optional.of(new FatBeat(period))
        : Optional.empty();
  }

  /** Corrects the unwrapped phase of the water's first samples in place, if fat shows in it. */
  void removeFrom(double[] phase, Fid water) {
    int end = phase.length - half;
    if (end <= half) {
      return;
    }
    double[] logMagnitude = new double[phase.length];
    for (int n = 0; n < phase.length; n++) {
      logMagnitude[n] = Math.log(Samples.power(water, n) + Double.MIN_NORMAL) / 2;
    }
    double[] predicted = new double[end];
    double product = 0;
    double square = 0;
    for (int n = 0; n < end; n++) {
      // Fat lies at a higher frequency than water, so the phase lags the magnitude.
      predicted[n] = -ripple(sines, logMagnitude, n);
      double weight = Samples.power(water, n) * predicted[n];
      product += weight * ripple(cosines, phase, n);
      square += weight * predicted[n];
    }
    for (int n = 0; n < end && product > AGREEMENT * square; n++) {
      phase[n] -= predicted[n];
    }
  }

  private double ripple(double[][] weights, double[] values, int sample) {
    int place = Math.min(sample, half);
    double sum = 0;
    for (int n = 0; n < weights[place].length; n++) {
      sum += weights[place][n] * values[sample - place + n];
    }
    return sum;
  }
}
