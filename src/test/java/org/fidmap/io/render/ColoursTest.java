package org.fidmap.io.render;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

/** Colour scales, and the ranges that they span. */
public class ColoursTest {
  @Test
  public void sequentialScaleGainsLightnessEvenly() {
    double step =
        (lightness(ColourScale.SEQUENTIAL.rgb(1)) - lightness(ColourScale.SEQUENTIAL.rgb(0))) / 10;
    for (int i = 0; i < 10; i++) {
      double gain =
          lightness(ColourScale.SEQUENTIAL.rgb((i + 1) / 10.0))
              - lightness(ColourScale.SEQUENTIAL.rgb(i / 10.0));
      assertEquals(step, gain, 0.2 * step);
    }
  }

  @Test
  public void cyclicScaleClosesAtOneLightness() {
    assertEquals(ColourScale.CYCLIC.rgb(0), ColourScale.CYCLIC.rgb(1));
    for (int rgb : ColourScale.CYCLIC.table()) {
      assertEquals(67.5, lightness(rgb), 2.5);
    }
  }

  @Test
  public void everyCategoryHasAColourOfItsOwn() {
    for (ColourScale scale : List.of(ColourScale.CLASSES, ColourScale.STATUSES)) {
      int count = scale.categories().size();
      assertEquals(count, IntStream.range(0, count).map(scale::categoryRgb).distinct().count());
    }
  }

  @Test
  public void rangeIgnoresNaNAndAFewWildVoxels() {
    float[] values = new float[128 * 128];
    for (int i = 0; i < values.length; i++) {
      values[i] = i % 7 == 0 ? Float.NaN : i % 401 == 0 ? 1e9f : i % 128;
    }
    DisplayRange range = DisplayRange.robust(values);
    assertEquals(2.5, range.low(), 2.5);
    assertEquals(125, range.high(), 2.5);
  }

  @Test
  public void rangeShowsARareValueInAFlatMap() {
    float[] values = new float[1000];
    values[3] = 5;
    assertEquals(new DisplayRange(0, 5), DisplayRange.robust(values));
  }

  @Test
  public void amplitudesStartAtZeroAndShiftsLeaveOutFarOutliers() {
    float[] values = new float[100];
    for (int i = 0; i < values.length; i++) {
      values[i] = i < 10 ? 400 : 330 + i % 3;
    }
    assertEquals(
        new DisplayRange(0, 400),
        new ParameterMap("", "a.u.", ColourScale.SEQUENTIAL, new long[] {values.length}, values)
            .range());
    assertEquals(
        new DisplayRange(330, 338),
        new ParameterMap("", "Hz", ColourScale.SEQUENTIAL, new long[] {values.length}, values)
            .range());
  }

  @Test
  public void rangeIsNeverEmpty() {
    for (float value : new float[] {Float.NaN, 0, -3, 1e-12f}) {
      float[] values = new float[9];
      Arrays.fill(values, value);
      DisplayRange range = DisplayRange.robust(values);
      assertTrue(range.low() < range.high());
    }
  }

  /** CIE L*. */
  private static double lightness(int rgb) {
    double y = 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
    return 116 * Math.cbrt(y) - 16;
  }

  private static double linear(int channel) {
    double value = (channel & 255) / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
