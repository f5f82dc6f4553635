package org.fidmap.mapping.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Fft;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * Finds how far the field has moved a voxel's lines, by sliding a pattern along its spectrum. Each
 * line counts by the logarithm of its power, so the pattern decides and not the tallest line. One a
 * thread.
 */
public final class FieldAligner {
  /** The lead, in the score, that makes a shift sure. One line of SNR 7 is worth this much. */
  private static final double SURE_LEAD = 2.5;

  /** Lighter lines cost time and change nothing. */
  private static final int MOST_LINES = 8;

  /** Only a shift of this score can stand against the neighbours'. Noise does not reach it. */
  private static final double CLEAR_SCORE = 2.8;

  private final List<Expected> pattern;
  private final double width;
  private double[] window = new double[0];
  private double[] spectrum = new double[0];
  private double[] powers = new double[0];
  private double[] scores = new double[0];
  private double binHz;
  private double noiseVariance;

  /** A line of the pattern at no field shift, its peak's width, and how far to rely on it. */
  record Expected(double hz, double width, double weight) {}

  /** A shift in Hz, and whether no other comes near it. */
  public record Alignment(double shift, boolean sure) {}

  public FieldAligner(List<Expected> lines) {
    pattern =
        lines.stream()
            .sorted(Comparator.comparingDouble(Expected::weight).reversed())
            .limit(MOST_LINES)
            .toList();
    width = pattern.isEmpty() ? 0 : pattern.get(0).width();
  }

  public static FieldAligner of(LineTemplate template, Tolerances tolerances) {
    List<Expected> pattern = new ArrayList<>();
    for (LineTemplate.TemplateLine component : template.components()) {
      Peak peak = component.peak();
      double narrowness = Math.min(1, tolerances.jitter() / tolerances.tolerance(peak.width()));
      pattern.add(
          new Expected(
              peak.hz(),
              peak.width(),
              Math.sqrt(component.share() * peak.strength()) * narrowness));
    }
    return new FieldAligner(pattern);
  }

  /** The best shift within a range. */
  public Alignment align(Fid fid, double noise, Band range) {
    if (pattern.isEmpty()) {
      return new Alignment(0, false);
    }
    transform(fid);
    noiseVariance = noise;
    return best(range);
  }

  /** The last FID's best shift in the neighbours' range, unless its own is clearly better. */
  public Alignment preferring(Band near, Alignment own) {
    if (pattern.isEmpty()) {
      return own;
    }
    Alignment advised = best(near);
    double score = score(own.shift());
    return score > CLEAR_SCORE && score(advised.shift()) < 0.8 * score ? own : advised;
  }

  private Alignment best(Band range) {
    int first = (int) Math.floor(range.low() / binHz);
    int count = (int) Math.ceil(range.high() / binHz) - first + 1;
    scores = scores.length < count ? new double[count] : scores;
    int best = 0;
    for (int i = 0; i < count; i++) {
      double shift = (first + i) * binHz;
      // Among equal scores the smaller shift wins.
      double off = (2 * shift - range.low() - range.high()) / (range.high() - range.low());
      scores[i] = score(shift) * (1 - 0.15 * off * off);
      best = scores[i] > scores[best] ? i : best;
    }
    double rival = 0;
    for (int i = 1; i < count - 1; i++) {
      if (Math.abs(i - best) * binHz > width
          && scores[i] >= scores[i - 1]
          && scores[i] >= scores[i + 1]) {
        rival = Math.max(rival, scores[i]);
      }
    }
    if (best == 0 || best == count - 1) {
      return new Alignment((first + best) * binHz, false);
    }
    double bend = 2 * scores[best] - scores[best - 1] - scores[best + 1];
    double between = bend > 0 ? (scores[best + 1] - scores[best - 1]) / (2 * bend) : 0;
    return new Alignment(
        (first + best + between) * binHz,
        scores[best] - rival > Math.max(SURE_LEAD, scores[best] / 3));
  }

  /**
   * The last FID's power at a place, in bins from below the band, so that a cast rounds it down.
   */
  private double power(double place) {
    int below = (int) place;
    double low = powers[below & (powers.length - 1)];
    return low + (place - below) * (powers[(below + 1) & (powers.length - 1)] - low);
  }

  /**
   * How far the last FID's power stands above that on both sides, in noise variances. A strong
   * line's tail has none.
   */
  public double prominence(double hz, double lineWidth) {
    double place = hz / binHz + 64.0 * powers.length;
    double side = 1.2 * (lineWidth > width ? lineWidth : width) / binHz;
    double left = power(place - side);
    double right = power(place + side);
    return (power(place) - (left > right ? left : right)) / noiseVariance;
  }

  private double score(double shift) {
    double score = 0;
    for (Expected line : pattern) {
      double excess = prominence(line.hz() + shift, line.width());
      score += excess > 0 ? line.weight() * Math.log(1 + excess / 2) : 0;
    }
    return score / pattern.get(0).weight();
  }

  private void transform(Fid fid) {
    int length = Math.min(fid.points(), Fft.paddedSize((int) (2 / (width * fid.axis().dwell()))));
    if (window.length != length) {
      design(fid.axis(), length);
    }
    double[] real = fid.real();
    double[] imaginary = fid.imaginary();
    for (int n = 0; n < length; n++) {
      spectrum[2 * n] = window[n] * real[n];
      spectrum[2 * n + 1] = window[n] * imaginary[n];
    }
    Arrays.fill(spectrum, 2 * length, spectrum.length, 0);
    Fft.forward(spectrum);
    for (int k = 0; k < powers.length; k++) {
      powers[k] = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
    }
  }

  /** The window rises from zero, which hides the baseline and the tails of strong lines. */
  private void design(TimeAxis axis, int length) {
    double rate = Math.max(Math.PI * width * axis.dwell(), 3.0 / length);
    window = new double[length];
    double energy = 0;
    for (int n = 0; n < length; n++) {
      window[n] = Math.exp(-rate * (n + 0.5)) * -Math.expm1(-4 * rate * (n + 0.5));
      energy += window[n] * window[n];
    }
    for (int n = 0; n < length; n++) {
      window[n] /= Math.sqrt(energy);
    }
    powers =
        new double
            [Math.max(
                Fft.paddedSize(length), Fft.paddedSize((int) Math.min(4 * length, 6 / rate)))];
    spectrum = new double[2 * powers.length];
    binHz = axis.bandwidth() / powers.length;
  }
}
