package org.fidmap.io.nifti;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Hidden files that are deleted at the end, also if that is Ctrl-C or a scheduler's SIGTERM. Open
 * them without CREATE, so that a thread which is still running cannot bring them back.
 */
final class PartialFiles implements Closeable {
  private final List<Path> files = new ArrayList<>();
  private final Thread atShutdown = new Thread(this::abandon, "fidmap-clean-up");
  private boolean closed;

  PartialFiles() {
    try {
      Runtime.getRuntime().addShutdownHook(atShutdown);
    } catch (IllegalStateException shuttingDown) {
      closed = true;
    }
  }

  /** A new, empty file in the folder of this one. */
  synchronized Path beside(Path file) throws IOException {
    if (closed) {
      throw new CancellationException("Java is shutting down");
    }
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    files.add(Files.createFile(file.resolveSibling(".fidmap-" + tag + ".part")));
    return files.get(files.size() - 1);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
    removeHook();
  }

  private void abandon() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean removeHook() {
    try {
      return Runtime.getRuntime().removeShutdownHook(atShutdown);
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
  }
}
