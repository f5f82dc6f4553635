package org.fidmap.mapping.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.setup.WaterBand;
import org.fidmap.mapping.voxel.BaselineLength;
import org.fidmap.mapping.voxel.FreeLineFitter;
import org.fidmap.option.FitOptions;
import org.fidmap.preprocess.Preparation;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/**
 * A first look at voxels spread over a scan. It settles what holds for all: whether water is the
 * signal, how much baseline there is, and which lines to expect.
 *
 * @param samples voxels that hold lines, with those that a fit of free lines finds in them
 * @param notes what was settled
 */
public record Survey(FitSetup setup, List<Sample> samples, Notes notes) {
  private static final int WANTED = 32;

  /** Noise alone gives no line of this SNR, even in a large scan. */
  private static final double CLEAR_SNR = 5.5;

  /**
   * Unsuppressed water is several hundred times its own sidebands, and thousands of times the
   * metabolites. Residual water is tens of times.
   */
  private static final double REFERENCE_RATIO = 300;

  /** Where more of the voxels than this show metabolites, fat is a nuisance and so is water. */
  private static final double METABOLIC_SHARE = 0.05;

  /** The scan's baseline is as long as this share of its voxels need. */
  private static final double BASELINE_SHARE = 0.7;

  /** The first look stops at this many lines, since more take long and may be noise. */
  private static final int FIRST_LINES = 12;

  /** A voxel with this many may have met that limit, as pruning takes some back. */
  private static final int CROWDED_LINES = 10;

  /** So many such voxels raise the question whether the lines are noise. */
  private static final int CROWDED_VOXELS = 3;

  /** Lines that leave fewer samples than this to each would describe noise as well as a signal. */
  private static final int SAMPLES_A_LINE = 8;

  /** A residual of so many times the noise's power is beyond any line's imperfect shape. */
  private static final double HOPELESS_QUALITY = 100;

  /** Enough to show the main lines of a scan that no model explains, and quick to find. */
  private static final int UNEXPLAINED_LINES = 6;

  /**
   * One voxel of the survey.
   *
   * @param waterHz the frequency of the water that was removed, or NaN; likewise its amplitude
   */
  public record Sample(
      int cell, List<Peak> peaks, double fitQuality, double waterHz, double waterAmplitude) {
    boolean hasLines() {
      return peaks.stream().anyMatch(peak -> peak.snr() > CLEAR_SNR);
    }

    boolean isCrowded() {
      return peaks.size() >= CROWDED_LINES;
    }

    /** Water over the strongest narrow line. Broad ones may be lipid, or its own sidebands. */
    double waterRatio(double narrow) {
      return waterAmplitude
          / peaks.stream()
              .filter(
                  peak ->
                      peak.width() < narrow
                          || peaks.stream().allMatch(other -> other.width() >= narrow))
              .mapToDouble(peak -> peak.line().amplitude())
              .max()
              .orElse(0);
    }
  }

  /** Surveys a scan. The baseline is settled only if it is pooled. */
  public static Survey of(FitSetup asked, Parallel parallel) {
    return of(asked, cell -> true, parallel);
  }

  /** The same, looking only at some of the cells. */
  public static Survey of(FitSetup asked, IntPredicate among, Parallel parallel) {
    boolean decidesWater =
        asked.removesWater() && asked.settings().get(FitOptions.WATER).equals("auto");
    if (Estimators.isPaper(asked.settings()) && !decidesWater) {
      return new Survey(asked, List.of(), Notes.NONE);
    }
    Survey first = firstLook(asked, among, parallel);
    return (decidesWater ? first.withWaterSettled(among, parallel) : first)
        .withBaselineSettled(parallel)
        .withMirrorChecked();
  }

