package org.fidmap.fiji.view.inspect;

import java.awt.Rectangle;
import java.util.BitSet;
import java.util.List;
import org.fidmap.fiji.host.FirstVoxel;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.view.map.Palette;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.pipeline.VoxelPreview;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Intensity;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** A scan that has no result yet. A voxel is fitted when it is looked at, with default options. */
public final class ScanVoxels implements VoxelSource {
  private final String name;
  private final FitRun run;
  private final VoxelPreview preview;
  private final Scan prepared;
  private final float[] intensity;

  /** Prepares and reads the scan, so keep it off the event thread. */
  public ScanVoxels(String name, Scan scan, Progress progress) {
    this.name = name;
    this.run = FitRun.ofScan(scan, name, Settings.DEFAULTS);
    Grid grid = scan.grid();
    int middle = grid.index(grid.nx() / 2, grid.ny() / 2, grid.nz() / 2);
    this.preview =
        run.preview(FirstVoxel.of(scan, middle, new Rectangle(grid.nx(), grid.ny())), progress);
    this.prepared = preview.scan();
    this.intensity = intensity(prepared, progress);
  }

  @Override
  public Outline outline() {
    return new Outline(
        name,
        prepared.grid(),
        prepared.frames(),
        null,
        null,
        "Not fitted yet: each voxel is fitted as you click it. For maps, use Fit Line Shapes...",
        List.of());
  }

  @Override
  public MapLayer layer(@Nullable MapEntry entry, Hiding hiding, Progress progress) {
    Palette palette =
        new Palette(
            "Signal intensity (a.u.)",
            Palette.lut(ColourScale.SEQUENTIAL, DisplayRange.robust(intensity)),
            List.of());
    return new MapLayer(intensity, new BitSet(), palette);
  }

  @Override
  public double strength(int voxel, int frame) {
    return intensity[voxel + frame * prepared.grid().voxels()];
  }

  @Override
  public VoxelData voxel(int voxel, int frame, Progress progress) {
    return VoxelData.of(preview, voxel, frame);
  }

  @Override
  public FitLink resultFor(BitSet voxels, Progress progress) {
    return new FitLink(name, run.withRegion(voxels).run(progress));
  }

  private static float[] intensity(Scan prepared, Progress progress) {
    int voxels = prepared.grid().voxels();
    float[] intensity = new float[voxels * prepared.frames()];
    new Parallel(Runtime.getRuntime().availableProcessors(), progress)
        .forEach(
            "reading",
            intensity.length,
            index ->
                intensity[index] =
                    (float) Intensity.of(prepared.fid(index % voxels, index / voxels)));
    return intensity;
  }
}
