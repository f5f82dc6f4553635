package org.fidmap.io.nifti;

import org.fidmap.scan.Grid;

/**
 * Real values on a grid: a map, a mask or an anatomical image.
 *
 * @param values x fastest, then y, z and frame; shared with the maker, not copied
 */
@SuppressWarnings("ArrayRecordComponent")
public record Volume(Grid grid, int frames, float[] values) {
  public Volume {
    if (values.length != (long) grid.voxels() * frames) {
      throw new IllegalArgumentException("the values do not match the grid");
    }
  }
}
