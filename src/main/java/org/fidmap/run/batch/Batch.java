package org.fidmap.run.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.fidmap.io.basis.BasisFiles;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.result.BusyFolderException;
import org.fidmap.io.result.Origin;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.setup.RelaxationTable;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.BatchOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.prior.PriorTables;
import org.fidmap.run.Failure;
import org.fidmap.run.FitRun;
import org.fidmap.run.UserPaths;
import org.fidmap.run.batch.ScanReport.State;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.text.FileFaults;

/** Fits the scans under a folder with one set of settings, into a folder that mirrors it. */
public final class Batch {
  private final Path root;
  private final BatchFolder out;
  private final Study study;
  private final Settings settings;

  private Batch(Path root, BatchFolder out, Study study, Settings settings) {
    this.root = root;
    this.out = out;
    this.study = study;
    this.settings = settings;
  }

  /**
   * Finds the scans and makes the folder that {@link BatchOptions#OUT} names.
   *
   * @throws InputException if there is no scan, or the folder cannot be used
   */
  public static Batch of(Path folder, Settings given, Progress progress) {
    // The reference in a settings file is that of the one scan which it was saved with.
    Settings settings =
        UserPaths.absolute(
            ConcentrationOptions.withoutTissueMaps(FitRun.resolve(given))
                .with(RunOptions.SETTINGS, "")
                .with(PreparationOptions.WATER_REFERENCE, ""));
    checkNamedFiles(settings);
    Path root = realFolder(folder);
    Path out = UserPaths.of(settings.get(BatchOptions.OUT)).toAbsolutePath();
    if (Files.isDirectory(out) && realFolder(out).equals(root)) {
      throw new InputException(folder + " holds the scans; give --out another folder");
    }
    Study study = Study.find(root, settings, progress);
    if (study.scans().isEmpty()) {
      throw new InputException(
          folder + " holds no scan; 'fidmap info FILE' says why a file is not taken for one");
    }
    new BatchFolder(out).claim();
    return new Batch(root, new BatchFolder(realFolder(out)), study, settings);
  }

  /** Fits every scan that is not up to date, and writes the summary. */
  public List<ScanReport> run(Progress progress, Consumer<ScanReport> listener) {
    return summarise(fit(Shard.WHOLE, progress, listener), progress);
  }

