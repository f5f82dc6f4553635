package org.fidmap.io.result;

import java.nio.charset.StandardCharsets;

/**
 * Writes numbers as ASCII with ten significant digits. A large scan has millions of them, and the
 * JDK's formatting would take longer than the fit.
 */
final class DecimalText {
  /** No number takes more bytes. */
  static final int LONGEST = 26;

  private static final int DIGITS = 10;
  private static final long LIMIT = 10_000_000_000L;
  private static final int REACH = 110;
  private static final double[] POWERS = new double[2 * REACH + 1];
  private static final byte[] TRIPLES = new byte[3000];

  static {
    for (int i = 0; i < POWERS.length; i++) {
      POWERS[i] = StrictMath.pow(10, i - REACH);
    }
    for (int i = 0; i < 1000; i++) {
      TRIPLES[3 * i] = (byte) ('0' + i / 100);
      TRIPLES[3 * i + 1] = (byte) ('0' + i / 10 % 10);
      TRIPLES[3 * i + 2] = (byte) ('0' + i % 10);
    }
  }

  private DecimalText() {}

  /** Puts numbers at {@code start}, each with a comma after it, and returns where they end. */
  static int putCells(double[] values, byte[] out, int start) {
    int at = start;
    for (double value : values) {
      double size = value;
      if (value < 0) {
        out[at++] = '-';
        size = -value;
      }
      int whole = (int) size;
      if (whole == size && whole < 10) {
        out[at++] = (byte) ('0' + whole);
      } else if (whole != size && size > 1e-98 && size < 1e98) {
        at = putFraction(size, out, at);
      } else {
        at = putRare(size, out, at);
      }
      out[at++] = ',';
    }
    return at;
  }

  /** One long method, since the compiler would otherwise copy its parts into every caller. */
  private static int putFraction(double size, byte[] out, int start) {
    // 1233 / 4096 is just below log10(2), so this is the decimal exponent or one less.
    int exponent = (((int) (Double.doubleToRawLongBits(size) >>> 52) - 1023) * 1233) >> 12;
    long digits = (long) (size * POWERS[REACH + DIGITS - 1 - exponent] + 0.5);
    if (digits >= LIMIT) {
      digits = (long) (size * POWERS[REACH + DIGITS - 1 - ++exponent] + 0.5);
    }
    boolean small = exponent < 0 && exponent >= -3;
    int at = start + 1;
    if (small) {
      out[start] = '0';
      out[start + 1] = '.';
      out[start + 2] = '0';
      out[start + 3] = '0';
      at -= exponent;
    }
    int high = (int) (digits / 1_000_000);
    int low = (int) (digits - high * 1_000_000L);
    int first = high / 1000;
    int a = 3 * (high - 1000 * first);
    int b = 3 * (low / 1000);
    int c = 3 * low - 1000 * b;
    byte[] triples = TRIPLES;
    out[at] = (byte) ('0' + first);
    out[at + 1] = triples[a];
    out[at + 2] = triples[a + 1];
    out[at + 3] = triples[a + 2];
    out[at + 4] = triples[b];
    out[at + 5] = triples[b + 1];
    out[at + 6] = triples[b + 2];
    out[at + 7] = triples[c];
    out[at + 8] = triples[c + 1];
    out[at + 9] = triples[c + 2];
    at += DIGITS;
    if (small) {
      return at;
    }
    if (exponent >= 0 && exponent < DIGITS - 1) {
      System.arraycopy(out, start + 1, out, start, exponent + 1);
      out[start + 1 + exponent] = '.';
      return at;
    }
    int power = 3 * (exponent < 0 ? -exponent : exponent);
    out[start] = out[start + 1];
    out[start + 1] = '.';
    out[at] = 'e';
    out[at + 1] = (byte) (exponent < 0 ? '-' : '+');
    out[at + 2] = triples[power + 1];
    out[at + 3] = triples[power + 2];
    return at + 4;
  }

  private static int putRare(double size, byte[] out, int start) {
    String text = (int) size == size ? Integer.toString((int) size) : Double.toString(size);
    byte[] ascii = text.getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(ascii, 0, out, start, ascii.length);
    return start + ascii.length;
  }
}
