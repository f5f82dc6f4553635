package org.fidmap.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fidmap.basis.Basis;
import org.fidmap.io.basis.BasisFiles;
import org.fidmap.io.format.NameTableFile;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.nifti.MaskFile;
import org.fidmap.io.result.MaskedPaths;
import org.fidmap.io.result.Origin;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.io.result.SettingsFile;
import org.fidmap.io.result.StoredResult;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.pipeline.ScanMapper;
import org.fidmap.mapping.pipeline.VoxelPreview;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.preprocess.Preparation;
import org.fidmap.preprocess.Prepared;
import org.fidmap.prior.PriorTables;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One fit from end to end: it loads the files that the settings name, prepares the scan, maps it,
 * and writes the result if the settings name a folder.
 */
public final class FitRun {
  /**
   * A finished fit.
   *
   * @param prepared the scan as it was fitted
   */
  public record Outcome(ScanFit fit, Scan prepared, Origin origin) {}

  private final Scan scan;
  private final Supplier<Origin> origin;
  private final Settings settings;
  private final @Nullable BitSet region;

  private FitRun(Scan scan, Supplier<Origin> origin, Settings settings, @Nullable BitSet region) {
    this.scan = scan;
    this.origin = origin;
    this.settings = settings;
    this.region = region;
  }

  /** Opens a file, after checking that the result has somewhere to go. */
  public static FitRun ofFile(Path input, Settings given) {
    Settings settings = resolve(given);
    checkTarget(settings);
    UserPaths.of(settings, RunOptions.OUT)
        .ifPresent(folder -> ResultFolder.checkSpares(folder, input));
    Scan scan = ScanFiles.open(input, settings);
    return new FitRun(scan, Origin.inBackground(input, ScanFiles.members(input)), settings, null);
  }

  /**
   * Takes a scan that has no file. The settings' dwell, nucleus and so on are not applied to it.
   */
  public static FitRun ofScan(Scan scan, String title, Settings given) {
    return ofScan(scan, () -> Origin.ofSamples(title, scan), given);
  }

  /**
   * Takes a scan that is already open. Where its origin is a file, opening that file with these
   * settings must give this scan.
   */
  public static FitRun ofScan(Scan scan, Supplier<Origin> origin, Settings given) {
    return new FitRun(scan, origin, resolve(given), null);
  }

  /** The options of the settings file, if one is named, overridden by the given ones. */
  public static Settings resolve(Settings given) {
    Settings settings =
        UserPaths.of(given, RunOptions.SETTINGS)
            .map(file -> SettingsFile.read(file).with(given))
            .orElse(given);
    // A folder may be named after the patient, so its first file stands for it.
    String water = settings.text(PreparationOptions.WATER_REFERENCE);
    return water.isEmpty() || MaskedPaths.isMasked(water) || !Files.isDirectory(UserPaths.of(water))
        ? settings
        : settings.with(
            PreparationOptions.WATER_REFERENCE,
            ScanFiles.members(UserPaths.of(water)).get(0).toString());
  }

  /**
   * The input of a result, prepared again.
   *
   * @throws InputException if the input has no file, has gone or has changed
   */
  public static Scan reopen(Origin origin, Settings settings, Progress progress) {
    if (!origin.hasFile()) {
      throw new InputException(
          "the result was fitted from " + origin.name() + ", which had no file; fit it again");
    }
    return reopen(UserPaths.of(origin.path()), origin, settings, progress);
  }

  /** The same, for an input that has moved. */
  public static Scan reopen(Path input, Origin origin, Settings settings, Progress progress) {
    Scan scan = ScanFiles.open(input, settings);
    if (!Origin.ofFiles(input, ScanFiles.members(input)).checksum().equals(origin.checksum())) {
      throw new InputException(
          input + " is not the scan that was fitted, or has changed since; fit it again");
    }
    return prepare(scan, settings, progress).scan();
  }

  /**
   * The prepared scan under a stored result: the folder's own copy, else the input prepared again.
   *
   * @throws InputException if the input is needed and has gone or has changed
   */
  public static Scan reopen(StoredResult stored, Progress progress) {
    return stored.preparedScan().isPresent()
        ? ScanFiles.open(stored.preparedScan().get(), Settings.DEFAULTS)
        : reopen(stored.origin(), stored.fit().settings(), progress);
  }

  /** This run, confined to some voxels. A mask file confines it further. */
  public FitRun withRegion(BitSet voxels) {
    return new FitRun(scan, origin, settings, (BitSet) voxels.clone());
  }

  /** Prepares the scan and chooses a model on a typical voxel, to fit single voxels with. */
  public VoxelPreview preview(int typical, Progress progress) {
    MapInputs inputs = loadInputs();
    Prepared prepared = prepare(scan, settings, progress);
    return new VoxelPreview(
        prepared.scan(), settings, withWater(inputs, prepared), typical, progress);
  }

  /**
   * Reads the files that the options name and checks the names of lines in them, without fitting. A
   * fit itself only warns of a name that it did not find, since its other maps are still of use.
   *
   * @throws InputException for a file that is unfit, or a name that no line can get
   */
  public void check() {
    checkTarget(settings);
    LineNames names = new LineNames(scan.acquisition(), loadInputs());
    settings.find(PriorOptions.RATIO_TO).ifPresent(sum -> names.check(PriorOptions.RATIO_TO, sum));
    Set<String> usual = Settings.DEFAULTS.get(PriorOptions.PROTONS).keySet();
    for (String name : settings.get(PriorOptions.PROTONS).keySet()) {
      if (!usual.contains(name)) {
        names.check(PriorOptions.PROTONS, name);
      }
    }
  }

