package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.signal.Fid;

/**
 * The noise power against time, from short-time spectra of some FIDs. A line fills a few bins and
 * noise fills them all, so bins that stand out over the whole FID are left out. That choice treats
 * all times alike, and so does not tilt the profile.
 */
final class NoiseProfile {
  /** Below this many points there are too few segments to show a trend. */
  static final int FEWEST_POINTS = 32;

  /** A segment is this part of the FID, but has enough bins to set a few lines apart. */
  private static final int SEGMENTS_PER_FID = 16;

  private static final int SHORTEST_SEGMENT = 16;

  /** Without their lines, the shortest FIDs are cut into this many lengths, to show a trend. */
  private static final int LENGTHS_PER_REST = 4;

  /** Segments that start within one segment's length. */
  private static final int OVERLAP = 4;

  /** Tapered spectra have one independent value in this many neighbouring bins, or segments. */
  private static final double BINS_PER_VALUE = 2.3;

  private static final double SEGMENTS_PER_VALUE = 1.7;

  /** A bin holds signal if it is this many standard deviations above the quiet bins. */
  private static final double SIGNAL_SCORE = 4;

  /** This share of the band, at least, is taken to be free of signal. */
  private static final double QUIET_SHARE = 0.3;

  /** A spectrum with a smaller share of quiet bins is crowded. */
  private static final double CROWDED_SHARE = 0.45;

  /** A receiver's band is flat only to this share, however many FIDs are pooled. */
  private static final double RIPPLE = 0.1;

  /** A floor this far below the signal's power is the rounding of stored numbers, not noise. */
  private static final double ROUNDING = 1e-7;

  /** The mean logarithm of an exponential variable of mean 1, and its standard deviation. */
  private static final double MEAN_LOG = -0.5772;

  private static final double SD_LOG = 1.2825;

  /** How far the logarithm of the resolved spectrum may lie below the profile's, beyond chance. */
  private static final double GAP_TOLERANCE = 0.25;

  /** The logarithm of noise jumps by 2 ln 2 between independent bins, and leakage is smooth. */
  private static final double LEAST_JUMP = 0.8;

  private final int points;
  private final int length;
  private final List<Spectrogram> spectrograms = new ArrayList<>();
  private final double[] level;
  private double quietBins;

  /** One FID's power by segment and bin, its noise relative to the profile, and its quiet bins. */
  private static final class Spectrogram {
    private final Fid fid;
    private final double[][] power;
    private double[] binMeans = new double[0];
    private boolean[] quiet = new boolean[0];
    private double scale;

    Spectrogram(Fid fid, int length, int segments) {
      this.fid = fid;
      double[] taper = Periodogram.taper(length);
      power = new double[segments][];
      Arrays.setAll(power, s -> Periodogram.of(fid, s * (length / OVERLAP), taper));
    }

    void findQuietBins(double[] level) {
      binMeans = new double[power[0].length];
      for (int s = 0; s < power.length; s++) {
        for (int k = 0; k < binMeans.length; k++) {
          binMeans[k] += power[s][k] / level[s] / power.length;
        }
      }
      quiet = quiet(binMeans, power.length / SEGMENTS_PER_VALUE);
      scale = quietMean(binMeans);
    }

    double quietMean(double[] values) {
      double sum = 0;
      for (int k = 0; k < values.length; k++) {
        sum += quiet[k] ? values[k] : 0;
      }
      return sum / quietCount();
    }

    int quietCount() {
      int count = 0;
      for (boolean bin : quiet) {
        count += bin ? 1 : 0;
      }
      return count;
    }
  }

  /** The profile of the first {@code points} samples, at least {@link #FEWEST_POINTS}. */
  NoiseProfile(List<Fid> fids, int points) {
    this(fids, points, SHORTEST_SEGMENT);
  }

  /** The same for what the FIDs do not share, which needs fewer bins; absent if that is unknown. */
  static Optional<NoiseProfile> ofRest(List<Fid> fids, int points) {
    int shortest = Math.min(SHORTEST_SEGMENT, Integer.highestOneBit(points / LENGTHS_PER_REST));
    return SharedSignal.removed(fids).map(rest -> new NoiseProfile(rest, points, shortest));
  }

  private NoiseProfile(List<Fid> fids, int points, int shortest) {
    this.points = points;
    length = Math.max(shortest, Integer.highestOneBit(points * 3 / 2 / SEGMENTS_PER_FID));
    level = new double[(points - length) / (length / OVERLAP) + 1];
    for (Fid fid : fids) {
      spectrograms.add(new Spectrogram(fid, length, level.length));
    }
    for (int s = 0; s < level.length; s++) {
      double logSum = 0;
      for (Spectrogram one : spectrograms) {
        logSum += Math.log(Periodogram.quantile(one.power[s], 0.5) + Double.MIN_NORMAL);
      }
      level[s] = Math.exp(logSum / fids.size());
    }
    findQuietBins();
    keepWeakerHalf();
    pool();
    findQuietBins();
    dropSharedLines();
    pool();
  }

  int points() {
    return points;
  }

  int segments() {
    return level.length;
  }

  /** The samples in a segment. */
  int length() {
    return length;
  }

  /** A segment's first sample. */
  int start(int segment) {
    return segment * (length / OVERLAP);
  }

  /** The noise power in a segment, in arbitrary units. */
  double level(int segment) {
    return level[segment];
  }

