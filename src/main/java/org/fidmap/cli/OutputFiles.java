package org.fidmap.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/** Single files that a command writes. None replaces an input, or another file unasked. */
final class OutputFiles {
  static final Option<Boolean> OVERWRITE =
      Option.flag("overwrite", "Overwrite", "Replace a file that exists.");

  private OutputFiles() {}

  static void checkNifti(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".nii") && !name.endsWith(".nii.gz")) {
      throw new InputException(file + " would be NIfTI-MRS; end its name with .nii or .nii.gz");
    }
  }

  /** Refuses a file that cannot be written or is one of those {@code inUse}. */
  static void check(Path file, List<Path> inUse, Settings settings) {
    for (Path other : inUse) {
      if (same(file, other)) {
        throw new InputException(file + " is given twice and would be lost; choose another name");
      }
    }
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder; give the name of a file");
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !settings.get(OVERWRITE)) {
      throw new InputException(
          file + " exists; replace it with --overwrite, or choose another name");
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new InputException(file + " has no folder to go in; make " + folder + " first");
    }
    if (!Files.isWritable(folder)) {
      throw new InputException(folder + " is read-only; choose another folder");
    }
  }

  static void writeScan(Scan scan, Path file, Console console) {
    long total = (long) scan.grid().voxels() * scan.frames();
    FidLoader watched =
        (voxel, frame, real, imaginary) -> {
          console.report("Writing", (long) frame * scan.grid().voxels() + voxel, total);
          scan.read(voxel, frame, real, imaginary);
        };
    try {
      NiftiMrsWriter.write(
          new Scan(scan.acquisition(), scan.grid(), scan.axes(), watched, scan.notes()), file);
    } catch (IOException e) {
      throw notWritten(file, e);
    }
    console.say(
        "Wrote " + file + ": " + Describe.scan(scan.acquisition(), scan.grid(), scan.frames()));
    console.say(scan.notes());
  }

  static UncheckedIOException notWritten(Path file, IOException cause) {
    return new UncheckedIOException(
        file
            + " could not be written: "
            + FileFaults.describe(cause)
            + "; free some space or choose another folder",
        cause);
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notThereYet) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
