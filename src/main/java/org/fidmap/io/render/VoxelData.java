package org.fidmap.io.render;

import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.pipeline.VoxelPreview;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.jspecify.annotations.Nullable;

/**
 * What there is to show of one voxel.
 *
 * @param cell its place in {@link ScanFit#voxels}
 * @param prepared the samples as they were fitted; null where a result's scan is not at hand
 */
public record VoxelData(ScanFit scan, int cell, @Nullable Fid prepared) {
  /** One voxel of a fit, with its samples if the prepared scan is at hand. */
  public static VoxelData of(ScanFit fit, @Nullable Scan prepared, int voxel, int frame) {
    return new VoxelData(
        fit,
        voxel + frame * fit.grid().voxels(),
        prepared == null ? null : prepared.fid(voxel, frame));
  }

  /** Such as {@code Voxel (3, 4, 0), frame 2}. */
  public String title() {
    Grid grid = scan.grid();
    int voxel = cell % grid.voxels();
    return ("Voxel (" + grid.x(voxel) + ", " + grid.y(voxel) + ", " + grid.z(voxel) + ")")
        + (scan.frames() > 1 ? ", frame " + cell / grid.voxels() : "");
  }

  /** One voxel, fitted now. */
  public static VoxelData of(VoxelPreview preview, int voxel, int frame) {
    return new VoxelData(preview.fit(voxel, frame), 0, preview.scan().fid(voxel, frame));
  }

  public Acquisition acquisition() {
    return scan.acquisition();
  }

  public VoxelFit fit() {
    return scan.voxels().get(cell);
  }
}
