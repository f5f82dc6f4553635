package org.fidmap.io.format.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.fidmap.signal.InputException;

/**
 * The content of a file, for any thread to read at any place. A small file is copied to the heap. A
 * large one is mapped, holds no file handle, and is let go by the garbage collector.
 */
public final class FileBytes {
  public static final int LARGEST_ON_HEAP = 8 << 20;

  private static final int SEGMENT_BITS = 30;
  private static final int SEGMENT = 1 << SEGMENT_BITS;

  private final ByteBuffer[] segments;
  private final long size;
  private final Runnable requireUnchanged;

  private FileBytes(ByteBuffer[] segments, long size, Runnable requireUnchanged) {
    this.segments = segments;
    this.size = size;
    this.requireUnchanged = requireUnchanged;
  }

  public static FileBytes of(Path file) throws IOException {
    return of(file, LARGEST_ON_HEAP);
  }

  /** For a file that must share the heap with others of its scan. */
  public static FileBytes of(Path file, int largestOnHeap) throws IOException {
    BasicFileAttributes before = Files.readAttributes(file, BasicFileAttributes.class);
    if (before.size() <= largestOnHeap) {
      return of(Files.readAllBytes(file));
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return new FileBytes(map(channel), channel.size(), () -> requireUnchanged(file, before));
    }
  }

  public static FileBytes of(byte[] content) {
    return new FileBytes(new ByteBuffer[] {ByteBuffer.wrap(content)}, content.length, () -> {});
  }

  /** The content of a temporary file, which nobody else can change. */
  public static FileBytes of(FileChannel temporary) throws IOException {
    return new FileBytes(map(temporary), temporary.size(), () -> {});
  }

  public long size() {
    return size;
  }

  /** A copy of some bytes, of which the caller has checked the number. */
  public ByteBuffer read(long position, int length, ByteOrder order) {
    if (position < 0 || length > size - position) {
      throw new InputException("the file is cut short" + SizeLimits.REMEDY);
    }
    byte[] copy = new byte[length];
    gather(position, 0, length, 1, copy);
    return ByteBuffer.wrap(copy).order(order);
  }

  /** A copy of so many bytes, or of fewer where the file ends. */
  public byte[] upTo(long position, int length) {
    byte[] copy = new byte[(int) Math.min(length, size - position)];
    gather(position, 0, copy.length, 1, copy);
    return copy;
  }

  /** Copies {@code runs} runs of {@code length} bytes, which start {@code stride} apart. */
  public void gather(long position, long stride, int length, int runs, byte[] into) {
    try {
      for (int run = 0; run < runs; run++) {
        copy(position + run * stride, into, run * length, length);
      }
      requireUnchanged.run();
    } catch (InternalError pageIsGone) {
      // This is how the JVM reports a mapped file that has shrunk.
      requireUnchanged.run();
      throw pageIsGone;
    }
  }

  private void copy(long position, byte[] into, int offset, int length) {
    int within = (int) (position & (SEGMENT - 1));
    int here = Math.min(length, SEGMENT - within);
    segments[(int) (position >> SEGMENT_BITS)].get(within, into, offset, here);
    if (here < length) {
      copy(position + here, into, offset + here, length - here);
    }
  }

  private static ByteBuffer[] map(FileChannel channel) throws IOException {
    long size = channel.size();
    ByteBuffer[] segments = new ByteBuffer[(int) (size >> SEGMENT_BITS) + 1];
    for (int i = 0; i < segments.length; i++) {
      long from = (long) i << SEGMENT_BITS;
      segments[i] =
          channel.map(FileChannel.MapMode.READ_ONLY, from, Math.min(SEGMENT, size - from));
    }
    return segments;
  }

  private static void requireUnchanged(Path file, BasicFileAttributes before) {
    String message = file + ": the file was changed or removed while it was open; open it again";
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (now.size() != before.size()
          || !now.lastModifiedTime().equals(before.lastModifiedTime())
          || !Objects.equals(now.fileKey(), before.fileKey())) {
        throw new InputException(message);
      }
    } catch (IOException e) {
      throw new InputException(message, e);
    }
  }
}
