package org.fidmap.mapping.setup;

import org.fidmap.estimate.Band;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/**
 * All that is settled for a scan before its voxels are fitted. A cell is one voxel in one frame,
 * numbered as in {@link ScanFit#voxels}.
 *
 * @param ppmRange the shifts to report
 * @param skip how many samples are left to the baseline; negative where each voxel decides
 */
public record FitSetup(
    Scan scan,
    Settings settings,
    MapInputs inputs,
    EstimatorSettings estimator,
    Tolerances tolerances,
    NameTable names,
    Band ppmRange,
    boolean removesWater,
    int skip) {

  private static final int REFERENCE_LINES = 4;

  /** The setup that the settings give, before the scan has had its say on water and baseline. */
  public static FitSetup of(Scan scan, Settings settings, MapInputs inputs) {
    Acquisition acquisition = scan.acquisition();
    Tolerances tolerances = Tolerances.of(acquisition);
    Band ppmRange = ppmRange(settings, acquisition);
    Band band =
        new Band(
            acquisition.hz(ppmRange.high()) - tolerances.shiftRange(),
            acquisition.hz(ppmRange.low()) + tolerances.shiftRange());
    EstimatorSettings estimator =
        new EstimatorSettings(
            settings.get(FitOptions.CLASSES),
            settings.get(FitOptions.FALSE_ALARM),
            settings.get(FitOptions.TEST_LEVEL),
            settings.get(FitOptions.MAX_LINES),
            band,
            Band.NONE);
    boolean raw = settings.get(PreparationOptions.RAW);
    boolean removesWater =
        switch (settings.get(FitOptions.WATER)) {
          case "remove" -> true;
          case "keep" -> false;
          default -> !raw && acquisition.nucleus().equals("1H");
        };
    int skip =
        settings
            .find(FitOptions.BASELINE_TIME)
            .map(time -> samples(time, acquisition))
            .orElse(raw ? 0 : -1);
    return new FitSetup(
        scan,
        settings,
        inputs,
        estimator,
        tolerances,
        inputs.names().orElseGet(() -> BuiltInNames.of(acquisition.nucleus())),
        ppmRange,
        removesWater && WaterBand.isSampled(acquisition),
        skip);
  }

  public Acquisition acquisition() {
    return scan.acquisition();
  }

  public int cells() {
    return scan.grid().voxels() * scan.frames();
  }

  public Neighbourhood neighbourhood() {
    return new Neighbourhood(scan.grid(), scan.frames());
  }

  /** What a cell's neighbours are called in a note. */
  public String neighbours() {
    return "neighbouring "
        + (scan.frames() == 1
            ? "voxels"
            : scan.grid().voxels() == 1 ? "frames" : "voxels and frames");
  }

  public boolean raw() {
    return settings.get(PreparationOptions.RAW);
  }

  /** Whether voxels lend each other evidence. */
  public boolean isPooled() {
    return cells() > 1 && !settings.get(FitOptions.INDEPENDENT) && !Estimators.isPaper(settings);
  }

  /** For lines beside those that a scan shares, where noise has as many chances as it has cells. */
  public EstimatorSettings rareLineSearch() {
    return isPooled() ? estimator.withFalseAlarm(estimator.falseAlarm() / cells()) : estimator;
  }

  public boolean isMasked(int cell) {
    return inputs.mask().isPresent() && !inputs.mask().get().get(cell % scan.grid().voxels());
  }

  /** Unsuppressed water has dozens of sidebands, which are of no interest and slow to fit. */
  public FitSetup forWaterReference() {
    return keepingWater(estimator.withMaxLines(Math.min(REFERENCE_LINES, estimator.maxLines())));
  }

  public FitSetup keepingWater() {
    return keepingWater(estimator);
  }

  public FitSetup removingWater() {
    return new FitSetup(scan, settings, inputs, estimator, tolerances, names, ppmRange, true, skip);
  }

  private FitSetup keepingWater(EstimatorSettings search) {
    return new FitSetup(scan, settings, inputs, search, tolerances, names, ppmRange, false, skip);
  }

  /** This setup for another scan of the same acquisition, with no mask. */
  public FitSetup withScan(Scan other) {
    return new FitSetup(
        other,
        settings,
        MapInputs.NONE,
        estimator,
        tolerances,
        names,
        ppmRange,
        removesWater,
        skip);
  }

  public FitSetup withMaxLines(int most) {
    EstimatorSettings fewer = estimator.withMaxLines(most);
    return new FitSetup(
        scan, settings, inputs, fewer, tolerances, names, ppmRange, removesWater, skip);
  }

  public FitSetup withSkip(int samples) {
    return new FitSetup(
        scan, settings, inputs, estimator, tolerances, names, ppmRange, removesWater, samples);
  }

  private static int samples(double time, Acquisition acquisition) {
    long samples = Math.round(time / acquisition.axis().dwell());
    if (samples > acquisition.axis().points() / 2) {
      throw new InputException(
          "--baseline-time " + time + " is more than half the FID; give it in seconds");
    }
    return (int) samples;
  }

  private static Band ppmRange(Settings settings, Acquisition acquisition) {
    Band range =
        new Band(
            settings.find(FitOptions.MIN_PPM).orElse(Double.NEGATIVE_INFINITY),
            settings.find(FitOptions.MAX_PPM).orElse(Double.POSITIVE_INFINITY));
    double low = acquisition.ppm(acquisition.axis().bandwidth() / 2);
    double high = acquisition.ppm(-acquisition.axis().bandwidth() / 2);
    if (range.low() >= range.high()) {
      throw new InputException("--min-ppm must be below --max-ppm");
    }
    if (range.low() > high || range.high() < low) {
      throw new InputException(
          "--min-ppm and --max-ppm leave nothing of the scan's band, "
              + Numbers.decimal(low, 2)
              + " to "
              + Numbers.decimal(high, 2)
              + " ppm; change them or --centre-ppm");
    }
    return range;
  }
}
