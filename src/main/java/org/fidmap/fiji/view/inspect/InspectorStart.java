package org.fidmap.fiji.view.inspect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What the user was looking at in ImageJ, which the inspector takes up.
 *
 * @param map null for the first
 * @param voxels the selected voxels; may be none
 * @param export opens the dialog for a figure with these options
 */
public record InspectorStart(
    @Nullable MapEntry map,
    Hiding hiding,
    int slice,
    int frame,
    BitSet voxels,
    @Nullable Anatomy anatomy,
    Consumer<Settings> export) {
  /** A voxel is worth a first look if it has this share of the slice's strongest signal. */
  private static final double WORTH_A_LOOK = 0.3;

  /** A selected voxel, or else the one nearest the middle that has some signal. */
  int firstVoxel(VoxelSource source, Grid grid) {
    if (!voxels.isEmpty()) {
      return voxels.nextSetBit(0);
    }
    int first = grid.index(0, 0, slice);
    int middle = grid.index(grid.nx() / 2, grid.ny() / 2, slice);
    double[] strengths = new double[grid.nx() * grid.ny()];
    Arrays.setAll(strengths, i -> source.strength(first + i, frame));
    double enough =
        WORTH_A_LOOK * Arrays.stream(strengths).filter(Double::isFinite).max().orElse(0);
    return IntStream.range(first, first + strengths.length)
        .filter(voxel -> strengths[voxel - first] >= enough)
        .boxed()
        .min(
            Comparator.comparingDouble(
                voxel ->
                    Math.hypot(grid.x(voxel) - grid.x(middle), grid.y(voxel) - grid.y(middle))))
        .orElse(middle);
  }
}