  /** The variance of the logarithm of a level. */
  double logVariance() {
    return BINS_PER_VALUE / quietBins;
  }

  /** Whether a segment has so few bins that three or four strong lines leak into all of them. */
  boolean isCoarse() {
    return length == SHORTEST_SEGMENT;
  }

  /** Whether lines fill so much of the band that more may hide in the bins that seem quiet. */
  boolean isCrowded() {
    return quietBins < CROWDED_SHARE * length * spectrograms.size();
  }

  /** What a segment counts for in a sum of squares, as segments overlap. */
  double segmentWeight() {
    return 1 / SEGMENTS_PER_VALUE;
  }

  /** The power of signal and noise in a segment of the weakest FID, in the profile's units. */
  double totalPower(int segment) {
    Spectrogram weakest = spectrograms.get(0);
    return Arrays.stream(weakest.power[segment]).sum() / length / weakest.scale;
  }

  /** The noise's share of the power, in a typical one of the first segments. */
  double noiseShare(int segments) {
    double[] share = new double[segments];
    Arrays.setAll(share, s -> level[s] / totalPower(s));
    return Periodogram.quantile(share, 0.5);
  }

  /** Whether the floor is so far below the signal that the FIDs hold no noise. */
  boolean isNoiseFree() {
    return noiseShare(level.length) < ROUNDING;
  }

  /**
   * Whether the profile is that of noise under this window. Crowded lines and their leakage fill a
   * short segment's bins too, but they leave gaps in the spectrum of the whole FID, and noise does
   * not.
   */
  boolean isNoiseUnder(Window window) {
    double[] taper = Periodogram.taper(length);
    double[] gain = new double[level.length];
    double[] inverse = Periodogram.taper(points);
    double[] weights = window.weights(points);
    for (int s = 0; s < gain.length; s++) {
      for (int n = 0; n < length; n++) {
        gain[s] += Math.pow(taper[n] * weights[start(s) + n], 2);
      }
    }
    Arrays.setAll(inverse, n -> weights[n] > 0 ? inverse[n] / weights[n] : 0);
    double[] ratios = new double[level.length];
    Arrays.setAll(ratios, s -> level[s] / gain[s]);
    double unfiltered = Periodogram.quantile(ratios, 0.5);
    double logSum = 0;
    double jumps = 0;
    int count = 0;
    for (Spectrogram one : spectrograms) {
      double[] power = Periodogram.of(one.fid, 0, inverse);
      for (int k = 0; k < points; k++) {
        if (one.quiet[(int) Math.round((double) k * length / points) % length]) {
          logSum += Math.log(power[k] / (one.scale * unfiltered));
          jumps += Math.abs(Math.log(power[k] / power[(k + 3) % points]));
          count++;
        }
      }
    }
    double chance = 2 * SD_LOG * Math.sqrt(BINS_PER_VALUE / count);
    return logSum / count - MEAN_LOG > -GAP_TOLERANCE - chance && jumps / count > LEAST_JUMP;
  }

  private void findQuietBins() {
    spectrograms.forEach(one -> one.findQuietBins(level));
  }

  /** Voxels with little signal show the noise best, and a grid has voxels to spare. */
  private void keepWeakerHalf() {
    spectrograms.sort(
        Comparator.comparingDouble(one -> Arrays.stream(one.binMeans).sum() / one.scale));
    if (spectrograms.size() >= 8) {
      spectrograms.subList(spectrograms.size() / 2, spectrograms.size()).clear();
    }
  }

  /** Lines too weak to show in one FID show in the mean of all. */
  private void dropSharedLines() {
    double[] means = new double[length];
    for (Spectrogram one : spectrograms) {
      for (int k = 0; k < length; k++) {
        means[k] += one.binMeans[k] / one.scale;
      }
    }
    boolean[] shared = quiet(means, spectrograms.size() * level.length / SEGMENTS_PER_VALUE);
    for (Spectrogram one : spectrograms) {
      boolean[] own = one.quiet.clone();
      for (int k = 0; k < length; k++) {
        one.quiet[k] &= shared[k];
      }
      one.quiet = one.quietCount() > 0 ? one.quiet : own;
      one.scale = one.quietMean(one.binMeans);
    }
  }

  private void pool() {
    quietBins = spectrograms.stream().mapToInt(Spectrogram::quietCount).sum();
    Arrays.fill(level, Double.MIN_NORMAL);
    for (Spectrogram one : spectrograms) {
      double weight = one.quietCount() / one.scale / quietBins;
      for (int s = 0; s < level.length; s++) {
        level[s] += weight * one.quietMean(one.power[s]);
      }
    }
  }

  /**
   * The bins that neither stand out nor, unless they are among the lowest, border one that does.
   */
  private static boolean[] quiet(double[] means, double independentValues) {
    double base = Periodogram.quantile(means, QUIET_SHARE);
    double limit = base * (1 + RIPPLE + SIGNAL_SCORE / Math.sqrt(independentValues));
    int bins = means.length;
    boolean[] quiet = new boolean[bins];
    for (int k = 0; k < bins; k++) {
      double around = Math.max(means[(k + 1) % bins], means[(k + bins - 1) % bins]);
      quiet[k] = !(means[k] > base) || Math.max(means[k], around) <= limit;
    }
    return quiet;
  }
}
