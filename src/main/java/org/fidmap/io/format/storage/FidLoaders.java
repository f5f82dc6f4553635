package org.fidmap.io.format.storage;

import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;
import org.fidmap.scan.FidLoader;

/** Lazy sources for files that keep each FID in one piece, and changes to a source's samples. */
public final class FidLoaders {
  /** A longer FID is read in parts, so that its bytes do not double the memory that it needs. */
  private static final int POINTS_AT_ONCE = 1 << 14;

  private FidLoaders() {}

  /** FIDs one after another from an offset: voxels with x fastest, then frames. */
  public static FidLoader packed(
      FileBytes bytes, SampleType type, ByteOrder order, long offset, int points, int voxels) {
    return placed(bytes, type, order, voxels, fid -> offset + fid * points * type.bytes);
  }

  /** FIDs that start where {@code starts} says, given their number in the order above. */
  public static FidLoader placed(
      FileBytes bytes, SampleType type, ByteOrder order, int voxels, LongUnaryOperator starts) {
    return (voxel, frame, real, imaginary) -> {
      long start = starts.applyAsLong((long) frame * voxels + voxel);
      if (real.length <= POINTS_AT_ONCE) {
        type.decode(
            bytes.read(start, real.length * type.bytes, order), 0, type.bytes, real, imaginary);
        return;
      }
      for (int from = 0; from < real.length; from += POINTS_AT_ONCE) {
        int count = Math.min(POINTS_AT_ONCE, real.length - from);
        double[][] part = new double[2][count];
        type.decode(
            bytes.read(start + (long) from * type.bytes, count * type.bytes, order),
            0,
            type.bytes,
            part[0],
            part[1]);
        System.arraycopy(part[0], 0, real, from, count);
        System.arraycopy(part[1], 0, imaginary, from, count);
      }
    };
  }

  public static FidLoader conjugated(FidLoader source) {
    return (voxel, frame, real, imaginary) -> {
      source.read(voxel, frame, real, imaginary);
      for (int n = 0; n < imaginary.length; n++) {
        imaginary[n] = -imaginary[n];
      }
    };
  }

  /** Both parts of each sample times a slope, plus an intercept, as NIfTI defines it. */
  public static FidLoader scaled(FidLoader source, double slope, double intercept) {
    if (slope == 1 && intercept == 0) {
      return source;
    }
    return (voxel, frame, real, imaginary) -> {
      source.read(voxel, frame, real, imaginary);
      for (int n = 0; n < real.length; n++) {
        real[n] = real[n] * slope + intercept;
        imaginary[n] = imaginary[n] * slope + intercept;
      }
    };
  }
}
