package org.fidmap.io.format.reader;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The reader of one file format. Its input errors give cause and remedy, but not the file. */
public interface FormatReader {
  /** Whether the file is meant to be of this format, even if it is damaged. */
  boolean recognises(FileHead file) throws IOException;

  /** Reads a recognised file. */
  StoredScan read(Path file) throws IOException;

  /** All files of a recognised file's scan, in the same order whichever of them is given. */
  default List<Path> members(Path file) throws IOException {
    return List.of(file);
  }
}
