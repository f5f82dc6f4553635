package org.fidmap.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.fidmap.scan.Scan;

/**
 * Where a fitted scan came from.
 *
 * @param name the file's name or the image's title
 * @param path the file's absolute path; empty for a scan that has no file
 * @param checksum of the scan's files, or of its samples where it has none
 */
public record Origin(String name, String path, String checksum) {
  /** A scan that was opened from {@code input} and consists of the files {@code members}. */
  public static Origin ofFiles(Path input, List<Path> members) {
    Path absolute = input.toAbsolutePath().normalize();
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
