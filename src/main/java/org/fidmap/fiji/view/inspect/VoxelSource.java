package org.fidmap.fiji.view.inspect;

import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.VoxelData;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** A result, or a scan that is fitted where the user looks. The methods may take their time. */
public interface VoxelSource {
  /** What is known from the start, and so may be asked for on the event thread. */
  record Outline(
      String name,
      Grid grid,
      int frames,
      @Nullable MapCatalogue maps,
      @Nullable DisplayRange usualShifts,
      String remark,
      List<String> warnings) {}

  Outline outline();

  /** One of the outline's maps or, where it has none, the only picture there is. */
  MapLayer layer(@Nullable MapEntry entry, Hiding hiding, Progress progress);

  /** How much signal a voxel has, on any scale; NaN if none. */
  double strength(int voxel, int frame);

  VoxelData voxel(int voxel, int frame, Progress progress);

  /** A result that covers these voxels. */
  FitLink resultFor(BitSet voxels, Progress progress);
}