  /** Settles how many lines a voxel may have. The samples still include those without lines. */
  private static Survey firstLook(FitSetup setup, IntPredicate among, Parallel parallel) {
    if (!mayStop(setup)) {
      return new Survey(setup, sample(setup, among, parallel), Notes.NONE);
    }
    List<Sample> seen = sample(setup.withMaxLines(FIRST_LINES), among, parallel);
    if (!isUnexplained(setup, seen)) {
      return new Survey(setup, completed(setup, seen, parallel), Notes.NONE);
    }
    FitSetup stopped = setup.withMaxLines(UNEXPLAINED_LINES);
    return new Survey(
        stopped,
        sample(stopped, among, parallel),
        Notes.NONE.warning(
            "No model explains this scan: its noise seems to have been filtered, and passes for signal. The search was stopped at "
                + UNEXPLAINED_LINES
                + " lines a voxel, and the results are not to be trusted. Fit without --as-exported, or export the scan without processing."));
  }

  private Survey withWaterSettled(IntPredicate among, Parallel parallel) {
    if (isWaterAndFat(samples, setup, new PeakAssignment(setup))) {
      return new Survey(
          setup.keepingWater(),
          sample(setup.keepingWater(), among, parallel),
          notes.step(
              "The spectra show water and fat but no metabolites, so water was fitted and not removed."));
    }
    if (isWaterReference(samples, setup.tolerances())) {
      return new Survey(
          setup.forWaterReference(),
          sample(setup.forWaterReference(), among, parallel),
          notes.warning(
              "Water is nearly all of the signal, so the scan was taken for a water reference and only its strongest lines were fitted; --water remove removes the water, and --water keep fits all lines."));
    }
    return this;
  }

  /** Keeps the samples that hold lines, and gives a pooled scan the baseline that they need. */
  private Survey withBaselineSettled(Parallel parallel) {
    List<Sample> kept = samples.stream().filter(Sample::hasLines).limit(WANTED).toList();
    if (!setup.isPooled() || setup.skip() >= 0) {
      return new Survey(setup, kept, notes);
    }
    List<Integer> cells = kept.stream().map(Sample::cell).toList();
    double[] skips =
        visit(setup, cells, parallel, BaselineLength::new, BaselineLength::samples).stream()
            .mapToDouble(Integer::doubleValue)
            .toArray();
    FitSetup settled =
        setup.withSkip(skips.length == 0 ? 0 : (int) Quantiles.of(skips, BASELINE_SHARE));
    if (settled.skip() < BaselineLength.longest(setup)) {
      // The samples that are now fitted too may hold broad lines, which the template must know.
      kept = look(settled, cells, parallel).stream().filter(Sample::hasLines).toList();
    }
    return new Survey(settled, kept, notes);
  }

  private Survey withMirrorChecked() {
    boolean said =
        setup.scan().notes().warnings().stream().anyMatch(one -> one.contains("looks mirrored"));
    if (said
        || !new PeakAssignment(setup).lookMirrored(samples.stream().map(Sample::peaks).toList())) {
      return this;
    }
    return new Survey(
        setup,
        samples,
        notes.warning(
            "The lines match the usual "
                + setup.acquisition().nucleus()
                + " lines better as their mirror image, so their names may be swapped. Check --conjugate and --centre-ppm."));
  }

  /** Whether most voxels hold water and fat, as in liver or marrow, and hardly any metabolites. */
  private static boolean isWaterAndFat(
      List<Sample> seen, FitSetup setup, PeakAssignment assignment) {
    List<Sample> samples = seen.stream().filter(Sample::hasLines).toList();
    double water = WaterBand.hz(setup.acquisition());
    long fatty =
        samples.stream()
            .filter(sample -> sample.waterAmplitude() > 0)
            .filter(sample -> assignment.isFat(sample.peaks(), sample.waterHz() - water))
            .count();
    long metabolic =
        samples.stream().filter(sample -> assignment.align(sample.peaks()).isPresent()).count();
    return setup.inputs().prior().isEmpty()
        && 2 * fatty > samples.size()
        && metabolic <= METABOLIC_SHARE * samples.size();
  }

  /** Whether the scan has enough voxels to tell noise from lines, and the user has set no limit. */
  private static boolean mayStop(FitSetup setup) {
    return setup.cells() >= CROWDED_VOXELS
        && !setup.raw()
        && setup.settings().isDefault(FitOptions.MAX_LINES);
  }

