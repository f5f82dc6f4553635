package org.fidmap.io.render;

import java.util.Arrays;

/** The values at the two ends of a colour scale or an axis, with {@code low < high}. */
public record DisplayRange(double low, double high) {
  /** Percentiles of this many values are steady enough for the eye. */
  private static final int SAMPLE = 400;

  private static final int PROBES = 4 * SAMPLE;

  /** The 2nd to 98th percentile of the finite values, so that a few wild voxels hide nothing. */
  public static DisplayRange robust(float[] values) {
    return robust(values, false);
  }

  /** The same, which if {@code fenced} also stays within Tukey's outer fences. */
  static DisplayRange robust(float[] values, boolean fenced) {
    float[] sample = values.length > PROBES ? probe(values) : new float[0];
    if (sample.length < SAMPLE) {
      float[] finite = finite(values);
      sample = finite.length > PROBES ? probe(finite) : finite;
    }
    if (sample.length == 0) {
      return new DisplayRange(0, 1);
    }
    Arrays.sort(sample);
    int last = sample.length - 1;
    double low = sample[sample.length / 50];
    double high = sample[last - sample.length / 50];
    double reach = 3.0 * (sample[last - last / 4] - sample[last / 4]);
    if (fenced && reach > 0) {
      low = Math.max(low, sample[last / 4] - reach);
      high = Math.min(high, sample[last - last / 4] + reach);
    }
    return low < high ? new DisplayRange(low, high) : extremes(values);
  }

  /** Where a value lies: 0 at the low end, 1 at the high end. */
  public double fraction(double value) {
    return (value - low) / (high - low);
  }

  /** Steps of the golden ratio, because an even stride could keep to one column of the grid. */
  private static float[] probe(float[] values) {
    float[] sample = new float[SAMPLE];
    int count = 0;
    for (int i = 0; i < PROBES && count < SAMPLE; i++) {
      float value = values[(int) ((((i * 0x9e3779b9L) & 0xffffffffL) * values.length) >>> 32)];
      if (Float.isFinite(value)) {
        sample[count++] = value;
      }
    }
    return Arrays.copyOf(sample, count);
  }

  private static float[] finite(float[] values) {
    float[] finite = new float[values.length];
    int count = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        finite[count++] = value;
      }
    }
    return Arrays.copyOf(finite, count);
  }

  private static DisplayRange extremes(float[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (float value : values) {
      if (Float.isFinite(value)) {
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    if (low < high) {
      return new DisplayRange(low, high);
    }
    return low == 0
        ? new DisplayRange(0, 1)
        : new DisplayRange(low - Math.abs(low) / 2, low + Math.abs(low) / 2);
  }
}
