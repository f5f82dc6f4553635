package org.fidmap.fiji.view.inspect;

import java.util.BitSet;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.io.render.FitChart;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.ScanFit;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** A finished fit. Nothing in it is fitted again. */
public record ResultVoxels(FitLink link, MapCatalogue catalogue) implements VoxelSource {

  /** More does not count, or the lipid of a scalp would make the whole brain look weak. */
  private static final double AMPLE_SNR = 50;

  @Override
  public Outline outline() {
    ScanFit fit = link.fit();
    String remark =
        link.prepared() == null
            ? "The scan is not at hand, so plots show the fit without the data."
            : "";
    return new Outline(
        link.name(),
        fit.grid(),
        fit.frames(),
        catalogue,
        fit.voxels().size() == 1 ? null : FitChart.usualShifts(fit).orElse(null),
        remark,
        link.warnings());
  }

  @Override
  public MapLayer layer(@Nullable MapEntry entry, Hiding hiding, Progress progress) {
    return MapLayer.of(catalogue, entry == null ? catalogue.entries().get(0) : entry, hiding);
  }

  @Override
  public double strength(int voxel, int frame) {
    return Math.min(AMPLE_SNR, link.fit().voxel(voxel, frame).measures().snr());
  }

  @Override
  public VoxelData voxel(int voxel, int frame, Progress progress) {
    return VoxelData.of(link.fit(), link.prepared(), voxel, frame);
  }

  @Override
  public FitLink resultFor(BitSet voxels, Progress progress) {
    return link;
  }
}
