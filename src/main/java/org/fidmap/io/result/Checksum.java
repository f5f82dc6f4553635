package org.fidmap.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.fidmap.scan.Scan;
import org.fidmap.text.FileFaults;

/**
 * Tells whether data have changed. Two CRCs give 64 bits at the speed of memory, where a
 * cryptographic hash would take a good part of the time of a fit.
 */
final class Checksum {
  private final CRC32 first = new CRC32();
  private final CRC32C second = new CRC32C();

  private Checksum() {}

  /** Of the files' bytes, one file after another in the order of their paths. */
  static String ofFiles(List<Path> files) {
    List<Path> sorted = new ArrayList<>(files);
    sorted.sort((a, b) -> a.toString().compareTo(b.toString()));
    Checksum sum = new Checksum();
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);
    for (Path file : sorted) {
      try (FileChannel channel = FileChannel.open(file)) {
        while (channel.read(buffer.clear()) >= 0) {
          sum.update(buffer.flip());
        }
      } catch (IOException e) {
        throw FileFaults.unreadable(file, e);
      }
    }
    return sum.text();
  }

  static String ofSamples(Scan scan) {
    int points = scan.acquisition().axis().points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    ByteBuffer buffer = ByteBuffer.allocate(2 * Double.BYTES * points);
    Checksum sum = new Checksum();
    for (int frame = 0; frame < scan.frames(); frame++) {
      for (int voxel = 0; voxel < scan.grid().voxels(); voxel++) {
        scan.read(voxel, frame, real, imaginary);
        buffer.clear().asDoubleBuffer().put(real).put(imaginary);
        sum.update(buffer);
      }
    }
    return sum.text();
  }

  private void update(ByteBuffer bytes) {
    first.update(bytes);
    second.update(bytes.rewind());
  }

  private String text() {
    return "crc32+crc32c:"
        + HexFormat.of().toHexDigits((first.getValue() << 32) | second.getValue());
  }
}
