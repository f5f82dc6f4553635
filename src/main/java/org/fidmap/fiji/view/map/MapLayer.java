package org.fidmap.fiji.view.map;

import java.util.BitSet;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;

/** A map as it is drawn. Voxels are numbered {@code voxel + frame * grid.voxels()}. */
public final class MapLayer {
  private final float[] values;
  private final BitSet hidden;
  private final Palette palette;

  public MapLayer(float[] values, BitSet hidden, Palette palette) {
    this.values = values;
    this.hidden = hidden;
    this.palette = palette;
  }

  /** A map with a range that suits the voxels which are left. */
  public static MapLayer of(MapCatalogue catalogue, MapEntry entry, Hiding hiding) {
    ParameterMap map = entry.map().get();
    BitSet hidden = catalogue.hidden(entry, hiding);
    return new MapLayer(map.values(), hidden, Palette.of(catalogue, map.without(hidden)));
  }

  public Palette palette() {
    return palette;
  }

  /** The true value, hidden or not. */
  public float value(int index) {
    return values[index];
  }

  public boolean shows(int index) {
    return !Float.isNaN(values[index]) && !hidden.get(index);
  }

  /** The voxel's colour, fully transparent where it is absent or hidden. */
  public int argb(int index) {
    return shows(index) ? palette.argb(values[index]) : 0;
  }

  public MapLayer withPalette(Palette other) {
    return new MapLayer(values, hidden, other);
  }
}
