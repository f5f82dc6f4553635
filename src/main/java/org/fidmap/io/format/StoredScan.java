package org.fidmap.io.format;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidImage;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** A scan as its file has it, before the user's facts are applied. */
record StoredScan(
    Facts facts,
    Grid grid,
    List<ExtraAxis> axes,
    RandomAccessibleInterval<ComplexDoubleType> samples) {
  StoredScan(Facts facts, Grid grid, List<ExtraAxis> axes, int points, FidLoader loader) {
    this(facts, grid, axes, FidImage.of(grid, points, ExtraAxis.frames(axes), loader));
  }

  /** A scan without a grid. */
  static StoredScan ofOneVoxel(Facts facts, List<ExtraAxis> axes, int points, FidLoader loader) {
    return new StoredScan(facts, Grid.unlocated(1, 1, 1), axes, points, loader);
  }

  int points() {
    return (int) samples.dimension(FidImage.TIME);
  }
}
