package org.fidmap.fiji.widget;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;

/**
 * Keeps work off the event thread where only the newest request matters, as when an arrow key is
 * held down. An older request is stopped at its next progress report, and its answer is dropped.
 */
public final class Background {
  private final AtomicLong newest = new AtomicLong();

  /** Its one thread ends when idle, so a window need not shut it down. */
  private final Executor worker =
      new ThreadPoolExecutor(
          0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Background::daemon);

  /** Does the work, then gives its result or the words for its failure to the event thread. */
  public <T> void run(Function<Progress, T> work, Consumer<T> done, Consumer<String> failed) {
    long request = newest.incrementAndGet();
    Progress untilReplaced =
        (stage, steps, total) -> {
          if (request != newest.get()) {
            throw new CancellationException();
          }
        };
    worker.execute(
        () -> {
          try {
            untilReplaced.report("", 0, 1);
            T result = work.apply(untilReplaced);
            deliver(request, () -> done.accept(result));
          } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            String words = e instanceof InputException ? String.valueOf(e.getMessage()) : "" + e;
            deliver(request, () -> failed.accept(words));
          }
        });
  }

  /** Drops whatever is under way. */
  public void cancel() {
    newest.incrementAndGet();
  }

  private void deliver(long request, Runnable answer) {
    SwingUtilities.invokeLater(
        () -> {
          if (request == newest.get()) {
            answer.run();
          }
        });
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "fidmap-viewer");
    thread.setDaemon(true);
    return thread;
  }
}
