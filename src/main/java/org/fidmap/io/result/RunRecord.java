package org.fidmap.io.result;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;

/**
 * All that settings.json says of a run.
 *
 * @param version the program's
 * @param fileChecksums of the files that options name, by the option's key
 */
record RunRecord(
    String version,
    Origin origin,
    Settings settings,
    Map<String, String> fileChecksums,
    Acquisition acquisition,
    Grid grid,
    int frames,
    Notes notes) {

  /** The record of a run that has just ended. Its paths hold in any working folder. */
  static RunRecord of(ScanFit fit, Origin origin) {
    Settings settings = fit.settings();
    for (Option<?> option : Options.RECORDED) {
      Optional<Path> file = namedFile(settings, option, Path.of(""));
      if (file.isPresent()) {
        settings = settings.with(option, RecordedFiles.text(file.get(), settings));
      }
    }
    boolean known = origin.hasFile() && !MaskedPaths.isMasked(origin.path());
    String path =
        known
            ? RecordedFiles.text(Path.of(origin.path()).toAbsolutePath(), settings)
            : origin.path();
    return new RunRecord(
        programVersion(),
        new Origin(origin.name(), path, origin.checksum()),
        settings,
        fileChecksums(fit.settings()),
        fit.acquisition(),
        fit.grid(),
        fit.frames(),
        fit.notes());
  }

  /** The file that an option names. It may name none, or a table that comes with the program. */
  static Optional<Path> namedFile(Settings settings, Option<?> option, Path base) {
    String text = settings.text(option);
    if (!option.namesFile(text)) {
      return Optional.empty();
    }
    try {
      Path file = base.resolve(text).toAbsolutePath().normalize();
      return Files.exists(file) ? Optional.of(file) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Whether a run with this input and these settings would repeat the recorded one. */
  boolean matches(Origin input, Settings others) {
    Map<String, String> checksums = fileChecksums(others);
    for (Option<?> option : Options.RECORDED) {
      if (!checksums.containsKey(option.key())
          && !settings.find(option).equals(others.find(option))) {
        return false;
      }
    }
    return version.equals(programVersion())
        && origin.checksum().equals(input.checksum())
        && checksums.equals(fileChecksums);
  }

  static Map<String, String> fileChecksums(Settings settings) {
    Map<String, String> checksums = new TreeMap<>();
    for (Option<?> option : Options.RECORDED) {
      Optional<Path> file = namedFile(settings, option, Path.of(""));
      if (file.isPresent()) {
        checksums.put(option.key(), RecordedFiles.checksum(option, file.get()));
      }
    }
    return checksums;
  }

  private static String programVersion() {
    String version = RunRecord.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
