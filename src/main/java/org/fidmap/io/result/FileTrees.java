package org.fidmap.io.result;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Work on whole folders. Links are never followed. */
final class FileTrees {
  private FileTrees() {}

  static boolean exists(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  static boolean isFolder(Path path) {
    return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** A folder's entries, sorted. */
  static List<Path> children(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        children.add(entry);
      }
    }
    children.sort(null);
    return children;
  }

  static void delete(Path path) throws IOException {
    if (isFolder(path)) {
      for (Path child : children(path)) {
        delete(child);
      }
    }
    Files.deleteIfExists(path);
  }

  /** Moves an entry, merging a folder with one that is there. It replaces no file. */
  static void merge(Path from, Path to) throws IOException {
    if (!isFolder(from) || !isFolder(to)) {
      Files.move(from, to);
      return;
    }
    for (Path child : children(from)) {
      merge(child, to.resolve(child.getFileName()));
    }
    Files.delete(from);
  }
}
