package org.fidmap.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Looks for one more line with a bank of matched filters, from no damping to very broad. */
public final class ResidualSearch {
  /** A line between two dampings this far apart loses at most a ninth of its gain. */
  private static final double DAMPING_STEP = 4;

  private static final double FASTEST_RATE = 0.3;

  private final List<MatchedFilter> bank = new ArrayList<>();
  private TimeAxis axis = new TimeAxis(1, 1, 0);
  private double knownFalseAlarm = Double.NaN;
  private double knownExponent;

  /**
   * A possible line.
   *
   * @param line a sinusoid or a Lorentzian line, of arbitrary phase
   * @param gain the energy that it would take from the residual
   * @param undampedGain the same for a sinusoid there
   */
  public record Candidate(Line line, double gain, double undampedGain) {}

  /** Says where a line may be. */
  @FunctionalInterface
  public interface Place {
    boolean allows(double hz, double widthHz);
  }

  /** Runs the filters over a residual. The other methods speak of that residual. */
  public void scan(Fid residual) {
    prepare(residual.axis());
    for (MatchedFilter filter : bank) {
      filter.apply(residual);
    }
  }

  /** Gets ready for residuals on an axis, which is all that {@link #threshold} needs. */
  void prepare(TimeAxis next) {
    if (bank.isEmpty() || next.points() != axis.points()) {
      design(next.points());
    }
    axis = next;
  }

  /** The peak of the highest gain among those that exceed {@code least} in an allowed place. */
  public Optional<Candidate> best(double least, Place place) {
    return bestAbove(
        least, (hz, widthHz) -> place.allows(hz, widthHz) ? 0 : Double.POSITIVE_INFINITY);
  }

  /** The same among those that also exceed a bar, which is given a peak's frequency and width. */
  Optional<Candidate> bestAbove(double least, DoubleBinaryOperator bar) {
    double highest = least;
    int bestFilter = -1;
    int bestBin = 0;
    for (int f = 0; f < bank.size(); f++) {
      MatchedFilter filter = bank.get(f);
      int bins = filter.bins();
      double width = filter.rate() / axis.dwell() / Math.PI;
      // A line that would have all but vanished in the dead time has no amplitude to speak of.
      if (f > 0 && filter.rate() * axis.start() / axis.dwell() > 4) {
        break;
      }
      for (int k = -bins / 2; k < bins / 2 && filter.highestGain() > highest; k++) {
        double gain = filter.gain(k);
        if (gain > highest
            && gain >= filter.gain(k - 1)
            && gain >= filter.gain(k + 1)
            && gain > bar.applyAsDouble(k * axis.bandwidth() / bins, width)) {
          highest = gain;
          bestFilter = f;
          bestBin = k;
        }
      }
    }
    return bestFilter < 0
        ? Optional.empty()
        : Optional.of(candidate(bank.get(bestFilter), bestBin));
  }

  /** The highest gain of any filter anywhere. */
  public double highestGain() {
    double highest = 0;
    for (MatchedFilter filter : bank) {
      highest = Math.max(highest, filter.highestGain());
    }
    return highest;
  }

  /** The highest peak in a band, by the filter whose width is nearest to this one. */
  public Optional<Candidate> bestIn(Band band, double widthHz) {
    double rate = Math.PI * widthHz * axis.dwell();
    MatchedFilter filter = bank.get(0);
    for (MatchedFilter wider : bank) {
      filter = wider.rate() < 2 * rate ? wider : filter;
    }
    int bin = filter.highestPeak(band.low() * axis.dwell(), band.high() * axis.dwell());
    return bin == MatchedFilter.NO_PEAK ? Optional.empty() : Optional.of(candidate(filter, bin));
  }

  /** The gain, in noise variances, that pure noise exceeds anywhere with this probability. */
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
  public double powerNear(List<Line> lines, Band gap) {
    MatchedFilter plain = bank.get(0);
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

  private Candidate candidate(MatchedFilter filter, int bin) {
    double cycles = filter.peakNear(bin) / filter.bins();
    MatchedFilter plain = bank.get(0);
    int below = (int) Math.floor(cycles * plain.bins());
    double beta = filter.rate() / axis.dwell();
    double gain = filter.gain(bin);
    Line line =
        new Line(
            filter.amplitude(gain) * Math.exp(beta * axis.start()), 0, cycles / axis.dwell(), beta);
    return new Candidate(
        line.withOrder(beta > 0 ? 1 : 0), gain, Math.max(plain.gain(below), plain.gain(below + 1)));
  }

  private void design(int points) {
    bank.clear();
    knownFalseAlarm = Double.NaN;
    int size = Fft.paddedSize(points);
    bank.add(new MatchedFilter(points, 0, Math.max(4, 2 * size)));
    for (double rate = 3.0 / size; rate < FASTEST_RATE; rate *= DAMPING_STEP) {
      // Cut where the window has fallen to e⁻⁶: the bins are then a sixth of the peak's width
      // apart.
      bank.add(
          new MatchedFilter(points, rate, Math.min(size, Fft.paddedSize((int) (5.99 / rate)))));
    }
  }
}
