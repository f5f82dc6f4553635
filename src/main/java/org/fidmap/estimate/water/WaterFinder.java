package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.water.ZeroSearch.Zero;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Places a {@link WaterFilter}'s zeros one by one, each where it takes most from the water that is
 * left, until only noise is. It works on a decimated copy of the water's band. One a thread.
 */
public final class WaterFinder {
  private static final int MOST_ZEROS = 48;

  /** In reaches from the nominal frequency. */
  private static final double FURTHEST = 1.3;

  /** The decimated band is this many reaches wide, and has no fewer samples than this. */
  private static final double BAND_IN_REACHES = 9;

  private static final int FEWEST_POINTS = 32;

  /** Without noise, water is followed down to this share of its power. */
  private static final double DEEPEST = 1e-10;

  /**
   * Water outlasts a FID whose end has this many times the noise's power in its band, or in all.
   */
  private static final double LASTING_IN_BAND = 2.5;

  private static final double LASTING_ANYWHERE = 4;

  /** Water above this many noise variances gets a further broad zero for each hundredfold. */
  private static final double VERY_STRONG = 1e6;

  private final TimeAxis axis;
  private final double nominalHz;
  private final double reachHz;
  private final int step;
  private final Decimator decimator;
  private final double[] real;
  private final double[] imaginary;
  private final Fid decimated;
  private final ZeroSearch search;

  /** In decimated samples: long enough for the fade's own spectrum to stay within the reach. */
  private final int ramp;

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
    step =
        Math.max(
            1,
            Math.min(
                axis.points() / FEWEST_POINTS,
                (int) (axis.bandwidth() / (BAND_IN_REACHES * reachHz))));
    decimator = new Decimator(step, nominalHz * axis.dwell());
    real = new double[decimator.outputLength(axis.points())];
    imaginary = new double[real.length];
    decimated = new Fid(new TimeAxis(real.length, step * axis.dwell(), 0), real, imaginary);
    search = new ZeroSearch(decimated, Math.PI * cycles(reachHz));
    ramp = Math.min(real.length / 4, (int) Math.ceil(2 / cycles(reachHz)));
  }

  /** The filter for a FID's water; absent if none stands above this noise variance. */
  public Optional<WaterFilter> find(Fid fid, double noiseVariance) {
    decimator.apply(fid, real, imaginary);
    double largest = 0;
    for (int i = 0; i < real.length; i++) {
      largest = Math.max(largest, real[i] * real[i] + imaginary[i] * imaginary[i]);
    }
    double variance = Math.max(noiseVariance / step, DEEPEST * largest);
    Optional<Zero> first = search.anywhere(Band.around(0, cycles(reachHz)), variance);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    boolean outlasts =
        decimated.slice(real.length - ramp, real.length).energy()
                > LASTING_IN_BAND * ramp * variance
            || fid.slice(fid.points() - ramp * step, fid.points()).energy()
                > LASTING_ANYWHERE * ramp * step * noiseVariance;
    Optional<Projection> projection =
        outlasts ? Optional.of(new Projection(real, imaginary)) : Optional.empty();
    List<Complex> poles = new ArrayList<>();
    List<Zero> zeros = zeros(first.get(), variance, projection);
    // The decimated copy shows the first milliseconds too faintly for very strong water.
    for (double left = largest; left > VERY_STRONG * variance; left /= 100) {
      zeros.add(new Zero(first.get().cycles(), cycles(reachHz), 0));
    }
    for (Zero zero : zeros) {
      poles.add(
          new Zero(zero.cycles() / step + nominalHz * axis.dwell(), zero.rate() / step, 0).pole());
    }
    List<Complex> amplitudes = new ArrayList<>();
    for (Complex amplitude : projection.map(Projection::amplitudes).orElse(List.of())) {
      amplitudes.add(amplitude.divide(decimator.gain(poles.get(amplitudes.size()))));
    }
    Band band = around(first.get());
    Band gap = new Band(nominalHz + band.low() / cycles(1), nominalHz + band.high() / cycles(1));
    return Optional.of(
        new WaterFilter(
            poles,
            amplitudes,
            axis,
            gap,
            outlasts ? ramp * step : 0,
            new WaterFilter.Water(
                nominalHz + first.get().cycles() / cycles(1), Math.sqrt(largest))));
  }

  /** Does to the decimated copy what the filter will do to the FID, zero after zero. */
  private List<Zero> zeros(Zero first, double variance, Optional<Projection> projection) {
    Band band = around(first);
    List<Zero> zeros = new ArrayList<>();
    List<Zero> added =
        projection.isPresent()
            ? Prediction.slowZeros(real, imaginary, first.cycles(), cycles(reachHz))
            : List.of(first);
    do {
      zeros.addAll(added);
      if (projection.isPresent()) {
        added.forEach(zero -> projection.get().add(zero.pole()));
        System.arraycopy(projection.get().residualReal, 0, real, 0, real.length);
        System.arraycopy(projection.get().residualImaginary, 0, imaginary, 0, real.length);
        WaterFilter.fade(real, imaginary, ramp);
      }
      List<Complex> poles = new ArrayList<>();
      (projection.isPresent() ? zeros : added).forEach(zero -> poles.add(zero.pole()));
      AllPass.apply(poles, real, imaginary);
      Optional<Zero> next =
          added.size() == 1
              ? search.after(added.get(0), band, variance)
              : search.anywhere(band, variance);
      added = next.isPresent() ? List.of(next.get()) : List.of();
    } while (!added.isEmpty() && zeros.size() < MOST_ZEROS);
    return zeros;
  }

  /** The water's band. A peak far from its place may be no water, and takes no lines beyond it. */
  private Band around(Zero peak) {
    double reach = cycles(reachHz);
    return new Band(
        Math.max(peak.cycles() - reach, -FURTHEST * reach),
        Math.min(peak.cycles() + reach, FURTHEST * reach));
  }

  private double cycles(double hz) {
    return hz * step * axis.dwell();
  }
}
