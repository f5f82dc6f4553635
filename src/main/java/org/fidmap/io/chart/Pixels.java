package org.fidmap.io.chart;

/** A picture's pixels as 0xAARRGGBB, row by row from the top. The array is shared, not copied. */
@SuppressWarnings("ArrayRecordComponent") // Pictures are never compared.
public record Pixels(int width, int height, int[] argb) {
  /** The bits that make a colour opaque. */
  public static final int OPAQUE = 0xff000000;

  /** A transparent picture. */
  public Pixels(int width, int height) {
    this(width, height, new int[width * height]);
  }

  /** Each pixel repeated this many times each way. */
  Pixels enlarged(int factor) {
    Pixels large = new Pixels(width * factor, height * factor);
    for (int i = 0; i < large.argb.length; i++) {
      large.argb[i] = argb[i / large.width / factor * width + i % large.width / factor];
    }
    return large;
  }
}
