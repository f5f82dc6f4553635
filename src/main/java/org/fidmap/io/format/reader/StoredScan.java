package org.fidmap.io.format.reader;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidImage;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** A scan as its file has it, before the user's facts are applied. */
public record StoredScan(
    HeaderFacts facts,
    Grid grid,
    List<ExtraAxis> axes,
    RandomAccessibleInterval<ComplexDoubleType> samples) {
  public StoredScan(
      HeaderFacts facts, Grid grid, List<ExtraAxis> axes, int points, FidLoader loader) {
    this(facts, grid, axes, FidImage.of(grid, points, ExtraAxis.frames(axes), loader));
  }

  /** A scan without a grid. */
  public static StoredScan ofOneVoxel(
      HeaderFacts facts, List<ExtraAxis> axes, int points, FidLoader loader) {
    return new StoredScan(facts, Grid.unlocated(1, 1, 1), axes, points, loader);
  }

  public int points() {
    return (int) samples.dimension(FidImage.TIME);
  }
}
