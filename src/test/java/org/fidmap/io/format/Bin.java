package org.fidmap.io.format;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Builds the bytes of a test file. */
final class Bin {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteOrder order;

  private Bin(ByteOrder order) {
    this.order = order;
  }

  static Bin little() {
    return new Bin(ByteOrder.LITTLE_ENDIAN);
  }

  static Bin big() {
    return new Bin(ByteOrder.BIG_ENDIAN);
  }

  Bin bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  Bin text(String text) {
    return bytes(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Pads with zeros up to an offset. */
  Bin at(int offset) {
    return bytes(new byte[offset - out.size()]);
  }

  Bin shorts(int... values) {
    for (int value : values) {
      bytes(buffer(2).putShort((short) value).array());
    }
    return this;
  }

  Bin ints(int... values) {
    for (int value : values) {
      bytes(buffer(4).putInt(value).array());
    }
    return this;
  }

  Bin longs(long... values) {
    for (long value : values) {
      bytes(buffer(8).putLong(value).array());
    }
    return this;
  }

  Bin floats(double... values) {
    for (double value : values) {
      ints(Float.floatToIntBits((float) value));
    }
    return this;
  }

  Bin doubles(double... values) {
    for (double value : values) {
      longs(Double.doubleToLongBits(value));
    }
    return this;
  }

  byte[] done() {
    return out.toByteArray();
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }
}
