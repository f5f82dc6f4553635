package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.List;
import org.fidmap.signal.Fid;

/** Arithmetic on the samples of FIDs. */
final class Samples {
  private Samples() {}

  static double power(Fid fid, int n) {
    return fid.real()[n] * fid.real()[n] + fid.imaginary()[n] * fid.imaginary()[n];
  }

  /** The FID times exp(−i(phase + turn·n)), where n numbers the samples. */
  static Fid turnedBack(Fid fid, double phase, double turn) {
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    double stepRe = Math.cos(turn);
    double stepIm = -Math.sin(turn);
    double re = Math.cos(phase);
    double im = -Math.sin(phase);
    for (int n = 0; n < real.length; n++) {
      real[n] = fid.real()[n] * re - fid.imaginary()[n] * im;
      imaginary[n] = fid.real()[n] * im + fid.imaginary()[n] * re;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
    return new Fid(fid.axis(), real, imaginary);
  }

  /** Fills the arrays with the sum of the FIDs, each times its (real, imaginary) weight. */
  static void weightedSum(List<Fid> fids, double[] weights, double[] real, double[] imaginary) {
    Arrays.fill(real, 0);
    Arrays.fill(imaginary, 0);
    for (int i = 0; i < fids.size(); i++) {
      double re = weights[2 * i];
      double im = weights[2 * i + 1];
      double[] x = fids.get(i).real();
      double[] y = fids.get(i).imaginary();
      for (int n = 0; n < real.length; n++) {
        real[n] += re * x[n] - im * y[n];
        imaginary[n] += re * y[n] + im * x[n];
      }
    }
  }

  static Fid mean(List<Fid> fids) {
    double[] weights = new double[2 * fids.size()];
    for (int i = 0; i < fids.size(); i++) {
      weights[2 * i] = 1.0 / fids.size();
    }
    double[] real = new double[fids.get(0).points()];
    double[] imaginary = new double[real.length];
    weightedSum(fids, weights, real, imaginary);
    return new Fid(fids.get(0).axis(), real, imaginary);
  }

  /**
   * How many of the first samples show the FIDs' signal best: twice the count at which their energy
   * above the noise stands out most, which holds about 90% of a Lorentzian line's.
   */
  static int signalLength(List<Fid> fids, double noiseVariance) {
    int points = fids.get(0).points();
    double excess = 0;
    double best = 0;
    int length = 0;
    for (int n = 0; n < points; n++) {
      for (Fid fid : fids) {
        excess += power(fid, n) - noiseVariance;
      }
      double clearness = excess / Math.sqrt(n + 1.0);
      if (clearness > best) {
        best = clearness;
        length = n + 1;
      }
    }
    return Math.min(points, Math.max(2 * length, Math.max(8, points / 16)));
  }
}
