package org.fidmap.io.chart;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes PNG. ImageIO would load AWT's native libraries for every report of every fit. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte RGB = 2;
  private static final byte RGBA = 6;
  private static final double METRES_AN_INCH = 0.0254;

  private Png() {}

  /** The file, without an alpha channel if every pixel is opaque, as journals ask. */
  static byte[] encode(Pixels pixels, double dpi) {
    boolean opaque = true;
    for (int argb : pixels.argb()) {
      opaque &= argb >>> 24 == 255;
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(pixels.width()).putInt(pixels.height());
    chunk(file, "IHDR", header.put((byte) 8).put(opaque ? RGB : RGBA).array());
    int aMetre = (int) Math.round(dpi / METRES_AN_INCH);
    chunk(file, "pHYs", ByteBuffer.allocate(9).putInt(aMetre).putInt(aMetre).put((byte) 1).array());
    chunk(file, "IDAT", deflated(pixels, opaque));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] deflated(Pixels pixels, boolean opaque) {
    Deflater deflater = new Deflater();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 12];
    // Each row starts with the byte 0, which means that it is not filtered.
    byte[] row = new byte[1 + pixels.width() * (opaque ? 3 : 4)];
    try {
      for (int y = 0; y < pixels.height(); y++) {
        fillRow(row, pixels, y, opaque);
        deflater.setInput(row);
        while (!deflater.needsInput()) {
          packed.write(buffer, 0, deflater.deflate(buffer));
        }
      }
      deflater.finish();
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
      return packed.toByteArray();
    } finally {
      deflater.end();
    }
  }

  private static void fillRow(byte[] row, Pixels pixels, int y, boolean opaque) {
    int[] argb = pixels.argb();
    for (int at = 1, i = y * pixels.width(); at < row.length; i++) {
      row[at++] = (byte) (argb[i] >> 16);
      row[at++] = (byte) (argb[i] >> 8);
      row[at++] = (byte) argb[i];
      if (!opaque) {
        row[at++] = (byte) (argb[i] >> 24);
      }
    }
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] content) {
    ByteBuffer chunk = ByteBuffer.allocate(content.length + 12).putInt(content.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(content);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, content.length + 4);
    file.writeBytes(chunk.putInt((int) crc.getValue()).array());
  }
}
