package org.fidmap.io.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A picture with a palette, written without ImageIO, whose loading would outlast the writing. */
final class Png {
  /** The palette entry that is transparent, and that a new picture is filled with. */
  static final int CLEAR = 0;

  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  private final int width;
  private final int height;

  /** Each row starts with the byte 0, which means that it is not filtered. */
  private final byte[] rows;

  Png(int width, int height) {
    this.width = width;
    this.height = height;
    this.rows = new byte[(width + 1) * height];
  }

  void set(int x, int y, int entry) {
    rows[y * (width + 1) + x + 1] = (byte) entry;
  }

  /** The picture as the value of a {@code src} attribute. */
  String dataUri(byte[] rgbPalette) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    byte bitsAPixel = 8;
    byte indexed = 3;
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(file, "IHDR", header.put(bitsAPixel).put(indexed).array());
    chunk(file, "PLTE", rgbPalette);
    chunk(file, "tRNS", new byte[] {0});
    chunk(file, "IDAT", deflated());
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private byte[] deflated() {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(rows);
      deflater.finish();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 15];
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
      return packed.toByteArray();
    } finally {
      deflater.end();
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
