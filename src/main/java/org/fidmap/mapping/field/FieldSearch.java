package org.fidmap.mapping.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.setup.WaterBand;

/**
 * Lists the field shifts that one voxel's spectrum allows, by sliding a pattern along it. Each line
 * counts by the logarithm of its contrast, so the pattern decides and not the tallest line. One a
 * thread.
 */
public final class FieldSearch {
  /** Lighter lines cost time and change nothing. */
  private static final int MOST_LINES = 8;

  /** Enough for each main line to be tried on the tallest peak, and for the right shift. */
  private static final int MOST_CANDIDATES = 6;

  /** At the end of the range a score loses this share, so that of equal ones the nearer wins. */
  private static final double EDGE_LOSS = 0.15;

  /** The score of one line of weight 1 that noise reaches here and there. */
  private static final double NOISE_SCORE = 1.2;

  /** A line below this share of the main line's weight is not expected without it. */
  private static final double MINOR_WEIGHT = 0.8;

  /** The least power of a water peak that tells the field, in noise variances. */
  private static final double CLEAR_WATER = 50;

  /** Water of this many times the main line's power (30 times its height) hides it in its tail. */
  private static final double HIDING_WATER = 900;

  /** What a voxel alone gains in score by agreeing with its water peak, and within how many ppm. */
  private static final double WATER_BONUS = 1;

  private static final double WATER_REACH_PPM = 0.12;

  private final FitSetup setup;
  private final List<FieldPattern.Resonance> lines;
  private final Band range;
  private final double width;
  private final boolean hasWater;
  private final ProminenceSpectrum spectrum;
  private final VoxelReader plain;
  private final VoxelReader filtering;

  /** The shifts in Hz at which the score peaks, with those scores, and the water peak or NaN. */
  static final class Candidates {
    final float[] shifts;
    final float[] scores;
    final float water;

    /** The noise variance, which the fit need then not measure again. */
    final double noise;

    Candidates(float[] shifts, float[] scores, float water, double noise) {
      this.noise = noise;
      this.shifts = shifts;
      this.scores = scores;
      this.water = water;
    }
  }

  /** A search for a pattern that has lines. */
  public FieldSearch(FitSetup setup, FieldPattern pattern) {
    this.setup = setup;
    hasWater =
        !setup.raw()
            && setup.acquisition().nucleus().equals("1H")
            && WaterBand.isSampled(setup.acquisition())
            && !isWater(pattern.lines().get(0));
    // What suppression leaves of water has no steady shape, so it is no part of the pattern.
    lines =
        pattern.lines().stream()
            .filter(line -> !hasWater || !isWater(line))
            .limit(MOST_LINES)
            .toList();
    range = Band.around(pattern.centre(), setup.tolerances().shiftRange());
    width = pattern.width();
    spectrum = new ProminenceSpectrum(width);
    plain = new VoxelReader(setup.keepingWater());
    filtering = new VoxelReader(setup.removingWater());
  }

  /** The shift in Hz that a cell's own samples suggest. */
  public double shift(int cell) {
    return candidates(cell).map(this::bestAlone).orElse(centre());
  }

  double centre() {
    return (range.low() + range.high()) / 2;
  }

  /** A score below this says nothing. */
  double noiseScore() {
    return NOISE_SCORE
        * Math.sqrt(lines.stream().mapToDouble(line -> weight(line) * weight(line)).sum());
  }

  /** The score of a voxel that shows every line clearly. */
  double fullScore() {
    return worth(ProminenceSpectrum.HIGHEST_CONTRAST)
        * lines.stream().mapToDouble(this::weight).sum();
  }

  /** How far in Hz each minor line lies from the main one. */
  double[] minorLines() {
    return lines.stream()
        .filter(line -> weight(line) < MINOR_WEIGHT)
        .mapToDouble(line -> line.hz() - lines.get(0).hz())
        .toArray();
  }

  /** Absent for a cell that is masked or cannot be fitted. */
  Optional<Candidates> candidates(int cell) {
    return plain.with(cell, signal -> Optional.of(candidates(signal)), fault -> Optional.empty());
  }

  private Candidates candidates(VoxelSignal signal) {
    spectrum.load(signal.fid(), signal.noiseVariance());
    double water = hasWater ? waterPeak() : Double.NaN;
    Candidates found = peaksOfScore(water, signal.noiseVariance());
    if (Double.isNaN(water)
        || spectrum.power(WaterBand.hz(setup.acquisition()) + water)
            < HIDING_WATER * spectrum.power(lines.get(0).hz() + found.shifts[0])) {
      return found;
    }
    return filtering.with(
        signal.cell(),
        signal.noiseVariance(),
        filtered -> {
          spectrum.load(filtered.fid(), filtered.noiseVariance());
          return peaksOfScore(water, signal.noiseVariance());
        },
        fault -> found);
  }

