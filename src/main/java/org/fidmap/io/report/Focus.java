package org.fidmap.io.report;

import java.util.List;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.VoxelRanking;

/** The frame, the slice and the typical voxel that a report opens on. */
record Focus(VoxelRanking ranking, int frame, int slice, int voxel) {
  static Focus of(MapCatalogue catalogue) {
    VoxelRanking ranking = new VoxelRanking(catalogue, Hiding.USUAL);
    int frame = ranking.bestFrame();
    int slice = ranking.bestSlice(frame);
    return new Focus(ranking, frame, slice, ranking.typical(List.of(slice), frame));
  }
}
