package org.fidmap.io.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.signal.InputException;

/**
 * Puts a finished result in the place of an earlier one by renaming alone. The target folder and
 * the user's files in it never move, and old and new files are never in it together.
 *
 * <p>The workspace's folders are the journal. Our old files go to {@code old}; then one rename
 * turns {@code new} into {@code incoming}, which decides for the new result. So after a kill at any
 * point, {@link #settle} knows which result to make whole.
 */
record Swap(Path workspace, Path target) {
  /** Where the new result is written. */
  Path staged() {
    return workspace.resolve("new");
  }

  /** Decides for the new result. A {@link #settle} must follow, whether this fails or not. */
  void decide() throws IOException {
    if (FileTrees.exists(target)) {
      Manifest manifest = Manifest.of(target);
      List<Path> ours = new ArrayList<>();
      collect(manifest, target, "", ours);
      checkRoom(staged(), target, ours);
      // Without settings.json the folder is no result, so that file leaves first.
      if (ours.remove(target.resolve(SettingsFile.NAME))) {
        ours.add(0, target.resolve(SettingsFile.NAME));
      }
      for (Path entry : ours) {
        Path aside = old().resolve(target.relativize(entry));
        Files.createDirectories(aside.getParent());
        Files.move(entry, aside);
      }
    }
    Files.move(staged(), incoming());
  }

  /** Finishes a swap that was decided and undoes one that was not. */
  void settle() throws IOException {
    if (FileTrees.exists(incoming())) {
      // The old files go last, and only "incoming" says that they are not wanted back.
      moveIn(incoming());
      FileTrees.delete(old());
      FileTrees.delete(incoming());
    } else if (FileTrees.exists(old())) {
      moveIn(old());
      FileTrees.delete(old());
    }
    if (FileTrees.exists(staged())) {
      // At shutdown other threads may still be adding files, which the rename puts an end to.
      FileTrees.delete(Files.move(staged(), workspace.resolve("abandoned")));
    }
  }

  static InputException inTheWay(Path file) {
    return new InputException(
        file
            + " is not part of a FIDMap result, and the new result needs its name;"
            + " move it away or choose another folder");
  }

  private void moveIn(Path source) throws IOException {
    if (!FileTrees.exists(target) && !(source.equals(incoming()) && FileTrees.exists(old()))) {
      Files.move(source, target);
      return;
    }
    Files.createDirectories(target);
    List<Path> entries = FileTrees.children(source);
    if (entries.remove(source.resolve(SettingsFile.NAME))) {
      entries.add(source.resolve(SettingsFile.NAME));
    }
    for (Path entry : entries) {
      FileTrees.merge(entry, target.resolve(entry.getFileName()));
    }
  }

  /** Finds the fewest entries that hold all of our files and nothing else. */
  private static void collect(Manifest manifest, Path folder, String prefix, List<Path> ours)
      throws IOException {
    for (Path entry : FileTrees.children(folder)) {
      String name = prefix + entry.getFileName();
      if (manifest.ownsAll(entry, name)) {
        ours.add(entry);
      } else if (manifest.hasFolder(name) && FileTrees.isFolder(entry)) {
        collect(manifest, entry, name + "/", ours);
      }
    }
  }

  private static void checkRoom(Path from, Path to, List<Path> leaving) throws IOException {
    for (Path entry : FileTrees.children(from)) {
      Path place = to.resolve(entry.getFileName());
      if (FileTrees.exists(place) && !leaving.contains(place)) {
        if (!FileTrees.isFolder(entry) || !FileTrees.isFolder(place)) {
          throw inTheWay(place);
        }
        checkRoom(entry, place, leaving);
      }
    }
  }

  private Path old() {
    return workspace.resolve("old");
  }

  private Path incoming() {
    return workspace.resolve("incoming");
  }
}