  private double bestAlone(Candidates found) {
    double reach = WATER_REACH_PPM * setup.acquisition().mhz();
    double best = centre();
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < found.shifts.length; k++) {
      double score =
          found.scores[k] + (Math.abs(found.shifts[k] - found.water) < reach ? WATER_BONUS : 0);
      best = score > highest ? found.shifts[k] : best;
      highest = Math.max(highest, score);
    }
    return best;
  }

  /** How far the highest peak near water lies from water's usual place; NaN if there is none. */
  private double waterPeak() {
    double usual = WaterBand.hz(setup.acquisition());
    double[] powers = spectrum.powers(usual + firstBin() * spectrum.binHz(), bins());
    int best = 0;
    for (int i = 1; i < powers.length; i++) {
      best = powers[i] > powers[best] ? i : best;
    }
    return powers[best] > CLEAR_WATER && best > 0 && best < powers.length - 1
        ? summit(powers, best)
        : Double.NaN;
  }

  /** At least one, the best first, and no two within a line width. */
  private Candidates peaksOfScore(double water, double noise) {
    double[] scores = scores();
    int last = scores.length - 1;
    boolean[] open = new boolean[scores.length];
    for (int i = 0; i <= last; i++) {
      open[i] =
          scores[i] >= scores[Math.max(0, i - 1)] && scores[i] >= scores[Math.min(last, i + 1)];
    }
    float[] shifts = new float[MOST_CANDIDATES];
    float[] heights = new float[MOST_CANDIDATES];
    int reach = (int) (width / spectrum.binHz());
    int count = 0;
    while (count < MOST_CANDIDATES) {
      int best = -1;
      for (int i = 0; i <= last; i++) {
        best = open[i] && (best < 0 || scores[i] > scores[best]) ? i : best;
      }
      if (best < 0 || scores[best] == 0) {
        break;
      }
      shifts[count] = (float) summit(scores, best);
      heights[count++] = (float) scores[best];
      Arrays.fill(open, Math.max(0, best - reach), Math.min(last, best + reach) + 1, false);
    }
    if (count == 0) {
      shifts[count++] = (float) centre();
    }
    return new Candidates(
        Arrays.copyOf(shifts, count), Arrays.copyOf(heights, count), (float) water, noise);
  }

  private double[] scores() {
    double[][] contrasts = new double[lines.size()][];
    double[] weights = new double[lines.size()];
    for (int k = 0; k < weights.length; k++) {
      double firstHz = lines.get(k).hz() + firstBin() * spectrum.binHz();
      contrasts[k] = spectrum.contrasts(firstHz, lines.get(k).width(), bins());
      weights[k] = weight(lines.get(k));
    }
    double[] scores = new double[bins()];
    for (int i = 0, first = firstBin(); i < scores.length; i++) {
      scores[i] = score((first + i) * spectrum.binHz(), contrasts, i, weights);
    }
    return scores;
  }

  private int bins() {
    return (int) Math.ceil(range.high() / spectrum.binHz()) - firstBin() + 1;
  }

  private int firstBin() {
    return (int) Math.floor(range.low() / spectrum.binHz());
  }

  /** The shift at the top of the parabola through a sample and its neighbours. */
  private double summit(double[] values, int i) {
    double between = 0;
    if (i > 0 && i < values.length - 1) {
      double bend = 2 * values[i] - values[i - 1] - values[i + 1];
      between = bend > 0 ? (values[i + 1] - values[i - 1]) / (2 * bend) : 0;
    }
    return (firstBin() + i + between) * spectrum.binHz();
  }

  /** A minor line counts no more than another line vouches for, since it is seldom seen alone. */
  private double score(double shift, double[][] contrasts, int bin, double[] weights) {
    double score = 0;
    double clearest = 0;
    double itsWeight = 1;
    double second = NOISE_SCORE;
    for (int k = 0; k < weights.length; k++) {
      if (contrasts[k][bin] > 0) {
        double worth = worth(contrasts[k][bin]);
        double lesser = worth < clearest ? worth : clearest;
        score += weights[k] * worth;
        second = lesser > second ? lesser : second;
        itsWeight = worth > clearest ? weights[k] : itsWeight;
        clearest = worth > clearest ? worth : clearest;
      }
    }
    if (itsWeight < MINOR_WEIGHT && clearest > second) {
      score -= itsWeight * (clearest - second);
    }
    double off = (shift - centre()) / (range.high() - centre());
    return score * (1 - EDGE_LOSS * off * off);
  }

  private static double worth(double contrast) {
    return Math.log(1 + contrast / 2);
  }

  private double weight(FieldPattern.Resonance line) {
    return line.weight() / lines.get(0).weight();
  }

  private boolean isWater(FieldPattern.Resonance line) {
    return WaterBand.holds(setup.acquisition().ppm(line.hz()));
  }
}
