package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.estimate.MatchedFilter;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Places a {@link WaterFilter}'s zeros one by one, each where it takes most from the water that is
 * left, until only noise is. It works on a decimated copy of the water's band. One a thread.
 */
public final class WaterFinder {
  private static final int MOST_POLES = 48;

  /**
   * The gains, in noise variances, that earn a zero found near the last one, and found anywhere.
   */
  private static final double LEAST_LOCAL_GAIN = 5;

  private static final double LEAST_GAIN = 10;

  private final TimeAxis axis;
  private final double nominalHz;
  private final double reachHz;
  private final int step;
  private final double[] tapsReal;
  private final double[] tapsImaginary;
  private final double[] real;
  private final double[] imaginary;
  private final Fid decimated;
  private final List<MatchedFilter> bank = new ArrayList<>();

  /** A line of the decimated FID, in cycles and nepers a sample, with the energy that it takes. */
  private record Zero(double cycles, double rate, double gain) {}

  /**
   * A finder for FIDs on one time axis.
   *
   * @param nominalHz where water should be
   * @param reachHz how far from there its peak may lie, and how far from its peak it may reach
   */
  public WaterFinder(TimeAxis axis, double nominalHz, double reachHz) {
    this.axis = axis;
    this.nominalHz = nominalHz;
    this.reachHz = reachHz;
    step = Math.max(1, Math.min(axis.points() / 32, (int) (axis.bandwidth() / (9 * reachHz))));
    tapsReal = splineTaps(step);
    tapsImaginary = new double[tapsReal.length];
    for (int n = 0; n < tapsReal.length; n++) {
      tapsImaginary[n] = -tapsReal[n] * Math.sin(2 * Math.PI * nominalHz * n * axis.dwell());
      tapsReal[n] *= Math.cos(2 * Math.PI * nominalHz * n * axis.dwell());
    }
    int length = (axis.points() - tapsReal.length) / step + 1;
    real = new double[length];
    imaginary = new double[length];
    decimated = new Fid(new TimeAxis(length, step * axis.dwell(), 0), real, imaginary);
    int size = Fft.paddedSize(length);
    for (double rate = 2.0 / length; rate < fastestRate(); rate *= 4) {
      bank.add(new MatchedFilter(length, rate, Math.min(size, Fft.paddedSize((int) (12 / rate)))));
    }
  }

  /** The filter for a FID's water; absent if none stands above this noise variance. */
  public Optional<WaterFilter> find(Fid fid, double noiseVariance) {
    decimate(fid);
    double largest = 0;
    for (int i = 0; i < real.length; i++) {
      largest = Math.max(largest, real[i] * real[i] + imaginary[i] * imaginary[i]);
    }
    // Without noise, water is followed down to a hundred-thousandth.
    double variance = Math.max(noiseVariance / step, 1e-10 * largest);
    int ramp = outlastsFid(fid, noiseVariance, variance) ? rampLength() : 0;
    WaterFilter.fade(real, imaginary, real.length, ramp / step);
    Optional<Zero> next = searched(Band.around(0, cycles(reachHz)), LEAST_GAIN * variance);
    if (next.isEmpty()) {
      return Optional.empty();
    }
    Band band = Band.around(next.get().cycles(), cycles(reachHz));
    List<Complex> poles = new ArrayList<>();
    while (next.isPresent() && poles.size() < MOST_POLES) {
      Zero zero = next.get();
      poles.add(pole(zero.rate() / step, zero.cycles() / step + nominalHz * axis.dwell()));
      AllPass.apply(pole(zero.rate(), zero.cycles()), real, imaginary, real.length);
      next = polished(zero, band);
      if (next.isEmpty() || next.get().gain() < LEAST_LOCAL_GAIN * variance) {
        next = searched(band, LEAST_GAIN * variance);
      }
    }
    Band gap = Band.around(nominalHz + (band.low() + band.high()) / 2 / cycles(1), reachHz);
    return Optional.of(new WaterFilter(poles, axis, gap, ramp, Math.sqrt(largest)));
  }

  private double cycles(double hz) {
    return hz * step * axis.dwell();
  }

  private double fastestRate() {
    return Math.PI * cycles(reachHz);
  }

  /** Long enough for the fade's own spectrum to stay within the water's band. */
  private int rampLength() {
    return step * Math.min(real.length / 4, (int) Math.ceil(2 / cycles(reachHz)));
  }

