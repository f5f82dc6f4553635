package org.fidmap.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** Runs numbered, independent tasks on several threads, the calling one among them. */
public record Parallel(int threads, Progress progress) {
  /** Neighbouring voxels lie together in a file, so a thread takes a run of them. */
  private static final int LONGEST_RUN = 128;

  /** Runs tasks 0 to {@code count - 1}. The first failure stops the rest and is thrown here. */
  public void forEach(String stage, int count, IntConsumer task) {
    forEachWithWorker(stage, count, () -> task);
  }

  /** The same, where each thread makes a worker of its own to hold scratch memory. */
  public void forEachWithWorker(String stage, int count, Supplier<IntConsumer> workers) {
    int run = Math.min(LONGEST_RUN, Math.max(1, Integer.highestOneBit(count / threads / 32)));
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int from = next.getAndAdd(run); from < count; from = next.getAndAdd(run)) {
              for (int i = from; i < Math.min(count, from + run) && failure.get() == null; i++) {
                worker.accept(i);
                progress.report(stage, done.incrementAndGet(), count);
              }
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread helper = new Thread(loop, "fidmap-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    loop.run();
    awaitAll(helpers, failure);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void awaitAll(List<Thread> helpers, AtomicReference<@Nullable Throwable> failure) {
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, new CancellationException("interrupted"));
    }
  }
}
