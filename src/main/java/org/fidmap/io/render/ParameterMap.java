package org.fidmap.io.render;

import java.util.BitSet;
import org.fidmap.mapping.result.LineQuantity;

/** One value for each voxel and frame, with what it takes to show them. */
public final class ParameterMap {
  private final String title;
  private final String unit;
  private final ColourScale scale;
  private final float[] values;

  ParameterMap(String title, String unit, ColourScale scale, float[] values) {
    this.title = title;
    this.unit = unit;
    this.scale = scale;
    this.values = values;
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

  public ColourScale scale() {
    return scale;
  }

  /** By {@code voxel + frame * grid.voxels()}; NaN where there is none. The array is not copied. */
  public float[] values() {
    return values;
  }

  /** A copy in which some voxels have no value. */
  public ParameterMap without(BitSet voxels) {
    float[] left = values.clone();
    voxels.stream().forEach(index -> left[index] = Float.NaN);
    return new ParameterMap(title, unit, scale, left);
  }

  /** The values that belong at the ends of the {@link #scale}. */
  public DisplayRange range() {
    return switch (scale) {
      case SEQUENTIAL -> bulk();
      case CYCLIC -> new DisplayRange(-Math.PI, Math.PI);
      case CLASSES, STATUSES -> new DisplayRange(-0.5, scale.categories().size() - 0.5);
    };
  }

  private DisplayRange bulk() {
    // Shifts and widths go wild in voxels of fat or noise, whereas a large amplitude is real.
    DisplayRange bulk = DisplayRange.robust(values, unit.equals("Hz") || unit.equals("ppm"));
    // Signal is drawn from zero, or the noise on an even amplitude would fill the scale.
    boolean signal = unit.equals(LineQuantity.AMPLITUDE.unit()) && bulk.low() > 0;
    return signal ? new DisplayRange(0, bulk.high()) : bulk;
  }
}
