package org.fidmap.mapping;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;

/**
 * The results of a large scan, written to a temporary file as they come. Threads may read and set
 * different cells at once.
 */
public final class VoxelStore extends AbstractList<VoxelFit> implements RandomAccess {
  /** About what a voxel with ten lines takes on the heap. */
  private static final long BYTES_A_VOXEL = 4096;

  private static final VoxelFit UNFITTED = VoxelFit.without(Status.MASKED, "");
  private static final Cleaner CLEANER = Cleaner.create();

  /** Not a channel, which an interrupted reader would close for all. */
  private final RandomAccessFile file;

  private final long[] offsets;
  private final int[] lengths;
  private long end;

  public VoxelStore(int cells) {
    offsets = new long[cells];
    lengths = new int[cells];
    try {
      Path path = Files.createTempFile("fidmap-", ".voxels");
      RandomAccessFile opened = new RandomAccessFile(path.toFile(), "rw");
      // Where an open file can be deleted, not even a kill leaves it behind.
      if (!path.toFile().delete()) {
        path.toFile().deleteOnExit();
      }
      CLEANER.register(this, () -> discard(opened, path));
      file = opened;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A list for the results of this many cells: on the heap if that is small beside it. */
  public static List<VoxelFit> of(int cells) {
    return cells * BYTES_A_VOXEL < Runtime.getRuntime().maxMemory() / 3
        ? new ArrayList<>(Collections.nCopies(cells, UNFITTED))
        : new VoxelStore(cells);
  }

  @Override
  public int size() {
    return offsets.length;
  }

  @Override
  public VoxelFit get(int cell) {
    byte[] bytes = read(cell);
    return bytes.length == 0 ? UNFITTED : VoxelCodec.decode(bytes);
  }

  /** Returns the new result, since reading the old one back would serve nobody. */
  @Override
  public VoxelFit set(int cell, VoxelFit fit) {
    write(cell, VoxelCodec.encode(fit));
    return fit;
  }

  private synchronized byte[] read(int cell) {
    byte[] bytes = new byte[lengths[cell]];
    try {
      file.seek(offsets[cell]);
      file.readFully(bytes);
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes;
  }

  private synchronized void write(int cell, byte[] bytes) {
    try {
      file.seek(end);
      file.write(bytes);
    } catch (IOException e) {
      throw failure(e);
    }
    offsets[cell] = end;
    lengths[cell] = bytes.length;
    end += bytes.length;
  }

  private static void discard(RandomAccessFile opened, Path path) {
    try {
      opened.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      path.toFile().deleteOnExit();
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot keep the results in the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + cause.getMessage(),
        cause);
  }
}
