package org.fidmap.fiji;

import ij.IJ;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.fidmap.fiji.host.Messages;
import org.fidmap.fiji.host.TextWindows;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.scan.Notes;

/** What was done and what may be wrong, in ImageJ's Log. */
final class FitLog {
  /** The Log does not wrap, and opens half as wide as the screen. */
  private static final int LINE_LENGTH = 72;

  private FitLog() {}

  static void summary(String name, ScanFit fit) {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    for (VoxelFit voxel : fit.voxels()) {
      counts.merge(voxel.status(), 1, Integer::sum);
    }
    StringJoiner voxels = new StringJoiner(", ");
    counts.forEach((status, count) -> voxels.add(count + " " + status.label().replace('_', ' ')));
    line("FIDMap: " + name + ": " + fit.lines().size() + " lines; voxels: " + voxels);
    fit.notes().steps().forEach(FitLog::detail);
    fit.notes().warnings().forEach(warning -> detail("Warning: " + warning));
  }

  /** The warnings for a script or a window, with the command line's flags spelt as macro keys. */
  static List<String> warnings(Notes notes) {
    return notes.warnings().stream().map(Messages::withMacroKeys).toList();
  }

  static void warn(String name, List<String> warnings) {
    if (!warnings.isEmpty()) {
      line("FIDMap: " + name);
      warnings.forEach(warning -> detail("Warning: " + warning));
    }
  }

  static void line(String text) {
    TextWindows.write(TextWindows.LOG, () -> IJ.log(text));
  }

  static void saved(Path folder) {
    detail("Saved in " + folder.toAbsolutePath());
  }

  /** The indent also keeps a user's text from being read as a command to the Log. */
  static void detail(String sentence) {
    line(
        "  "
            + Messages.wrapped(Messages.withMacroKeys(sentence), LINE_LENGTH)
                .replace("\n", "\n      "));
  }
}
