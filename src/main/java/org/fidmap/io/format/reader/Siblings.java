package org.fidmap.io.format.reader;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.signal.InputException;

/** Finds the files that lie beside a file. */
public final class Siblings {
  private Siblings() {}

  /** The readable, visible files directly in a folder, sorted by name. */
  public static List<Path> in(Path folder) throws IOException {
    return in(folder, any -> true);
  }

  private static List<Path> in(Path folder, DirectoryStream.Filter<Path> filter)
      throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, filter)) {
      for (Path entry : entries) {
        if (Files.isRegularFile(entry) && Files.isReadable(entry) && !name(entry).startsWith(".")) {
          files.add(entry);
        }
      }
    }
    files.sort(Comparator.naturalOrder());
    return files;
  }

  /** The files of the same folder, this one among them. */
  public static List<Path> of(Path file) throws IOException {
    return in(folderOf(file));
  }

  /** The sibling of this name in any case, spelled as its folder lists it. */
  public static Optional<Path> named(Path file, String name) throws IOException {
    List<Path> found = in(folderOf(file), other -> name(other).equalsIgnoreCase(name));
    Path exact = file.resolveSibling(name);
    return found.contains(exact) ? Optional.of(exact) : found.stream().findFirst();
  }

  private static Path folderOf(Path file) {
    Path folder = file.getParent();
    return folder == null ? Path.of("") : folder;
  }

  /** The other file of a pair. */
  public static Path companion(Path file, String name) throws IOException {
    return named(file, name)
        .orElseThrow(
            () ->
                new InputException(
                    "its companion " + name + " is missing; put both files in one folder"));
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
