package org.fidmap.io.result;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The list of the files that FIDMap wrote in a folder. Only these are ever replaced or deleted. */
final class Manifest {
  static final String NAME = "fidmap-files.txt";

  private static final String HEADING =
      "# FIDMap wrote these files. Overwriting this result replaces them and leaves all others.";

  /** The files, and the folders that hold them. */
  private final Set<String> files = new HashSet<>();

  private final Set<String> folders = new HashSet<>();

  private Manifest(List<String> names) {
    for (String name : names) {
      files.add(name);
      for (int end = name.indexOf('/'); end > 0; end = name.indexOf('/', end + 1)) {
        folders.add(name.substring(0, end));
      }
    }
  }

  /** The list in a folder; an empty one where the folder holds no result. */
  static Manifest of(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    List<String> lines =
        Files.isRegularFile(file)
            ? Files.readAllLines(file, StandardCharsets.ISO_8859_1)
            : List.of();
    boolean ours = !lines.isEmpty() && lines.get(0).contains("# FIDMap wrote");
    return new Manifest(ours ? lines.subList(1, lines.size()) : List.of());
  }

  /** Lists all files so far, and itself. */
  static void write(NewFiles result) throws IOException {
    Path file = result.add(NAME);
    Files.writeString(file, HEADING + "\n" + String.join("\n", result.names()) + "\n");
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** Whether every listed file is there. */
  boolean isComplete(Path folder) {
    for (String name : files) {
      if (!Files.exists(folder.resolve(name))) {
        return false;
      }
    }
    return !isEmpty();
  }

  /** Whether FIDMap wrote this entry, which has this path in the result, and all within it. */
  boolean ownsAll(Path entry, String name) throws IOException {
    if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      return files.contains(name);
    }
    if (!hasFolder(name)) {
      return false;
    }
    for (Path child : FileTrees.children(entry)) {
      if (!ownsAll(child, name + "/" + child.getFileName())) {
        return false;
      }
    }
    return true;
  }

  boolean hasFolder(String name) {
    return folders.contains(name);
  }
}