  /** Fits every voxel. */
  public Outcome run(Progress progress) {
    checkTarget(settings);
    MapInputs inputs = loadInputs();
    Prepared prepared = prepare(scan, settings, progress);
    ScanFit fit = ScanMapper.map(prepared.scan(), settings, withWater(inputs, prepared), progress);
    Origin input = origin.get();
    Notes added = inputs.basis().map(Basis::notes).orElse(Notes.NONE).plus(notes(input));
    Outcome outcome = new Outcome(fit.withNotes(fit.notes().plus(added)), prepared.scan(), input);
    Optional<Path> folder = UserPaths.of(settings, RunOptions.OUT);
    return folder.isEmpty()
        ? outcome
        : write(outcome, folder.get(), settings.get(RunOptions.OVERWRITE), progress);
  }

  /** Writes a finished fit, and returns it with any warning that writing added. */
  public static Outcome write(Outcome outcome, Path folder, boolean overwrite, Progress progress) {
    UserPaths.files(outcome.fit().settings())
        .forEach(file -> ResultFolder.checkSpares(folder, file));
    if (outcome.origin().hasFile() && !MaskedPaths.isMasked(outcome.origin().path())) {
      ResultFolder.checkSpares(folder, UserPaths.of(outcome.origin().path()));
    }
    Parallel parallel = new Parallel(RunOptions.threads(outcome.fit().settings()), progress);
    ScanFit written =
        ResultFolder.write(
            folder, overwrite, outcome.fit(), outcome.prepared(), outcome.origin(), parallel);
    return new Outcome(written, outcome.prepared(), outcome.origin());
  }

  private static void checkTarget(Settings settings) {
    UserPaths.of(settings, RunOptions.OUT)
        .ifPresent(
            folder -> {
              UserPaths.files(settings).forEach(file -> ResultFolder.checkSpares(folder, file));
              ResultFolder.checkTarget(folder, settings.get(RunOptions.OVERWRITE));
            });
  }

  private static Prepared prepare(Scan scan, Settings settings, Progress progress) {
    Optional<Path> water = UserPaths.of(settings, PreparationOptions.WATER_REFERENCE);
    return Preparation.prepare(
        scan,
        water.isEmpty() ? null : ScanFiles.openReference(water.get(), settings),
        settings,
        progress);
  }

  private static MapInputs withWater(MapInputs inputs, Prepared prepared) {
    Scan water = prepared.water();
    return water == null ? inputs : inputs.withWater(water);
  }

  private MapInputs loadInputs() {
    MapInputs inputs = MapInputs.NONE;
    BitSet mask = mask();
    if (mask != null) {
      inputs = inputs.withMask(mask);
    }
    Optional<Path> names = UserPaths.of(settings, FitOptions.NAMES);
    if (names.isPresent()) {
      inputs = inputs.withNames(NameTableFile.read(names.get(), scan.acquisition().nucleus()));
    }
    Optional<String> prior = settings.find(PriorOptions.PRIOR);
    if (prior.isPresent()) {
      inputs = inputs.withPrior(PriorTables.open(UserPaths.of(prior.get()).toString()));
    }
    Optional<Path> basis = BasisOptions.file(settings).map(UserPaths::of);
    if (basis.isPresent()) {
      inputs = inputs.withBasis(BasisFiles.open(basis.get(), scan.acquisition()));
    }
    return VoxelContents.load(inputs, settings, scan.grid());
  }

  private @Nullable BitSet mask() {
    Optional<Path> file = UserPaths.of(settings, FitOptions.MASK);
    if (file.isEmpty()) {
      return region;
    }
    BitSet mask = MaskFile.read(file.get(), scan.grid());
    if (region != null) {
      mask.and(region);
      if (mask.isEmpty()) {
        throw new InputException(
            file.get() + " has no voxel in common with the ROI; move the ROI or omit the mask");
      }
    }
    return mask;
  }

  private Notes notes(Origin input) {
    Notes notes = Notes.NONE;
    if (region != null) {
      notes =
          notes.step(
              "The fit was confined to an ROI of "
                  + region.cardinality()
                  + " voxels, which settings.json does not hold.");
    }
    Optional<Path> earlier = UserPaths.of(settings, RunOptions.SETTINGS);
    if (earlier.isPresent()) {
      for (String warning : SettingsFile.changedFiles(earlier.get(), settings)) {
        notes = notes.warning(warning);
      }
      for (Option<String> option :
          List.of(PreparationOptions.WATER_REFERENCE, ConcentrationOptions.GREY_MATTER)) {
        String file = settings.text(option);
        if (!file.isEmpty()
            && file.equals(SettingsFile.read(earlier.get()).text(option))
            && !SettingsFile.isOf(earlier.get(), input)) {
          notes =
              notes.warning(
                  "The "
                      + option.label().toLowerCase(Locale.ROOT)
                      + " "
                      + UserPaths.of(file).getFileName()
                      + " comes from the settings of another scan. Unless it belongs to this one too, give this scan's own or take it out of the settings file.");
        }
      }
    }
    return notes;
  }
}
