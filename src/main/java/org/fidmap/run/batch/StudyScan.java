package org.fidmap.run.batch;

import java.nio.file.Path;
import java.util.Optional;

/**
 * One scan of a study. The input and the water reference are relative to the study's folder, and
 * the result to the batch's.
 */
record StudyScan(Path input, Optional<Path> water, Path result) {
  String name() {
    return slashed(input);
  }

  /** A relative path as text that is the same on every system. */
  static String slashed(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
