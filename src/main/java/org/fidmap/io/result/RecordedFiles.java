package org.fidmap.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fidmap.io.basis.BasisFiles;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;

/** How a result names the files that it was made from, and finds them again. */
final class RecordedFiles {

  private RecordedFiles() {}

  /** An absolute path as settings.json holds it. */
  static String text(Path file, Settings settings) {
    return settings.get(FitOptions.RECORD_PATHS) ? file.toString() : MaskedPaths.mask(file);
  }

  static String checksum(Option<?> option, Path file) {
    return Checksum.ofFiles(
        option.equals(BasisOptions.BASIS) ? BasisFiles.members(file) : ScanFiles.members(file));
  }

  /**
   * The file of an option: one with the recorded content, else the only one in its place, which the
   * user may have edited. Nobody edits a water reference, so a changed one is another scan's.
   */
  static Optional<Path> find(Option<?> option, String masked, String checksum, Path result) {
    List<Path> candidates = MaskedPaths.candidates(masked, result);
    for (Path file : candidates) {
      if (holds(option, file, checksum)) {
        return Optional.of(file);
      }
    }
    List<Path> inPlace =
        candidates.stream().filter(file -> MaskedPaths.mask(file).equals(masked)).toList();
    return !option.equals(PreparationOptions.WATER_REFERENCE) && inPlace.size() == 1
        ? Optional.of(inPlace.get(0))
        : Optional.empty();
  }

  private static boolean holds(Option<?> option, Path file, String checksum) {
    try {
      return checksum(option, file).equals(checksum);
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** The notes, with each file that the settings name called by its name alone. */
  static Notes withoutFolders(Notes notes, Settings settings) {
    Notes plain = notes;
    for (Option<?> option :
        settings.get(FitOptions.RECORD_PATHS) ? List.<Option<?>>of() : Options.RECORDED) {
      Optional<Path> file = RunRecord.namedFile(settings, option, Path.of(""));
      if (file.isPresent()) {
        String name = String.valueOf(file.get().getFileName());
        String typed = settings.text(option);
        UnaryOperator<String> shorten =
            sentence ->
                sentence
                    .replace(file.get().toString(), name)
                    .replace(typed, name)
                    .replace(Path.of(typed).toString(), name);
        plain =
            new Notes(
                plain.steps().stream().map(shorten).toList(),
                plain.warnings().stream().map(shorten).toList());
      }
    }
    return plain;
  }
}
