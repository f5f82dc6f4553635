package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.TreeSet;

/** The files of a result that is being written. Any thread may add one. */
final class NewFiles {
  private final Path root;
  private final Set<String> names = new TreeSet<>();

  NewFiles(Path root) {
    this.root = root;
  }

  /** Where to write the file that has this path in the result, with / between folders. */
  synchronized Path add(String name) throws IOException {
    names.add(name);
    // One level at a time, so that a workspace that was removed at shutdown does not come back.
    for (int end = name.indexOf('/'); end > 0; end = name.indexOf('/', end + 1)) {
      Path folder = root.resolve(name.substring(0, end));
      if (!Files.isDirectory(folder)) {
        Files.createDirectory(folder);
      }
    }
    return root.resolve(name);
  }

  OutputStream create(String name) throws IOException {
    return Files.newOutputStream(add(name), StandardOpenOption.CREATE_NEW);
  }

  void write(String name, byte[] content) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(content);
    }
  }

  /** The paths so far, sorted. */
  synchronized Set<String> names() {
    return new TreeSet<>(names);
  }
}