  private boolean outlastsFid(Fid fid, double noiseVariance, double decimatedVariance) {
    int ramp = Math.max(step, rampLength());
    int last = ramp / step;
    return decimated.slice(real.length - last, real.length).energy()
            > 2.5 * last * decimatedVariance
        || fid.slice(fid.points() - ramp, fid.points()).energy() > 4 * ramp * noiseVariance;
  }

  private Optional<Zero> searched(Band band, double least) {
    Optional<Zero> best = Optional.empty();
    double highest = least;
    for (MatchedFilter filter : bank) {
      filter.apply(decimated);
      int bin = filter.highestPeak(band.low(), band.high());
      if (bin != MatchedFilter.NO_PEAK && filter.gain(bin) > highest) {
        highest = filter.gain(bin);
        best = Optional.of(new Zero(filter.peakNear(bin) / filter.bins(), filter.rate(), highest));
      }
    }
    Optional<Zero> better = best.isPresent() ? polished(best.get(), band) : best;
    return better.isPresent() && better.get().gain() > highest ? better : best;
  }

  /**
   * Moves a zero to the line that it sees. For xₙ = zⁿ, the sums Y = Σ xₙp̄ⁿ and Y' = Σ n·xₙp̄ⁿ
   * give z·p̄ = Y'/(Y + Y').
   */
  private Optional<Zero> polished(Zero start, Band band) {
    double rate = start.rate();
    double cycles = start.cycles();
    Optional<Zero> best = Optional.empty();
    for (int round = 0; round < 3 && band.contains(cycles); round++) {
      double fall = Math.exp(-rate);
      double poleX = fall * Math.cos(2 * Math.PI * cycles);
      double poleY = fall * Math.sin(2 * Math.PI * cycles);
      double sumX = 0;
      double sumY = 0;
      double totalX = 0;
      double totalY = 0;
      for (int i = Math.min(real.length, (int) (12 / rate)) - 1; i >= 0; i--) {
        double x = real[i] + poleX * sumX + poleY * sumY;
        sumY = imaginary[i] + poleX * sumY - poleY * sumX;
        sumX = x;
        x = sumX + poleX * totalX + poleY * totalY;
        totalY = sumY + poleX * totalY - poleY * totalX;
        totalX = x;
      }
      double gain = (1 - fall * fall) * (sumX * sumX + sumY * sumY);
      // Where the first look fails, the zero sat on another line's tail and not on a peak.
      if (round > 0 && (best.isEmpty() || gain > best.get().gain())) {
        best = Optional.of(new Zero(cycles, rate, gain));
      }
      double scale = totalX * totalX + totalY * totalY;
      double x = 1 - (sumX * totalX + sumY * totalY) / scale;
      double y = (sumX * totalY - sumY * totalX) / scale;
      cycles += Math.atan2(y, x) / (2 * Math.PI);
      rate =
          Math.max(2.0 / real.length, Math.min(fastestRate(), -Math.log(x * x + y * y) / 2 - rate));
    }
    return best;
  }

  private void decimate(Fid fid) {
    double[] re = fid.real();
    double[] im = fid.imaginary();
    double stepX = Math.cos(2 * Math.PI * cycles(nominalHz));
    double stepY = -Math.sin(2 * Math.PI * cycles(nominalHz));
    double turnX = 1;
    double turnY = 0;
    for (int i = 0; i < real.length; i++) {
      double x = 0;
      double y = 0;
      for (int n = 0, at = i * step; n < tapsReal.length; n++, at++) {
        x += tapsReal[n] * re[at] - tapsImaginary[n] * im[at];
        y += tapsReal[n] * im[at] + tapsImaginary[n] * re[at];
      }
      real[i] = x * turnX - y * turnY;
      imaginary[i] = x * turnY + y * turnX;
      double next = turnX * stepX - turnY * stepY;
      turnY = turnX * stepY + turnY * stepX;
      turnX = next;
    }
  }

  private static Complex pole(double rate, double cycles) {
    double fall = Math.exp(-rate);
    return new Complex(
        fall * Math.cos(2 * Math.PI * cycles), fall * Math.sin(2 * Math.PI * cycles));
  }

  /** Three moving averages in a row: their nulls lie on all that would alias onto the water. */
  private static double[] splineTaps(int step) {
    double[] taps = {1};
    for (int pass = 0; pass < 3; pass++) {
      double[] longer = new double[taps.length + step - 1];
      for (int n = 0; n < taps.length * step; n++) {
        longer[n / step + n % step] += taps[n / step] / step;
      }
      taps = longer;
    }
    return taps;
  }
}
