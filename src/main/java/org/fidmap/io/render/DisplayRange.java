package org.fidmap.io.render;

import java.util.Arrays;

/** The values at the two ends of a colour scale or an axis, with {@code low < high}. */
public record DisplayRange(double low, double high) {
  /** Percentiles of this many values are steady enough for the eye. */
  private static final int SAMPLE = 512;

  /** The 2nd to 98th percentile of the finite values, so that a few wild voxels hide nothing. */
  public static DisplayRange robust(float[] values) {
    int finite = 0;
    for (float value : values) {
      finite += Float.isFinite(value) ? 1 : 0;
    }
    if (finite == 0) {
      return new DisplayRange(0, 1);
    }
    float[] sample = sample(values, finite);
    Arrays.sort(sample);
    int tail = sample.length / 50;
    if (sample[tail] == sample[sample.length - 1 - tail]) {
      return extremes(values);
    }
    return new DisplayRange(sample[tail], sample[sample.length - 1 - tail]);
  }

  /** Where a value lies: 0 at the low end, 1 at the high end. */
  public double fraction(double value) {
    return (value - low) / (high - low);
  }

  /** Steps of the golden ratio, because an even stride could keep to one column of the grid. */
  private static float[] sample(float[] values, int finite) {
    float[] all = new float[finite];
    int count = 0;
    for (float value : values) {
      if (Float.isFinite(value)) {
        all[count++] = value;
      }
    }
    if (finite <= SAMPLE) {
      return all;
    }
    float[] sample = new float[SAMPLE];
    for (int i = 0; i < SAMPLE; i++) {
      sample[i] = all[(int) ((Integer.toUnsignedLong(i * 0x9e3779b9) * finite) >>> 32)];
    }
    return sample;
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
