package org.fidmap.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.scijava.plugin.SciJavaPlugin;

/**
 * A file format from another jar. Mark a public class {@code @Plugin(type = ScanFormat.class, name
 * = "My format")}. It is made once, without a SciJava context, and any thread may call it.
 */
public interface ScanFormat extends SciJavaPlugin {
  /**
   * Whether the file is meant to be of this format, even if it is damaged. This is asked of every
   * file in a study that FIDMap's own readers do not take, so it should be quick.
   *
   * @param head the file's first 8192 bytes, or all of a shorter one
   */
  boolean recognises(Path file, byte[] head) throws IOException;

  /**
   * Reads a recognised file.
   *
   * @throws IOException with the cause and the remedy; FIDMap adds the file's name
   */
  ScanData read(Path file) throws IOException;

  /**
   * All files of a recognised file's scan: the same list for each of them, with the samples first.
   */
  default List<Path> members(Path file) throws IOException {
    return List.of(file);
  }
}
