package org.fidmap.io.format.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.fidmap.scan.FidLoader;

/**
 * The FIDs of a file that stores voxels fastest, then time, then frames. One FID lies scattered
 * over the file, so each thread fetches a block of neighbours at once and keeps one for each frame.
 */
public final class StridedLoader implements FidLoader {
  private static final int WIDEST_BLOCK = 128;
  private static final int CACHE_BYTES = 4 << 20;

  /** The samples of neighbouring voxels in one frame, in the file's order. */
  private static final class Block {
    private final byte[] samples;

    /** The same as numbers, for the common type: converted in bulk, it costs a third. */
    private final float[] floats;

    private long position = -1;

    Block(int length, SampleType type) {
      samples = new byte[length];
      floats = new float[type == SampleType.FLOAT_32 ? length / Float.BYTES : 0];
    }
  }

  private final FileBytes bytes;
  private final SampleType type;
  private final ByteOrder order;
  private final long offset;
  private final int voxels;
  private final int width;

  // One for each scan, so that the blocks go when the scan does.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Block[]> cache;

  public StridedLoader(
      FileBytes bytes,
      SampleType type,
      ByteOrder order,
      long offset,
      int points,
      int voxels,
      int frames) {
    this.bytes = bytes;
    this.type = type;
    this.order = order;
    this.offset = offset;
    this.voxels = voxels;
    int fitting = (int) (CACHE_BYTES / ((long) frames * points * type.bytes));
    width = Math.min(voxels, Integer.highestOneBit(Math.max(1, Math.min(WIDEST_BLOCK, fitting))));
    int slots = width > 1 ? frames : 1;
    cache = ThreadLocal.withInitial(() -> new Block[slots]);
  }

  @Override
  public void read(int voxel, int frame, double[] real, double[] imaginary) {
    int points = real.length;
    Block[] blocks = cache.get();
    int slot = frame % blocks.length;
    if (blocks[slot] == null) {
      blocks[slot] = new Block(width * points * type.bytes, type);
    }
    Block block = blocks[slot];
    int first = voxel - voxel % width;
    int run = Math.min(width, voxels - first) * type.bytes;
    long position = offset + ((long) frame * points * voxels + first) * type.bytes;
    if (block.position != position) {
      block.position = -1;
      bytes.gather(position, (long) voxels * type.bytes, run, points, block.samples);
      ByteBuffer.wrap(block.samples).order(order).asFloatBuffer().get(block.floats);
      block.position = position;
    }
    if (type == SampleType.FLOAT_32) {
      float[] floats = block.floats;
      int stride = run / Float.BYTES;
      for (int n = 0, at = 2 * (voxel - first); n < points; n++, at += stride) {
        real[n] = floats[at];
        imaginary[n] = floats[at + 1];
      }
      return;
    }
    type.decode(
        ByteBuffer.wrap(block.samples).order(order),
        (voxel - first) * type.bytes,
        run,
        real,
        imaginary);
  }
}
