package org.fidmap.io.nifti;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;

/** Reads and writes real-valued NIfTI images. */
public final class NiftiVolumes {
  private static final int FLOAT_32 = 16;
  private static final int MOST_VALUES = 1 << 30;
  private static final int VALUES_AT_ONCE = 1 << 16;

  private NiftiVolumes() {}

  /**
   * Reads an image of any integer or floating-point type, with its scaling applied. All dimensions
   * after the third count as frames.
   *
   * @throws InputException naming the file, if it is no such image
   */
  public static Volume read(Path file) {
    try (NiftiInput input = new NiftiInput(file)) {
      NiftiHeader header = input.header();
      double count = 1;
      for (int axis = 1; axis <= 7; axis++) {
        count *= (double) header.size(axis);
      }
      input.requireLength((long) (count * width(header.datatype())));
      if (count > Math.min(MOST_VALUES, Runtime.getRuntime().maxMemory() / 16)) {
        throw new InputException(
            "its " + (long) count + " values are too many for Java's memory; crop the image");
      }
      float[] values = values(input.values(), header, (int) count);
      input.requireEnd();
      Grid grid = header.grid();
      return new Volume(grid, values.length / grid.voxels(), values);
    } catch (IOException e) {
      throw FileFaults.unreadable(file, e);
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  /** Writes as to a stream, gzipped if the name ends in {@code .gz}. */
  public static void write(Volume volume, Path file) throws IOException {
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = QuickGzip.isAskedFor(file) ? new QuickGzip(plain) : plain) {
      write(volume, out);
    }
  }

  /**
   * Writes uncompressed float32 NIfTI-1, with a fourth dimension if there are several frames, and
   * leaves the stream open. Sizes that NIfTI-1 cannot hold give NIfTI-2.
   */
  public static void write(Volume volume, OutputStream out) throws IOException {
    Grid grid = volume.grid();
    int longest = Math.max(Math.max(grid.nx(), grid.ny()), Math.max(grid.nz(), volume.frames()));
    NiftiLayout layout = longest > Short.MAX_VALUE ? NiftiLayout.NIFTI_2 : NiftiLayout.NIFTI_1;
    long[] further = volume.frames() > 1 ? new long[] {volume.frames()} : new long[0];
    out.write(new HeaderWriter(layout, grid, further).datatype(FLOAT_32, 32).image());
    float[] values = volume.values();
    ByteBuffer chunk =
        ByteBuffer.allocate(4 * Math.min(values.length, VALUES_AT_ONCE))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int from = 0; from < values.length; from += VALUES_AT_ONCE) {
      int count = Math.min(VALUES_AT_ONCE, values.length - from);
      chunk.asFloatBuffer().put(values, from, count);
      out.write(chunk.array(), 0, 4 * count);
    }
  }

  private static float[] values(InputStream in, NiftiHeader header, int count) throws IOException {
    int datatype = header.datatype();
    int width = width(datatype);
    double slope = header.slope();
    double intercept = header.intercept();
    // The array grows with what is really there, since a gzipped file's length is not yet known.
    float[] values = new float[Math.min(count, 16 * VALUES_AT_ONCE)];
    for (int from = 0; from < count; from += VALUES_AT_ONCE) {
      int to = Math.min(count, from + VALUES_AT_ONCE);
      ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes((to - from) * width)).order(header.order());
      if (chunk.remaining() < (to - from) * width) {
        throw new EOFException();
      }
      if (to > values.length) {
        values = Arrays.copyOf(values, (int) Math.min(count, 4L * values.length));
      }
      for (int i = from; i < to; i++) {
        values[i] = (float) (next(chunk, datatype) * slope + intercept);
      }
    }
    return values;
  }

  private static int width(int datatype) {
    return switch (datatype) {
      case 2, 256 -> 1;
      case 4, 512 -> 2;
      case 8, 768, FLOAT_32 -> 4;
      case 64, 1024, 1280 -> 8;
      default ->
          throw new InputException(
              "its values (NIfTI datatype "
                  + datatype
                  + ") are not real numbers; give an image, not a spectrum or a colour picture");
    };
  }

  private static double next(ByteBuffer chunk, int datatype) {
    return switch (datatype) {
      case 2 -> Byte.toUnsignedInt(chunk.get());
      case 256 -> chunk.get();
      case 4 -> chunk.getShort();
      case 512 -> chunk.getChar();
      case 8 -> chunk.getInt();
      case 768 -> (double) Integer.toUnsignedLong(chunk.getInt());
      case FLOAT_32 -> chunk.getFloat();
      case 64 -> chunk.getDouble();
      case 1024 -> (double) chunk.getLong();
      default -> unsigned(chunk.getLong());
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }
}
