package org.fidmap.io.nifti;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** Writes a scan as little-endian NIfTI-2 with the MRS extension, and nothing about the patient. */
public final class NiftiMrsWriter {
  /** The ConversionMethod of these files. */
  public static final String METHOD = "FIDMap NIfTI-MRS writer";

  /** The user's key for the centre; validators of versions up to 0.10 refuse SpecFreqChemShift. */
  public static final String CENTRE = "CentreChemicalShift";

  private static final int BLOCK_BYTES = 16 << 20;

  private NiftiMrsWriter() {}

  /**
   * Writes a scan of any size, gzipped if the name ends in {@code .gz}. Samples are complex64 where
   * that loses nothing, else complex128. The file appears whole or not at all.
   */
  public static void write(Scan scan, Path file) throws IOException {
    if (scan.axes().size() > 3) {
      throw new InputException(file + ": NIfTI-MRS holds at most three extra axes");
    }
    try (PartialFiles drafts = new PartialFiles()) {
      Path plain = drafts.beside(file);
      Path packed = drafts.beside(file);
      if (!writePlain(scan, plain, Float.BYTES)) {
        writePlain(scan, plain, Double.BYTES);
      }
      boolean gzipped = QuickGzip.isAskedFor(file);
      if (gzipped) {
        try (OutputStream stream = Files.newOutputStream(packed, StandardOpenOption.WRITE);
            OutputStream out = new QuickGzip(stream)) {
          Files.copy(plain, out);
        }
      }
      Path whole = gzipped ? packed : plain;
      try (FileChannel channel = FileChannel.open(whole, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /**
   * Writes with this many bytes a value, and gives up as soon as that would round one. The file has
   * voxels fastest and the scan gives whole FIDs, so blocks of voxels are turned over in memory.
   */
  private static boolean writePlain(Scan scan, Path file, int width) throws IOException {
    int points = scan.acquisition().axis().points();
    int voxels = scan.grid().voxels();
    int sample = 2 * width;
    int blockVoxels = (int) Math.max(1, Math.min(voxels, BLOCK_BYTES / ((long) sample * points)));
    ByteBuffer block =
        ByteBuffer.allocate(blockVoxels * points * sample).order(ByteOrder.LITTLE_ENDIAN);
    byte[] header = header(scan, width);
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      put(out, ByteBuffer.wrap(header), 0);
      for (int frame = 0; frame < scan.frames(); frame++) {
        for (int first = 0; first < voxels; first += blockVoxels) {
          int count = Math.min(blockVoxels, voxels - first);
          if (!fill(block, width, scan, frame, first, count)) {
            return false;
          }
          int pointsAtOnce = count == voxels ? points : 1;
          for (int n = 0; n < points; n += pointsAtOnce) {
            put(
                out,
                block.slice(n * count * sample, pointsAtOnce * count * sample),
                header.length + (((long) frame * points + n) * voxels + first) * sample);
          }
        }
      }
    }
    return true;
  }

  private static void put(FileChannel out, ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes, position + bytes.position());
    }
  }

  private static boolean fill(
      ByteBuffer block, int width, Scan scan, int frame, int first, int count) {
    int points = scan.acquisition().axis().points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    for (int i = 0; i < count; i++) {
      scan.read(first + i, frame, real, imaginary);
      for (int n = 0; n < points; n++) {
        int at = 2 * width * (n * count + i);
        if (width == Double.BYTES) {
          block.putDouble(at, real[n]).putDouble(at + width, imaginary[n]);
        } else if (isSingle(real[n]) && isSingle(imaginary[n])) {
          block.putFloat(at, (float) real[n]).putFloat(at + width, (float) imaginary[n]);
        } else {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isSingle(double value) {
    return (float) value == value || Double.isNaN(value);
  }

  private static byte[] header(Scan scan, int width) {
    long[] further = new long[1 + scan.axes().size()];
    further[0] = scan.acquisition().axis().points();
    for (int i = 1; i < further.length; i++) {
      further[i] = scan.axes().get(i - 1).size();
    }
    int datatype = width == Float.BYTES ? NiftiHeader.COMPLEX_64 : NiftiHeader.COMPLEX_128;
    return new HeaderWriter(NiftiLayout.NIFTI_2, scan.grid(), further)
        .datatype(datatype, 16 * width)
        .spectroscopy(scan.acquisition().axis().dwell(), MrsHeaderWriter.json(scan));
  }
}
