package org.fidmap.io.format.storage;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Collects unpacked or parsed samples: on the heap while they are few, then in a temporary file.
 * The system deletes that file once nothing maps it, even if the process is killed.
 */
public final class SampleSpool implements Closeable {
  private static final int CHUNK = 1 << 18;

  private static final AtomicBoolean DISK_WAS_USED = new AtomicBoolean();

  private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
  private ByteArrayOutputStream heap = new ByteArrayOutputStream();
  private @Nullable FileChannel disk;

  /** Adds a big-endian float64. */
  public void add(double value) throws IOException {
    if (!chunk.putDouble(value).hasRemaining()) {
      flush();
    }
  }

  /** Adds exactly this many bytes of a stream. */
  public void add(InputStream in, long length) throws IOException {
    if (length > FileBytes.LARGEST_ON_HEAP) {
      moveToDisk();
      if (length > folder().toFile().getUsableSpace()) {
        throw noRoom(length / 1_000_000 + " MB are needed");
      }
    }
    for (long left = length; left > 0; left -= CHUNK) {
      flush();
      int wanted = (int) Math.min(left, CHUNK);
      if (in.readNBytes(chunk.array(), 0, wanted) < wanted) {
        throw new EOFException();
      }
      chunk.position(wanted);
    }
  }

  /** All that was added. It stays readable after {@link #close}. */
  public FileBytes finish() throws IOException {
    flush();
    return disk == null ? FileBytes.of(heap.toByteArray()) : FileBytes.of(disk);
  }

  @Override
  public void close() throws IOException {
    if (disk != null) {
      disk.close();
    }
  }

  private void flush() {
    if (heap.size() + chunk.position() > FileBytes.LARGEST_ON_HEAP) {
      moveToDisk();
    }
    if (disk == null) {
      heap.write(chunk.array(), 0, chunk.position());
    } else {
      write(disk, chunk.flip());
    }
    chunk.clear();
  }

  private void moveToDisk() {
    if (disk != null) {
      return;
    }
    // A mapping takes no heap, so nothing else would hurry to free the files of earlier scans.
    if (DISK_WAS_USED.getAndSet(true)) {
      System.gc();
    }
    try {
      disk =
          FileChannel.open(
              Files.createTempFile(folder(), "fidmap-", ".samples"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom("no file can be made there");
    }
    write(disk, ByteBuffer.wrap(heap.toByteArray()));
    heap = new ByteArrayOutputStream();
  }

  private static void write(FileChannel channel, ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw noRoom(String.valueOf(e.getMessage()));
    }
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static InputException noRoom(String cause) {
    return new InputException(
        "there is no room to unpack it in "
            + folder()
            + " ("
            + cause
            + "); free some space, or set java.io.tmpdir to another folder");
  }
}
