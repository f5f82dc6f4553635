package org.fidmap.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The hidden folder in which one run at a time builds a result. It lies beside the target, or in it
 * where files cannot be renamed from beside it, as with a mounted volume. A lock tells a living
 * run's workspace from what a killed run left.
 */
final class Workspace implements Closeable {
  static final String SUFFIX = ".fidmap-partial";

  /** Closing any channel to a file drops the process's lock on it, so threads check here first. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Swap swap;
  private final FileChannel lock;
  private final Thread atShutdown = new Thread(this::abandon, "fidmap-clean-up");
  private boolean closed;

  private Workspace(Path folder, Path target, FileChannel lock) {
    this.swap = new Swap(folder, target);
    this.lock = lock;
  }

  /** An empty workspace for a target, which is given by its real path. */
  static Workspace open(Path target) throws IOException {
    if (!recover(target)) {
      throw busy(target);
    }
    Files.createDirectories(target.getParent() == null ? target : target.getParent());
    Workspace workspace;
    try {
      workspace = take(create(target), target);
    } catch (FileAlreadyExistsException e) {
      throw busy(target);
    }
    if (workspace == null) {
      throw busy(target);
    }
    return workspace;
  }

  /** Makes the target whole after a kill, and removes what was left. False if a run is writing. */
  static boolean recover(Path target) throws IOException {
    for (Path folder : List.of(beside(target), target.resolve(SUFFIX))) {
      if (FileTrees.isFolder(folder)) {
        Workspace left = take(folder, target);
        if (left == null) {
          return false;
        }
        left.close();
      }
    }
    return true;
  }

  static InputException busy(Path target) {
    return new BusyFolderException(target);
  }

  /** Makes the folder for the new result's files. */
  NewFiles begin() throws IOException {
    Runtime.getRuntime().addShutdownHook(atShutdown);
    return new NewFiles(Files.createDirectory(swap.staged()));
  }

  /** Puts the new result in place. */
  synchronized void commit() throws IOException {
    if (closed) {
      throw new CancellationException("Java is shutting down");
    }
    swap.decide();
    close();
  }

  /** Leaves a whole result in the target, the earlier one unless the new one was committed. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      try (lock) {
        swap.settle();
      }
      FileTrees.delete(swap.workspace());
    } finally {
      HELD.remove(swap.workspace());
      removeHook();
    }
  }

  /** Ctrl-C or a scheduler's SIGTERM gives time to clean up. */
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

  private static Path create(Path target) throws IOException {
    if (!FileTrees.exists(target)) {
      return Files.createDirectory(beside(target));
    }
    Path inside = Files.createDirectory(target.resolve(SUFFIX));
    try {
      return Files.move(inside, beside(target), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (FileTrees.exists(beside(target))) {
        Files.deleteIfExists(inside);
        throw busy(target);
      }
      return inside;
    }
  }

  private static @Nullable Workspace take(Path folder, Path target) throws IOException {
    if (!HELD.add(folder)) {
      return null;
    }
    boolean taken = false;
    try {
      FileChannel channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      taken = tryLock(channel);
      if (!taken) {
        channel.close();
      }
      return taken ? new Workspace(folder, target, channel) : null;
    } finally {
      if (!taken) {
        HELD.remove(folder);
      }
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      // Some cluster file systems have no locks, which must not stop every run.
      return true;
    }
  }

  private static Path beside(Path target) {
    return target.resolveSibling("." + target.getFileName() + SUFFIX);
  }
}
