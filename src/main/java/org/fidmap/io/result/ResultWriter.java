package org.fidmap.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.Rarity;
import org.fidmap.io.report.Report;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.pipeline.SavedPrior;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;

/** Decides which files a result has, and writes them. */
final class ResultWriter {
  static final String REPORT = "report.html";
  static final String PRIOR = "prior.csv";
  static final String SCAN = "prepared-scan.nii";

  /** Unrelated voxels can have hundreds of line names, and each line has fifteen maps. */
  static final int MOST_MAPPED = 48;

  private static final long LARGEST_KEPT_SCAN_BYTES = 16 << 20;

  private final Scan prepared;
  private final Origin origin;
  private final NewFiles folder;
  private final Parallel parallel;
  private final MapFiles mapFiles;
  private final Rarity rarity;
  private final List<ScanLine> mapped;
  private final Map<String, String> lineFiles;

  /** It gains notes until the first maps are written. */
  private ScanFit fit;

  ResultWriter(ScanFit fit, Scan prepared, Origin origin, NewFiles folder, Parallel parallel) {
    this.fit = fit.withNotes(RecordedFiles.withoutFolders(fit.notes(), fit.settings()));
    this.prepared = prepared;
    this.origin = origin;
    this.folder = folder;
    this.parallel = parallel;
    this.mapFiles = new MapFiles(fit, folder);
    this.rarity = new Rarity(fit);
    this.mapped =
        bounded(
            MapSet.byImportance(fit),
            line -> rarity.isRare(line.name(), line.voxels()),
            "lines",
            Table.COMPONENTS);
    List<String> names = new ArrayList<>();
    for (ScanLine line : mapped) {
      names.add(line.name());
    }
    this.lineFiles = FileNames.assign(names, Set.of(MapFiles.VOXEL));
  }

  /** Returns the fit with the notes that writing added. */
  ScanFit write() throws IOException {
    List<List<ScanLine>> passes = MapFiles.passes(mapped);
    for (int pass = 0; pass < passes.size(); pass++) {
      writeMaps(MapSet.of(fit, passes.get(pass), pass == 0, parallel), pass == 0);
    }
    TableWriter.write(fit, folder, parallel);
    LinesTable.write(fit.lines(), lineFiles, folder);
    if (fit.molecules().isPresent()) {
      CurvesFile.write(fit.molecules().get(), folder.add(CurvesFile.NAME));
    }
    Optional<String> prior = SavedPrior.of(fit);
    if (prior.isPresent()) {
      folder.write(PRIOR, prior.get().getBytes(StandardCharsets.UTF_8));
    }
    Manifest.write(folder);
    return fit;
  }

  /** The first pass has the main lines, so the files that come once are written beside it. */
  private void writeMaps(MapSet maps, boolean first) {
    List<Runnable> tasks = new ArrayList<>();
    if (first) {
      tasks.add(() -> writeReportAndSettings(maps));
      tasks.add(this::keepScan);
      tasks.add(() -> mapFiles.writeVoxels(maps));
      addDerived(maps, tasks);
    }
    for (ScanLine line : maps.lines()) {
      String file = Objects.requireNonNull(lineFiles.get(line.name()));
      tasks.add(() -> mapFiles.writeLine(maps, line, file));
    }
    mapFiles.run(tasks, parallel);
  }

  private void addDerived(MapSet maps, List<Runnable> tasks) {
    Map<String, List<String>> namesByQuantity = new LinkedHashMap<>();
    for (MapSet.DerivedName name : maps.derived()) {
      namesByQuantity.computeIfAbsent(name.quantity(), key -> new ArrayList<>()).add(name.name());
    }
    Set<String> reserved = new HashSet<>(List.of(MapFiles.VOXEL, MapFiles.IMAGEJ));
    for (LineQuantity quantity : LineQuantity.values()) {
      reserved.add(quantity.key());
    }
    Map<String, String> folders = FileNames.assign(List.copyOf(namesByQuantity.keySet()), reserved);
    for (Map.Entry<String, List<String>> entry : namesByQuantity.entrySet()) {
      String quantity = entry.getKey();
      String subfolder = Objects.requireNonNull(folders.get(quantity));
      List<String> names =
          bounded(
              entry.getValue(),
              name -> rarity.isRare(name, maps.voxels(new MapSet.DerivedName(quantity, name))),
              quantity + " values",
              Table.DERIVED);
      for (Map.Entry<String, String> file : FileNames.assign(names, Set.of()).entrySet()) {
        MapSet.DerivedName name = new MapSet.DerivedName(quantity, file.getKey());
        tasks.add(() -> mapFiles.writeDerived(maps, name, subfolder, file.getValue()));
      }
    }
  }

  /** The first of them. Leaving out rare ones is a step; leaving out any other gets a warning. */
  private <T> List<T> bounded(List<T> all, Predicate<T> rare, String what, Table table) {
    if (all.size() <= MOST_MAPPED) {
      return all;
    }
    String sentence =
        ("Only the " + MOST_MAPPED + " main ones of " + all.size() + " " + what + " have maps; ")
            + (table.fileName() + " has them all.");
    boolean allRare = all.subList(MOST_MAPPED, all.size()).stream().allMatch(rare);
    fit = fit.withNotes(allRare ? fit.notes().step(sentence) : fit.notes().warning(sentence));
    return all.subList(0, MOST_MAPPED);
  }

  private void writeReportAndSettings(MapSet maps) {
    RunRecord run = RunRecord.of(fit, origin);
    Report report = new Report(origin.name(), origin.checksum(), run.version());
    try {
      folder.write(SettingsFile.NAME, SettingsWriter.bytes(run));
      folder.write(REPORT, report.html(fit, maps, prepared, parallel));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A large scan is left to its own file, which settings.json names. */
  private void keepScan() {
    long bytes = 2L * Float.BYTES * fit.acquisition().axis().points() * fit.voxels().size();
    if (origin.hasFile() && bytes > LARGEST_KEPT_SCAN_BYTES) {
      return;
    }
    try {
      Scan kept =
          new Scan(
              prepared.acquisition(),
              prepared.grid(),
              prepared.axes(),
              this::readSingle,
              prepared.notes());
      NiftiMrsWriter.write(kept, folder.add(SCAN));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Single precision is ample for drawing, and halves the file. */
  private void readSingle(int voxel, int frame, double[] real, double[] imaginary) {
    prepared.read(voxel, frame, real, imaginary);
    for (int n = 0; n < real.length; n++) {
      real[n] = (float) real[n];
      imaginary[n] = (float) imaginary[n];
    }
  }
}
