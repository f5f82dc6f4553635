package org.fidmap.io.nifti;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/** Writes a scan as little-endian NIfTI-2 with the MRS extension, and nothing about the patient. */
public final class NiftiMrsWriter {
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
    Path plain = draftBeside(file);
    Path packed = draftBeside(file);
    try {
      if (!writePlain(scan, plain, Float.BYTES)) {
        writePlain(scan, plain, Double.BYTES);
      }
      boolean gzipped = QuickGzip.isAskedFor(file);
      if (gzipped) {
        try (OutputStream stream = Files.newOutputStream(packed);
            OutputStream out = new QuickGzip(stream)) {
          Files.copy(plain, out);
        }
      }
      Path whole = gzipped ? packed : plain;
      try (FileChannel channel = FileChannel.open(whole, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(plain);
      Files.deleteIfExists(packed);
    }
  }

  private static Path draftBeside(Path file) {
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return file.resolveSibling(".fidmap-" + tag + ".part");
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
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(header);
      for (int frame = 0; frame < scan.frames(); frame++) {
        for (int first = 0; first < voxels; first += blockVoxels) {
          int count = Math.min(blockVoxels, voxels - first);
          if (!fill(block, width, scan, frame, first, count)) {
            return false;
          }
          int pointsAtOnce = count == voxels ? points : 1;
          for (int n = 0; n < points; n += pointsAtOnce) {
            out.seek(header.length + (((long) frame * points + n) * voxels + first) * sample);
            out.write(block.array(), n * count * sample, pointsAtOnce * count * sample);
          }
        }
      }
    }
    return true;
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
        .spectroscopy(scan.acquisition().axis().dwell(), facts(scan).toString());
  }

  private static JsonObject facts(Scan scan) {
    Acquisition acquisition = scan.acquisition();
    JsonArray frequency = new JsonArray();
    frequency.add(acquisition.mhz());
    JsonArray nucleus = new JsonArray();
    nucleus.add(acquisition.nucleus());
    JsonObject json = new JsonObject();
    json.add("SpectrometerFrequency", frequency);
    json.add("ResonantNucleus", nucleus);
    json.addProperty("SpectralWidth", acquisition.axis().bandwidth());
    json.addProperty("SpecFreqChemShift", acquisition.centrePpm());
    json.addProperty("AcquisitionStartTime", acquisition.axis().start());
    if (Double.isFinite(acquisition.echoTime())) {
      json.addProperty("EchoTime", acquisition.echoTime());
    }
    if (Double.isFinite(acquisition.repetitionTime())) {
      json.addProperty("RepetitionTime", acquisition.repetitionTime());
    }
    acquisition
        .sequence()
        .ifPresent(sequence -> json.addProperty("SequenceName", sequence.label()));
    int dimension = 5;
    for (ExtraAxis axis : scan.axes()) {
      json.addProperty("dim_" + dimension, axis.tag());
      if (!axis.info().isEmpty()) {
        json.addProperty("dim_" + dimension + "_info", axis.info());
      }
      dimension++;
    }
    json.addProperty("ConversionMethod", "FIDMap");
    return json;
  }
}
