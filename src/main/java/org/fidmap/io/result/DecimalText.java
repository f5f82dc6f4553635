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

  /** Puts a number at {@code start} and returns where it ends. */
  static int put(double value, byte[] out, int start) {
    int at = start;
    double size = value;
    if (value < 0) {
      out[at++] = '-';
      size = -value;
    }
    int whole = (int) size;
    if (whole == size) {
      return putWhole(whole, out, at);
    }
    if (!(size > 1e-98 && size < 1e98)) {
      byte[] text = Double.toString(size).getBytes(StandardCharsets.US_ASCII);
      System.arraycopy(text, 0, out, at, text.length);
      return at + text.length;
    }
    // 1233 / 4096 is just below log10(2), so this is the decimal exponent or one less.
    int binary = (int) (Double.doubleToRawLongBits(size) >>> 52) - 1023;
    int exponent = (binary * 1233) >> 12;
    long digits = (long) (size * POWERS[REACH + DIGITS - 1 - exponent] + 0.5);
    while (digits >= LIMIT) {
      digits = (long) (size * POWERS[REACH + DIGITS - 1 - ++exponent] + 0.5);
    }
    return layOut(digits, exponent, out, at);
  }

  /** The same for a whole number that is not negative. */
  static int putWhole(int value, byte[] out, int start) {
    int end = start + 1;
    for (int rest = value; rest >= 10; rest /= 10) {
      end++;
    }
    int rest = value;
    for (int at = end - 1; at >= start; at--) {
      out[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return end;
  }

  private static int layOut(long digits, int exponent, byte[] out, int start) {
    if (exponent < 0 && exponent >= -3) {
      out[start] = '0';
      out[start + 1] = '.';
      out[start + 2] = '0';
      out[start + 3] = '0';
      return putDigits(digits, out, start + 1 - exponent);
    }
    boolean plain = exponent >= 0 && exponent < DIGITS - 1;
    int end = putDigits(digits, out, start + 1);
    int point = start + 1 + (plain ? exponent : 0);
    for (int at = start; at < point; at++) {
      out[at] = out[at + 1];
    }
    out[point] = '.';
    if (plain) {
      return end;
    }
    out[end] = 'e';
    out[end + 1] = (byte) (exponent < 0 ? '-' : '+');
    return putWhole(Math.abs(exponent), out, end + 2);
  }

  private static int putDigits(long digits, byte[] out, int start) {
    int high = (int) (digits / 1_000_000);
    int low = (int) (digits - high * 1_000_000L);
    int first = high / 1000;
    int third = low / 1000;
    int a = 3 * (high - 1000 * first);
    int b = 3 * third;
    int c = 3 * (low - 1000 * third);
    byte[] triples = TRIPLES;
    out[start] = (byte) ('0' + first);
    out[start + 1] = triples[a];
    out[start + 2] = triples[a + 1];
    out[start + 3] = triples[a + 2];
    out[start + 4] = triples[b];
    out[start + 5] = triples[b + 1];
    out[start + 6] = triples[b + 2];
    out[start + 7] = triples[c];
    out[start + 8] = triples[c + 1];
    out[start + 9] = triples[c + 2];
    return start + DIGITS;
  }
}
