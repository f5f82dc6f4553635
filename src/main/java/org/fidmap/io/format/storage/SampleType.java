package org.fidmap.io.format.storage;

import java.nio.ByteBuffer;

/** How a file stores the real and the imaginary part of a sample. */
public enum SampleType {
  INT_16(2),
  INT_32(4),
  FLOAT_32(4),
  FLOAT_64(8),
  /** VAX F floats, read from a little-endian buffer. */
  VAX(4);

  /** The size of a complex sample. */
  public final int bytes;

  SampleType(int valueBytes) {
    bytes = 2 * valueBytes;
  }

  /** Fills the arrays with samples that start {@code stride} bytes apart. */
  public void decode(ByteBuffer from, int start, int stride, double[] real, double[] imaginary) {
    int half = bytes / 2;
    for (int n = 0, at = start; n < real.length; n++, at += stride) {
      real[n] = value(from, at);
      imaginary[n] = value(from, at + half);
    }
  }

  private double value(ByteBuffer from, int at) {
    return switch (this) {
      case INT_16 -> from.getShort(at);
      case INT_32 -> from.getInt(at);
      case FLOAT_32 -> from.getFloat(at);
      case FLOAT_64 -> from.getDouble(at);
      case VAX -> vax(Integer.rotateLeft(from.getInt(at), 16));
    };
  }

  /** Not by way of an IEEE float, for which exponent 255 would be no number. */
  private static double vax(int bits) {
    int exponent = (bits >>> 23) & 0xFF;
    if (exponent == 0) {
      return 0;
    }
    double size = Math.scalb((double) ((bits & 0x7FFFFF) | 0x800000), exponent - 152);
    return bits < 0 ? -size : size;
  }
}
