package org.fidmap.signal;

/** Hears how far long work has come. It may be called from any thread, and should be quick. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /**
   * Reports {@code done} of {@code total} steps of a stage.
   *
   * @throws java.util.concurrent.CancellationException to stop the work
   */
  void report(String stage, long done, long total);
}
