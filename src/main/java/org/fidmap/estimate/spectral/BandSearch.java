package org.fidmap.estimate.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.fidmap.estimate.Fft;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Looks for one more line in the band of a residual, by filters matched to the expected width. */
final class BandSearch implements LineSearch {
  /** The filters' widths, in expected widths. Wider signals are the nuisance's. */
  private static final double[] WIDTHS = {0.8, 2};

  private final SpectralBand band;
  private final int size;
  private final double[][] gains;
  private double width = 1;
  private double leastGain;
  private double meanPower;

  BandSearch(SpectralBand band) {
    this.band = band;
    size = Fft.paddedSize(band.bins());
    gains = new double[WIDTHS.length][2 * size];
  }

  void expect(double widthHz, double gain) {
    width = widthHz;
    leastGain = gain;
  }

  void scan(double[] residual) {
    meanPower = Vectors.dot(residual, residual) / band.bins();
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (int k = 0; k < band.bins(); k++) {
      real[k] = residual[2 * k];
      imaginary[k] = -residual[2 * k + 1];
    }
    double[] x = new double[2 * size];
    double[] y = new double[2 * size];
    // The inverse transform is the conjugate of the conjugate's.
    Fft.forward(real, imaginary);
    for (int f = 0; f < WIDTHS.length; f++) {
      double fall = Math.exp(-Math.PI * WIDTHS[f] * width * band.axis().duration() / size);
      double weight = 1;
      double energy = 0;
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      for (int n = 0; n < size && weight > 1e-6; n++, weight *= fall) {
        x[n] = weight * real[n];
        y[n] = -weight * imaginary[n];
        energy += weight * weight;
      }
      Fft.of(2 * size).power(x, y, x.length, 1 / (energy * size), gains[f]);
    }
  }

  @Override
  public Optional<Detection> bestAbove(double least, DoubleBinaryOperator bar) {
    Optional<Detection> best = Optional.empty();
    double highest = least;
    for (int f = 0; f < WIDTHS.length; f++) {
      double[] gain = gains[f];
      for (int k = 1; k < 2 * band.bins() - 2; k++) {
        if (gain[k] > highest
            && gain[k] >= Math.max(gain[k - 1], gain[k + 1])
            && gain[k] > bar.applyAsDouble(band.hz(k / 2.0), WIDTHS[f] * width)) {
          highest = gain[k];
          best = Optional.of(detection(band.hz(k / 2.0), Math.PI * WIDTHS[f] * width, highest));
        }
      }
    }
    return best;
  }

  @Override
  public double threshold(double falseAlarm, Noise noise) {
    // Each filter has at most about one chance in each bin.
    double chances = WIDTHS.length * (double) band.bins();
    return Math.max(
        noise.energyQuantile(Math.log(chances / falseAlarm)), leastGain / noise.variance());
  }

  @Override
  public double powerNear(List<Line> lines) {
    return meanPower;
  }

  private Detection detection(double hz, double beta, double gain) {
    TimeAxis axis = band.axis();
    double amplitude = Math.sqrt(gain * 2 * beta * axis.dwell()) * Math.exp(beta * axis.start());
    return new Detection(new Line(amplitude, 0, hz, beta), gain, 0);
  }
}
