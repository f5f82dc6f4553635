package org.fidmap.fiji.view.voxel;

import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.jspecify.annotations.Nullable;

/**
 * What there is to show of one voxel.
 *
 * @param prepared the samples as they were fitted; null where a result's scan is not at hand
 */
public record VoxelData(Acquisition acquisition, @Nullable Fid prepared, VoxelFit fit) {}
