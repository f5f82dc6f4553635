package org.fidmap.fiji.view.map;

import ij.process.LUT;
import java.util.Arrays;
import java.util.List;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.text.NumberText;

/**
 * What the colours of a map mean.
 *
 * @param label the map's title with its unit
 * @param lut the colours and the values at their ends
 * @param categories the names of the values 0, 1, 2 and so on; none for a continuous map
 */
public record Palette(String label, LUT lut, List<String> categories) {
  public Palette {
    categories = List.copyOf(categories);
  }

  static Palette of(MapCatalogue catalogue, ParameterMap map) {
    return new Palette(map.label(), lut(map.scale(), map.range()), catalogue.categories(map));
  }

  /** One of our colour scales as ImageJ takes it. */
  public static LUT lut(ColourScale scale, DisplayRange range) {
    int[] table = scale.table();
    byte[][] planes = new byte[3][table.length];
    for (int i = 0; i < table.length; i++) {
      for (int plane = 0; plane < 3; plane++) {
        planes[plane][i] = (byte) (table[i] >> (16 - 8 * plane));
      }
    }
    return new LUT(new LUT(planes[0], planes[1], planes[2]), range.low(), range.high());
  }

  public DisplayRange range() {
    return new DisplayRange(lut.min, lut.max);
  }

  Palette withLut(LUT other) {
    return new Palette(label, other, categories);
  }

  /** ImageJ keeps a range to the precision of its pixels. */
  boolean looksLike(LUT other) {
    return (float) lut.min == (float) other.min
        && (float) lut.max == (float) other.max
        && Arrays.equals(lut.getBytes(), other.getBytes());
  }

  /** Values outside the range get the colour of its nearer end. */
  public int argb(double value) {
    long step = Math.round(255 * (value - lut.min) / (lut.max - lut.min));
    return lut.getRGB((int) Math.max(0, Math.min(255, step)));
  }

  /** A value as a number, or by the name of its category. */
  public String describe(double value) {
    return value >= 0 && value < categories.size()
        ? categories.get((int) value)
        : NumberText.significant(value, 4);
  }
}