  /** Fits one part of the study, and writes no summary. A scan that fails stops no other. */
  public List<ScanReport> fit(Shard shard, Progress progress, Consumer<ScanReport> listener) {
    List<ScanReport> reports = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      if (shard.holds(i)) {
        String label = "Scan " + (i + 1) + " of " + size();
        progress.report(label, 0, 0);
        ScanReport report =
            fit(
                study.scans().get(i),
                (stage, done, total) -> progress.report(label + ": " + stage, done, total));
        reports.add(report);
        listener.accept(report);
      }
    }
    return reports;
  }

  /** Writes the summary of what other runs have fitted. */
  public List<ScanReport> gather(Progress progress) {
    List<ScanReport> reports = new ArrayList<>();
    for (StudyScan scan : study.scans()) {
      progress.report("Checking results", reports.size(), size());
      reports.add(inspect(scan));
    }
    return summarise(reports, progress);
  }

  /** The number of scans. */
  public int size() {
    return study.scans().size();
  }

  /** The number of files that belong to no scan. */
  public int passedOver() {
    return study.others().size();
  }

  public Path summaryFile() {
    return out.path().resolve(BatchFolder.SUMMARY);
  }

  public Path indexFile() {
    return out.path().resolve(BatchFolder.INDEX);
  }

  Path root() {
    return root;
  }

  BatchFolder out() {
    return out;
  }

  Settings settings() {
    return settings;
  }

  /** So that the failure of an earlier run is not reported for a task that is killed. */
  void forgetFailures() {
    study.scans().forEach(scan -> out.forgetFailure(scan.name()));
  }

  private ScanReport fit(StudyScan scan, Progress progress) {
    out.forgetFailure(scan.name());
    try {
      if (!settings.get(BatchOptions.OVERWRITE) && isUpToDate(scan)) {
        return new ScanReport(scan.name(), State.UP_TO_DATE, "");
      }
      FitRun.ofFile(root.resolve(scan.input()), settingsFor(scan)).run(progress);
      return new ScanReport(scan.name(), State.FITTED, "");

    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      if (e instanceof BusyFolderException) {
        // The other run will leave a result or a failure of its own.
        return new ScanReport(
            scan.name(),
            State.MISSING,
            "another run is writing its result; wait for that, then use --gather");
      }
      ScanReport report = failed(scan, e);
      out.noteFailure(report);
      return report;
    }
  }

  private ScanReport inspect(StudyScan scan) {
    return out.failure(scan.name())
        .orElseGet(
            () ->
                isUpToDate(scan)
                    ? new ScanReport(scan.name(), State.UP_TO_DATE, "")
                    : new ScanReport(
                        scan.name(),
                        State.MISSING,
                        "it has no result of this input and these settings; run the batch again"));
  }

  private boolean isUpToDate(StudyScan scan) {
    Path input = root.resolve(scan.input());
    try {
      return Files.exists(resultOf(scan))
          && ResultFolder.isUpToDate(
              resultOf(scan), Origin.ofFiles(input, ScanFiles.members(input)), settingsFor(scan));
    } catch (InputException unreadable) {
      return false;
    }
  }

  private Settings settingsFor(StudyScan scan) {
    Path result = resultOf(scan);
    boolean replace = settings.get(BatchOptions.OVERWRITE) || ResultFolder.isResult(result);
    return settings
        .with(RunOptions.OUT, result.toString())
        .with(RunOptions.OVERWRITE, String.valueOf(replace))
        .with(
            PreparationOptions.WATER_REFERENCE,
            scan.water().map(water -> root.resolve(water).toString()).orElse(""));
  }

  private Path resultOf(StudyScan scan) {
    return out.path().resolve(scan.result());
  }

  /** Paths become relative, so that the summary is the same wherever the study lies. */
  private ScanReport failed(StudyScan scan, Throwable thrown) {
    Failure failure = Failure.of(thrown);
    String separator = root.getFileSystem().getSeparator();
    boolean outInside = out.path().startsWith(root);
    String message =
        failure
            .message()
            .replace((outInside ? out.path() : root) + separator, "")
            .replace((outInside ? root : out.path()) + separator, "");
    String own = scan.input() + ": ";
    return new ScanReport(
        scan.name(),
        State.of(failure.kind()),
        message.substring(message.startsWith(own) ? own.length() : 0));
  }

  /** It reads stored results even after a local run, so both ways give the same digits. */
  private List<ScanReport> summarise(List<ScanReport> reports, Progress progress) {
    List<ScanSummary> summaries = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      progress.report("Summarising", i, size());
      StudyScan scan = study.scans().get(i);
      try {
        summaries.add(
            reports.get(i).hasResult()
                ? ScanSummary.of(scan, reports.get(i), ResultFolder.readValues(resultOf(scan)))
                : ScanSummary.without(scan, reports.get(i)));
      } catch (InputException e) {
        summaries.add(ScanSummary.without(scan, failed(scan, e)));
      }
    }
    out.write(summaryFile(), SummaryTable.bytes(summaries));
    out.write(indexFile(), IndexPage.bytes(summaries, study.others()));
    return summaries.stream().map(ScanSummary::report).toList();
  }

  /** One message now is better than the same for every scan, perhaps after hours in a queue. */
  private static void checkNamedFiles(Settings settings) {
    settings.find(PriorOptions.PRIOR).ifPresent(PriorTables::open);
    BasisOptions.file(settings).map(UserPaths::of).ifPresent(BasisFiles::read);
    UserPaths.of(settings, ConcentrationOptions.RELAXATION_TIMES).ifPresent(RelaxationTable::read);
    for (Option<String> option : List.of(FitOptions.MASK, FitOptions.NAMES)) {
      Optional<Path> file = UserPaths.of(settings, option);
      if (file.isPresent() && !Files.isRegularFile(file.get())) {
        throw new InputException(file.get() + ": no such file; check " + option.flag());
      }
    }
  }

  private static Path realFolder(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + " is a file; give a folder, or use 'fidmap fit'");
    }
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw new InputException(folder + " cannot be read: " + FileFaults.describe(e), e);
    }
  }
}
