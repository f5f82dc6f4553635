package org.fidmap.mapping.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

  /** A voxel fills its band if all but one of these equal parts hold lines. */
  private static final int BAND_PARTS = 8;

  /** So many such voxels raise the question whether the lines are noise. */
  private static final int FILLED_VOXELS = 3;

  /** Enough to show the main lines of a scan that no model explains, and quick to find. */
  private static final int UNEXPLAINED_LINES = 6;

  /**
   * One voxel of the survey.
   *
   * @param waterHz the frequency of the water that was removed, or NaN; likewise its amplitude
   */
  public record Sample(int cell, List<Peak> peaks, double waterHz, double waterAmplitude) {
    boolean hasLines() {
      return peaks.stream().anyMatch(peak -> peak.snr() > CLEAR_SNR);
    }

    /** A spectrum leaves parts of its band empty, and noise that passes for lines does not. */
    boolean fillsBand(double dwell) {
      return peaks.size() > BAND_PARTS
          && peaks.stream()
                  .mapToInt(peak -> (int) Math.floor(BAND_PARTS * peak.hz() * dwell))
                  .distinct()
                  .count()
              >= BAND_PARTS - 1;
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
    boolean pooled = asked.isPooled();
    int first = asked.skip() < 0 ? BaselineLength.longest(asked) : asked.skip();
    boolean decidesWater =
        asked.removesWater() && asked.settings().get(FitOptions.WATER).equals("auto");
    if (Estimators.isPaper(asked.settings()) && !decidesWater) {
      return new Survey(asked, List.of(), Notes.NONE);
    }
    FitSetup setup = asked;
    Notes notes = Notes.NONE;
    List<Sample> seen = sample(setup.withSkip(first), among, parallel);
    PeakAssignment assignment = new PeakAssignment(setup);
    if (decidesWater && isWaterAndFat(seen, setup, assignment)) {
      setup = setup.keepingWater();
      seen = sample(setup.withSkip(first), among, parallel);
      notes =
          notes.step(
              "The spectra show water and fat but no metabolites, so water was fitted and not removed.");
    } else if (decidesWater && isWaterReference(seen, setup.tolerances())) {
      setup = setup.forWaterReference();
      seen = sample(setup.withSkip(first), among, parallel);
      notes =
          notes.warning(
              "Water is nearly all of the signal, so the scan was taken for a water reference and only its strongest lines were fitted; --water remove removes the water, and --water keep fits all lines.");
    }
    if (isUnexplained(setup, seen)) {
      setup = setup.withMaxLines(UNEXPLAINED_LINES);
      seen = sample(setup.withSkip(first), among, parallel);
      notes =
          notes.warning(
              "No model explains this scan: its noise was filtered, and passes for lines all over the band. The search was stopped at "
                  + UNEXPLAINED_LINES
                  + " lines a voxel, and the results are not to be trusted. Fit without --as-exported, or export the scan without processing.");
    }
    List<Sample> samples = seen.stream().filter(Sample::hasLines).limit(WANTED).toList();
    if (pooled && setup.skip() < 0) {
      List<Integer> cells = samples.stream().map(Sample::cell).toList();
      double[] skips =
          visit(setup, cells, parallel, BaselineLength::new, BaselineLength::samples).stream()
              .mapToDouble(Integer::doubleValue)
              .toArray();
      setup = setup.withSkip(skips.length == 0 ? 0 : (int) Quantiles.of(skips, BASELINE_SHARE));
      if (setup.skip() < first) {
        // The samples that are now fitted too may hold broad lines, which the template must know.
        samples = look(setup, cells, parallel).stream().filter(Sample::hasLines).toList();
      }
    }
    if (assignment.lookMirrored(samples.stream().map(Sample::peaks).toList())
        && setup.scan().notes().warnings().stream()
            .noneMatch(said -> said.contains("--conjugate"))) {
      notes =
          notes.warning(
              "The lines match the usual "
                  + setup.acquisition().nucleus()
                  + " lines better as their mirror image, so their names may be swapped. Check --conjugate and --centre-ppm.");
    }
    return new Survey(setup, samples, notes);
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

  /** Whether a search of the whole grid would mostly fit its noise, and take very long over it. */
  private static boolean isUnexplained(FitSetup setup, List<Sample> seen) {
    double dwell = setup.acquisition().axis().dwell();
    long filled = seen.stream().filter(sample -> sample.fillsBand(dwell)).count();
    return filled >= FILLED_VOXELS
        && !setup.raw()
        && setup.settings().isDefault(FitOptions.MAX_LINES)
        && Preparation.showsProcessing(setup.scan());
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

  private static List<Sample> look(FitSetup setup, List<Integer> cells, Parallel parallel) {
    return visit(
        setup,
        cells,
        parallel,
        own -> new FreeLineFitter(own, LineTemplate.EMPTY),
        (fitter, signal) ->
            new Sample(
                signal.cell(),
                fitter.peaks(signal),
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
