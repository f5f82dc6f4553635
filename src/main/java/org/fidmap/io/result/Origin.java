package org.fidmap.io.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/**
 * Where a fitted scan came from.
 *
 * @param name the file's name or the image's title
 * @param path the file's absolute path; masked if it is from a result and was not found; empty for
 *     a scan that has no file
 * @param checksum of the scan's files, or of its samples where it has none
 */
public record Origin(String name, String path, String checksum) {
  /**
   * A scan that was opened from {@code input} and consists of the files {@code members}. A folder
   * may be named after the patient, so its first file stands for it.
   */
  public static Origin ofFiles(Path input, List<Path> members) {
    Path absolute =
        (Files.isDirectory(input) ? members.get(0) : input).toAbsolutePath().normalize();
    return new Origin(
        String.valueOf(absolute.getFileName()), absolute.toString(), Checksum.ofFiles(members));
  }

  /** Starts {@link #ofFiles} on a thread of its own. The supplier waits for it. */
  public static Supplier<Origin> inBackground(Path input, List<Path> members) {
    FutureTask<Origin> task = new FutureTask<>(() -> ofFiles(input, members));
    Thread thread = new Thread(task, "fidmap-checksum");
    thread.setDaemon(true);
    thread.start();
    return () -> await(task);
  }

  /** A scan that has no file, such as an image or a simulation. */
  public static Origin ofSamples(String title, Scan scan) {
    return new Origin(title, "", Checksum.ofSamples(scan));
  }

  public boolean hasFile() {
    return !path.isEmpty();
  }

  /** This origin with its masked path resolved, if the scan is found from this result folder. */
  Origin foundFrom(Path result) {
    List<Path> candidates = MaskedPaths.candidates(path, result);
    for (Path file : candidates) {
      // Whoever opens the scan checks it, so a lone candidate need not be read here.
      if (candidates.size() == 1 || isIn(file)) {
        return new Origin(name, file.toString(), checksum);
      }
    }
    return this;
  }

  private boolean isIn(Path file) {
    try {
      return Checksum.ofFiles(ScanFiles.members(file)).equals(checksum);
    } catch (InputException unreadable) {
      return false;
    }
  }

  private static Origin await(FutureTask<Origin> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