  /** Whether a search of the whole grid would mostly fit its noise, and take very long over it. */
  private static boolean isUnexplained(FitSetup setup, List<Sample> seen) {
    boolean crowded = seen.stream().filter(Sample::isCrowded).count() >= CROWDED_VOXELS;
    boolean misfit =
        2 * seen.stream().filter(sample -> sample.fitQuality() > HOPELESS_QUALITY).count()
            > seen.size();
    return (crowded && setup.acquisition().axis().points() < SAMPLES_A_LINE * FIRST_LINES)
        || ((crowded || misfit) && Preparation.hasFilteredNoise(setup.scan()));
  }

  /** The samples of the first look, with a full search where that was stopped. */
  private static List<Sample> completed(FitSetup setup, List<Sample> seen, Parallel parallel) {
    Map<Integer, Sample> byCell = new LinkedHashMap<>();
    seen.forEach(sample -> byCell.put(sample.cell(), sample));

    List<Integer> stopped = seen.stream().filter(Sample::isCrowded).map(Sample::cell).toList();
    look(setup, stopped, parallel).forEach(sample -> byCell.put(sample.cell(), sample));
    return List.copyOf(byCell.values());
  }

  private static boolean isWaterReference(List<Sample> seen, Tolerances tolerances) {
    List<Sample> wet = seen.stream().filter(sample -> sample.waterAmplitude() > 0).toList();
    double[] ratios =
        wet.stream()
            .filter(Sample::hasLines)
            .mapToDouble(sample -> sample.waterRatio(tolerances.narrow()))
            .toArray();
    return seen.stream().anyMatch(Sample::hasLines)
        ? ratios.length > 0 && Quantiles.of(ratios, 0.3) > REFERENCE_RATIO
        : wet.size() * 20 > seen.size();
  }

  /** Looks at ever more voxels until enough of them hold lines. */
  private static List<Sample> sample(FitSetup setup, IntPredicate among, Parallel parallel) {
    int cells = setup.cells();
    long stride = spreadingStride(cells);
    List<Sample> seen = new ArrayList<>();
    int next = 0;
    while (next < cells && seen.stream().filter(Sample::hasLines).count() < WANTED) {
      List<Integer> batch = new ArrayList<>();
      for (int size = Math.max(WANTED / 2, seen.size() / 4);
          next < cells && batch.size() < size;
          next++) {
        int cell = (int) (next * stride % cells);
        if (!setup.isMasked(cell) && among.test(cell)) {
          batch.add(cell);
        }
      }
      seen.addAll(look(setup, batch, parallel));
    }
    return seen;
  }

  /** Fits some cells with free lines, after the longest baseline unless its length is settled. */
  private static List<Sample> look(FitSetup setup, List<Integer> cells, Parallel parallel) {
    return visit(
        setup.skip() < 0 ? setup.withSkip(BaselineLength.longest(setup)) : setup,
        cells,
        parallel,
        own -> new FreeLineFitter(own, LineTemplate.EMPTY),
        (fitter, signal) ->
            new Sample(
                signal.cell(),
                fitter.peaks(signal),
                fitter.fitQuality(),
                signal.water().isPresent() ? signal.water().get().water().hz() : Double.NaN,
                signal.water().isPresent()
                    ? signal.water().get().water().amplitude()
                    : Double.NaN));
  }

  /** Steps of the golden section visit every cell once, and are spread evenly at any time. */
  private static long spreadingStride(int cells) {
    long stride = Math.max(1, Math.round(0.381966 * cells));
    while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(cells)).equals(BigInteger.ONE)) {
      stride++;
    }
    return stride;
  }

  private static <W, T> List<T> visit(
      FitSetup setup,
      List<Integer> cells,
      Parallel parallel,
      Function<FitSetup, W> workers,
      BiFunction<W, VoxelSignal, T> look) {
    List<Optional<T>> results =
        new ArrayList<>(Collections.nCopies(cells.size(), Optional.empty()));
    parallel.forEachWithWorker(
        "Surveying",
        cells.size(),
        () -> {
          VoxelReader reader = new VoxelReader(setup);
          W fitter = workers.apply(setup);
          return i ->
              results.set(
                  i,
                  reader.with(
                      cells.get(i),
                      signal -> Optional.of(look.apply(fitter, signal)),
                      fault -> Optional.empty()));
        });
    return results.stream().flatMap(Optional::stream).toList();
  }
}
