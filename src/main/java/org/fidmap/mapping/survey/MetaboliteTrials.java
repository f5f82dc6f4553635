package org.fidmap.mapping.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.FieldSearch;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.prior.KnownResonance;
import org.fidmap.mapping.prior.MetaboliteSet;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.voxel.MetaboliteFitter;
import org.fidmap.mapping.voxel.MetaboliteFitter.Trial;
import org.fidmap.scan.Parallel;

/** The fits of some voxels with one set of resonances. Voxels that hold only noise are left out. */
record MetaboliteTrials(MetaboliteSet set, List<Trial> trials) {
  /** A line's amplitude in sd from which its shift, width and phase are the data's own. */
  private static final double CLEAR = 4;

  /** A spatial filter makes neighbours share noise, so this many voxels count as one. */
  private static final double SHARED_NOISE = 1.5;

  /** In noise variances: about what the search asks of a line. */
  private static final double LINE_COST = 15;

  /**
   * A minor line lies on a main one's flank, whose small misfit adds up over voxels as signal does.
   */
  private static final double MINOR_DISCOUNT = 0.7;

  /** An amplitude is no surer than this share of the largest, however little noise there is. */
  private static final double MODEL_ERROR = 0.002;

  static MetaboliteTrials of(
      FitSetup setup, MetaboliteSet set, List<Integer> cells, Parallel parallel) {
    FieldPattern pattern = PriorPattern.of(setup, set);
    List<Optional<Trial>> trials =
        new ArrayList<>(Collections.nCopies(cells.size(), Optional.empty()));
    parallel.forEachWithWorker(
        "Trying known molecules",
        cells.size(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          FieldSearch search = new FieldSearch(setup, pattern);
          MetaboliteFitter fitter = new MetaboliteFitter(setup, set, List.of());
          return i -> {
            double shift = search.shift(cells.get(i));
            trials.set(
                i,
                reader.with(
                    cells.get(i),
                    signal -> fitter.trial(signal, shift),
                    fault -> Optional.empty()));
          };
        });
    return new MetaboliteTrials(set, trials.stream().flatMap(Optional::stream).toList());
  }

  /**
   * The evidence for a resonance in sd: that of its clearest voxel less what choosing that voxel is
   * worth, or of all together, where each counts by its signal.
   */
  double evidence(int j) {
    double sum = 0;
    double squares = 0;
    double clearest = 0;
    for (Trial trial : trials) {
      // Bounded, so that one very strong voxel and its misfit do not decide alone.
      double weight = Math.log1p(Math.sqrt(energy(trial)));
      sum += weight * score(trial, j);
      squares += weight * weight;
      clearest = Math.max(clearest, score(trial, j));
    }
    double alone = Math.sqrt(Math.max(0, clearest * clearest - 2 * Math.log(trials.size())));
    boolean minor = set.metabolites().get(j).rank() == KnownResonance.Rank.MINOR;
    double together = sum / Math.sqrt(SHARED_NOISE * squares);
    return Math.max(minor ? MINOR_DISCOUNT * together : together, alone);
  }

  /** The voxels in which a resonance is clear. */
  List<Trial> clear(int j) {
    return trials.stream().filter(trial -> score(trial, j) > CLEAR).toList();
  }

  /** A value from each of the voxels in which a resonance is clear. */
  double[] whereClear(int j, ToDoubleFunction<Trial> value) {
    return clear(j).stream().mapToDouble(value).toArray();
  }

  /**
   * What the fits take from the samples, less a price for each extra line, in noise variances. A
   * voxel that was left out adds nothing, so sets can be compared that leave out different ones.
   */
  double gain() {
    return trials.stream()
        .mapToDouble(
            trial -> trial.gain() - LINE_COST * (trial.estimate().lines().size() - set.size()))
        .sum();
  }

  /**
   * How far a quantity usually lies from its prior's mean. A weak line's estimate is drawn towards
   * that mean, so each voxel counts as far as its data, and not the prior, have set its value.
   *
   * @param error a voxel's distance from the mean
   * @param variance the posterior variance of that distance
   */
  double usualError(
      ToDoubleFunction<Trial> error, ToDoubleFunction<Trial> variance, double priorSd) {
    double sum = 0;
    double weights = 1;
    for (Trial trial : trials) {
      double weight = 1 - variance.applyAsDouble(trial) / (priorSd * priorSd);
      sum += error.applyAsDouble(trial);
      weights += weight > 0 ? weight : 0;
    }
    return sum / weights;
  }

  /** The energy of a voxel's resonances, in noise variances. */
  double energy(Trial trial) {
    return trial.estimate().snrs().stream().limit(set.size()).mapToDouble(snr -> snr * snr).sum();
  }

  static FittedLine line(Trial trial, int j) {
    return trial.estimate().lines().get(j);
  }

  private double score(Trial trial, int j) {
    double largest =
        trial.estimate().lines().stream()
            .limit(set.size())
            .mapToDouble(one -> one.line().amplitude())
            .max()
            .orElse(0);
    double sd = Math.hypot(line(trial, j).sd().amplitude(), MODEL_ERROR * largest);
    double score = line(trial, j).line().amplitude() / sd;
    return Double.isFinite(score) ? score : 0;
  }
}
