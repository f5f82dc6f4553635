package org.fidmap.io.render;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.VoxelQuantity;

/** One value for each voxel and frame, with what it takes to show them. */
public final class ParameterMap {
  private static final Pattern LATER_WORD = Pattern.compile(" [A-Z][a-z]{4,}\\b");

  private final String title;
  private final String unit;
  private final ColourScale scale;
  private final long[] size;
  private final float[] values;

  ParameterMap(String title, String unit, ColourScale scale, long[] size, float[] values) {
    this.title = title;
    this.unit = unit;
    this.scale = scale;
    this.size = size;
    this.values = values;
  }

  /** The map along x, y, z and frame, with NaN where there is no value. Nothing is copied. */
  public RandomAccessibleInterval<FloatType> image() {
    return ArrayImgs.floats(values, size);
  }

  ParameterMap titled(String other) {
    return new ParameterMap(other, unit, scale, size, values);
  }

  /** Another continuous map on the same grid. */
  ParameterMap withValues(String otherTitle, String otherUnit, float[] others) {
    return new ParameterMap(otherTitle, otherUnit, ColourScale.SEQUENTIAL, size, others);
  }

  /** Such as {@code NAA Width}. */
  public String title() {
    return title;
  }

  /** Empty for a pure number. */
  public String unit() {
    return unit;
  }

  /** The title with the unit, such as {@code NAA Width (Hz)}. */
  public String label() {
    return unit.isEmpty() ? title : title + " (" + unit + ")";
  }

  /** The label in sentence case, as a figure has it: {@code NAA amplitude (a.u.)}. */
  public String caption() {
    return LATER_WORD.matcher(label()).replaceAll(word -> word.group().toLowerCase(Locale.ROOT));
  }

  public ColourScale scale() {
    return scale;
  }

  /**
   * The array under the {@link #image}, by {@code voxel + frame * grid.voxels()}, for hot loops.
   */
  public float[] values() {
    return values;
  }

  /** A copy in which some voxels have no value. */
  public ParameterMap without(BitSet voxels) {
    float[] left = values.clone();
    voxels.stream().forEach(index -> left[index] = Float.NaN);
    return new ParameterMap(title, unit, scale, size, left);
  }

  /** The values that belong at the ends of the {@link #scale}. */
  public DisplayRange range() {
    return switch (scale) {
      case SEQUENTIAL -> bulk();
      case CYCLIC -> new DisplayRange(-Math.PI, Math.PI);
      case CLASSES, STATUSES -> new DisplayRange(-0.5, scale.categories().size() - 0.5);
    };
  }

  /** The same, for the voxels of some slices in one frame. */
  public DisplayRange range(List<Integer> slices, int frame) {
    int area = (int) (size[0] * size[1]);
    float[] part = new float[area * slices.size()];
    for (int i = 0; i < slices.size(); i++) {
      System.arraycopy(
          values, (frame * (int) size[2] + slices.get(i)) * area, part, i * area, area);
    }
    return new ParameterMap(
            title, unit, scale, new long[] {size[0], size[1], slices.size(), 1}, part)
        .range();
  }

  private DisplayRange bulk() {
    // Shifts, widths, CRLBs and the SNR go wild in voxels of fat or noise, whereas a large
    // amplitude or ratio may be a lesion.
    boolean fenced =
        List.of("Hz", "ppm", "%").contains(unit) || title.equals(VoxelQuantity.SNR.label());
    DisplayRange bulk = DisplayRange.robust(values, fenced);
    // Signal is drawn from zero, or the noise on an even amplitude would fill the scale.
    boolean signal = unit.equals(LineQuantity.AMPLITUDE.unit()) && bulk.low() > 0;
    return signal ? new DisplayRange(0, bulk.high()) : bulk;
  }
}
