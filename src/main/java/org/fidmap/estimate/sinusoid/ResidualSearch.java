package org.fidmap.estimate.sinusoid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.estimate.solve.LineSearch;
import org.fidmap.estimate.solve.LineSearch.Detection;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Looks for one more line with a bank of matched filters, from no damping to very broad. */
public final class ResidualSearch implements LineSearch {
  /** A line between two dampings this far apart loses at most a ninth of its gain. */
  private static final double DAMPING_STEP = 4;

  /** The e-folds by which the narrowest damped filter falls over the FID. */
  private static final double SLOWEST_FALL = 3;

  /** A window is cut after about this many e-folds; bins are then a sixth of a width apart. */
  private static final double WINDOW_FALL = 5.99;

  /** The damping of the broadest filter, for each sample. */
  private static final double FASTEST_RATE = 0.3;

  /** A line that falls by more than this many e-folds in the dead time has no usable amplitude. */
  private static final double MOST_HIDDEN = 4;

  /**
   * A peak must be this many times its own filter's lower quartile, which noise of any level seldom
   * is. Misfit that fills the band, such as noise that falls with time, is then not taken for
   * lines.
   */
  private static final double CONTRAST = 45;

  /** A quartile this far below the threshold is that of the noise, and asks for no contrast. */
  private static final double WHITE_CONTRAST = 10;

  private final List<MatchedFilter> bank = new ArrayList<>();
  private TimeAxis axis = new TimeAxis(1, 1, 0);
  private final BitSet applied = new BitSet();
  private Fid residual = new Fid(axis, new double[1], new double[1]);
  private Band gap = Band.NONE;
  private double knownFalseAlarm = Double.NaN;
  private double knownExponent;

  /** Takes the residual that the other methods speak of. The filters run when they are needed. */
  public void scan(Fid next, Band emptied) {
    if (bank.isEmpty() || next.points() != axis.points()) {
      design(next.points());
    }
    residual = next;
    axis = next.axis();
    gap = emptied;
    applied.clear();
  }

  @Override
  public Optional<Detection> bestAbove(double least, DoubleBinaryOperator bar) {
    double highest = least;
    Optional<Detection> best = Optional.empty();
    for (int f = 0; f < bank.size(); f++) {
      if (bank.get(f).rate() * axis.start() / axis.dwell() > MOST_HIDDEN) {
        break;
      }
      MatchedFilter filter = filter(f);
      int bin =
          filter.highestGain() > highest ? bestBin(filter, highest, bar) : MatchedFilter.NO_PEAK;
      if (bin != MatchedFilter.NO_PEAK
          && filter.lowerQuartileIsBelow(
              Math.max(least / WHITE_CONTRAST, filter.gain(bin) / CONTRAST))) {
        highest = filter.gain(bin);
        best = Optional.of(detection(filter, bin));
      }
    }
    return best;
  }

  private int bestBin(MatchedFilter filter, double least, DoubleBinaryOperator bar) {
    int bins = filter.bins();
    double width = filter.rate() / axis.dwell() / Math.PI;
    double highest = least;
    int best = MatchedFilter.NO_PEAK;
    for (int k = -bins / 2; k < bins / 2; k++) {
      double gain = filter.gain(k);
      if (gain > highest
          && gain >= filter.gain(k - 1)
          && gain >= filter.gain(k + 1)
          && gain > bar.applyAsDouble(k * axis.bandwidth() / bins, width)) {
        highest = gain;
        best = k;
      }
    }
    return best;
  }

  private MatchedFilter filter(int f) {
    if (!applied.get(f)) {
      bank.get(f).apply(residual);
      applied.set(f);
    }
    return bank.get(f);
  }

  /**
   * The frequency of the highest peak in a band, by the filter whose width is nearest to this one.
   * Its gain must exceed {@code least}, and a share of that filter's highest gain anywhere.
   */
  public OptionalDouble peakIn(Band band, double widthHz, double least, double leastShare) {
    double rate = Math.PI * widthHz * axis.dwell();
    int nearest = 0;
    for (int f = 1; f < bank.size(); f++) {
      nearest = bank.get(f).rate() < 2 * rate ? f : nearest;
    }
    MatchedFilter filter = filter(nearest);
    int bin = filter.highestPeak(band.low() * axis.dwell(), band.high() * axis.dwell());
    return bin != MatchedFilter.NO_PEAK
            && filter.gain(bin) > Math.max(least, leastShare * filter.highestGain())
        ? OptionalDouble.of(filter.peakNear(bin) / filter.bins() / axis.dwell())
        : OptionalDouble.empty();
  }

  @Override
  public double threshold(double falseAlarm, Noise noise) {
    if (falseAlarm != knownFalseAlarm) {
      knownFalseAlarm = falseAlarm;
      knownExponent = 10;
      for (int round = 0; round < 3; round++) {
        double chances = 0;
        for (MatchedFilter filter : bank) {
          chances += filter.chances(knownExponent);
        }
        knownExponent = Math.log(chances / -Math.log1p(-falseAlarm));
      }
    }
    return noise.energyQuantile(knownExponent);
  }

  /**
   * The residual's mean power within two widths of the lines, or over the middle half of the band
   * if there are none. For white noise that is its variance.
   */
  @Override
  public double powerNear(List<Line> lines) {
    MatchedFilter plain = filter(0);
    int bins = plain.bins();
    double binHz = axis.bandwidth() / bins;
    boolean[] counted = new boolean[bins];
    double sum = 0;
    int count = 0;
    for (int j = 0; j < Math.max(1, lines.size()); j++) {
      double centre = lines.isEmpty() ? 0 : lines.get(j).frequency();
      double reach =
          lines.isEmpty()
              ? axis.bandwidth() / 4
              : Math.min(
                  axis.bandwidth() / 2, Math.max(2 * lines.get(j).width(), 8 / axis.duration()));
      for (int k = (int) Math.ceil((centre - reach) / binHz); k * binHz <= centre + reach; k++) {
        if (!counted[k & (bins - 1)] && !gap.contains(k * binHz)) {
          counted[k & (bins - 1)] = true;
          sum += plain.gain(k);
          count++;
        }
      }
    }
    return sum / count;
  }

  private Detection detection(MatchedFilter filter, int bin) {
    double cycles = filter.peakNear(bin) / filter.bins();
    MatchedFilter plain = filter(0);
    int below = (int) Math.floor(cycles * plain.bins());
    double beta = filter.rate() / axis.dwell();
    double gain = filter.gain(bin);
    Line line =
        new Line(
            filter.amplitude(gain) * Math.exp(beta * axis.start()), 0, cycles / axis.dwell(), beta);
    return new Detection(
        line.withOrder(beta > 0 ? 1 : 0), gain, Math.max(plain.gain(below), plain.gain(below + 1)));
  }

  private void design(int points) {
    bank.clear();
    knownFalseAlarm = Double.NaN;
    int size = Fft.paddedSize(points);
    bank.add(new MatchedFilter(points, 0, Math.max(4, 2 * size)));
    for (double rate = SLOWEST_FALL / size; rate < FASTEST_RATE; rate *= DAMPING_STEP) {
      bank.add(
          new MatchedFilter(
              points, rate, Math.min(size, Fft.paddedSize((int) (WINDOW_FALL / rate)))));
    }
  }
}
