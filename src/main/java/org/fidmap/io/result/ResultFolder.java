package org.fidmap.io.result;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.Settings;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/** The folder that a fit writes. It appears whole or not at all, and spares the user's files. */
public final class ResultFolder {
  private ResultFolder() {}

  /**
   * Checks before a fit that its result can go here, and mends what a killed run left.
   *
   * @throws InputException if it cannot, or if the folder holds files and {@code overwrite} is off
   */
  public static void checkTarget(Path folder, boolean overwrite) {
    try {
      Path target = Target.realPath(folder);
      if (!Workspace.recover(target)) {
        throw Workspace.busy(folder);
      }
      Target.check(folder, overwrite);
    } catch (IOException e) {
      throw new InputException(
          folder + " cannot be used: " + FileFaults.describe(e) + "; choose another folder", e);
    }
  }

  /** Refuses a fit that reads a file which its own result would replace. */
  public static void checkSpares(Path folder, Path file) {
    try {
      if (!isResult(folder) || !Files.exists(file)) {
        return;
      }
      Path result = folder.toRealPath();
      Path real = file.toRealPath();
      String name =
          real.startsWith(result)
              ? result.relativize(real).toString().replace(File.separatorChar, '/')
              : "";
      if (Manifest.of(result).ownsAll(real, name)) {
        throw new InputException(
            file
                + " belongs to the result that this fit would replace; move it out of "
                + folder
                + ", or choose another folder");
      }
    } catch (IOException e) {
      throw FileFaults.unreadable(file, e);
    }
  }

  /**
   * Writes a result. If that fails or is cancelled, the folder stays as it was.
   *
   * @param prepared the scan as it was fitted
   * @return the fit, with any warning that writing added
   * @throws UncheckedIOException with a message for the user, if the disk fails or is full
   */
  public static ScanFit write(
      Path folder,
      boolean overwrite,
      ScanFit fit,
      Scan prepared,
      Origin origin,
      Parallel parallel) {
    checkTarget(folder, overwrite);
    try (Workspace workspace = Workspace.open(Target.realPath(folder))) {
      ScanFit written =
          new ResultWriter(fit, prepared, origin, workspace.begin(), parallel).write();
      Target.check(folder, overwrite);
      workspace.commit();
      return written;
    } catch (IOException e) {
      throw notWritten(folder, e);
    } catch (UncheckedIOException e) {
      throw notWritten(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Reads a result back, given its folder or a file in it.
   *
   * @throws InputException if it is no result, or a damaged one
   */
  public static StoredResult read(Path path) {
    return read(path, true);
  }

  private static StoredResult read(Path path, boolean withDecisions) {
    Path folder = Files.isRegularFile(path) ? path.toAbsolutePath().resolveSibling("") : path;
    if (!Files.isRegularFile(folder.resolve(SettingsFile.NAME))) {
      recoverForReading(folder);
    }
    RunRecord run = SettingsFile.readRecord(folder, withDecisions);
    Path scan = folder.resolve(ResultWriter.SCAN);
    return new StoredResult(
        ResultReader.read(folder, run, withDecisions),
        run.origin(),
        Files.isRegularFile(scan) ? Optional.of(scan) : Optional.empty());
  }

  /**
   * The fit alone and without its lines' decisions, which take most of the time and memory. Its
   * files are not looked for.
   */
  public static ScanFit readValues(Path folder) {
    return read(folder, false).fit();
  }

  /** The tables of a result, which nothing else may be written over. */
  public static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    for (Table table : Table.values()) {
      files.add(folder.resolve(table.fileName()));
    }
    files.add(folder.resolve(LinesTable.NAME));
    files.add(folder.resolve(ResultWriter.PRIOR));
    return files;
  }

  /** Whether FIDMap wrote a result in this folder. */
  public static boolean isResult(Path folder) {
    return Files.isRegularFile(folder.resolve(Manifest.NAME));
  }

  /**
   * Whether the folder holds a whole result of this version of the program, from the same input,
   * options and files that options name. Files are compared by content, so they may have moved.
   */
  public static boolean isUpToDate(Path folder, Origin origin, Settings settings) {
    try {
      return Workspace.recover(Target.realPath(folder))
          && Manifest.of(folder).isComplete(folder)
          && SettingsFile.readRecord(folder, false).matches(origin, settings);
    } catch (IOException | InputException e) {
      return false;
    }
  }

  private static void recoverForReading(Path folder) {
    try {
      Workspace.recover(Target.realPath(folder));
    } catch (IOException e) {
      throw FileFaults.unreadable(folder, e);
    }
    if (!Files.isRegularFile(folder.resolve(SettingsFile.NAME))) {
      throw new InputException(folder + " has no settings.json; choose a folder that a fit wrote");
    }
  }

  private static UncheckedIOException notWritten(Path folder, IOException cause) {
    return new UncheckedIOException(
        folder
            + " could not be written: "
            + FileFaults.describe(cause)
            + ". Nothing in it was lost; free some space, close its files or choose another folder",
        cause);
  }
}
