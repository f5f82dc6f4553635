package org.fidmap.io.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fidmap.signal.InputException;

/** Which folders may take a result. */
final class Target {
  /** A folder that holds only these looks empty to its owner. */
  private static final Set<String> UNSEEN =
      Set.of(".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", Workspace.SUFFIX);

  private Target() {}

  /** The one path of a folder that may not exist yet, however it was spelled or linked to. */
  static Path realPath(Path folder) throws IOException {
    Path absolute = folder.toAbsolutePath();
    Path existing = nearestExisting(absolute);
    Path real = existing.toRealPath();
    return existing.equals(absolute)
        ? real
        : real.resolve(absolute.subpath(existing.getNameCount(), absolute.getNameCount()))
            .normalize();
  }

  static void check(Path folder, boolean overwrite) throws IOException {
    Path target = realPath(folder);
    Path existing = nearestExisting(target);
    if (!Files.isDirectory(existing)) {
      throw new InputException(existing + " is a file; give a folder for the result");
    }
    if (!Files.isWritable(existing)) {
      throw new InputException(existing + " is read-only; choose another folder for the result");
    }
    if (!existing.equals(target)) {
      return;
    }
    Manifest manifest = Manifest.of(target);
    if (!overwrite && !manifest.isEmpty()) {
      throw new InputException(
          folder
              + " holds an earlier result; replace it with --overwrite, or choose another folder");
    }
    for (Path entry : FileTrees.children(target)) {
      String name = entry.getFileName().toString();
      if (alwaysWritten().contains(name) && !manifest.ownsAll(entry, name)) {
        throw Swap.inTheWay(folder.resolve(name));
      }
      if (!overwrite && !UNSEEN.contains(name)) {
        throw new InputException(
            folder
                + " holds other files; choose a new or empty folder,"
                + " or write beside them with --overwrite");
      }
    }
  }

  private static List<String> alwaysWritten() {
    List<String> names =
        new ArrayList<>(
            List.of(SettingsFile.NAME, LinesTable.NAME, Manifest.NAME, ResultWriter.REPORT));
    for (Table table : Table.values()) {
      names.add(table.fileName());
    }
    return names;
  }

  private static Path nearestExisting(Path absolute) {
    Path path = absolute;
    for (Path parent = path.getParent(); parent != null; parent = path.getParent()) {
      if (FileTrees.exists(path)) {
        break;
      }
      path = parent;
    }
    return path;
  }
}
