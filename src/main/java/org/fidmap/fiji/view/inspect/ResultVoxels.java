package org.fidmap.fiji.view.inspect;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.view.map.Hiding;
import org.fidmap.fiji.view.map.MapCatalogue;
import org.fidmap.fiji.view.map.MapEntry;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.view.voxel.VoxelData;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** A finished fit. Nothing in it is fitted again. */
public record ResultVoxels(FitLink link, MapCatalogue catalogue) implements VoxelSource {
  /** A line counts for the usual axis if it is found at least this often, against the commonest. */
  private static final double COMMON = 0.1;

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
        link.name(), fit.grid(), fit.frames(), catalogue.entries(), usualShifts(), remark);
  }

  @Override
  public MapLayer layer(@Nullable MapEntry entry, Hiding hiding, Progress progress) {
    return catalogue.layer(entry == null ? catalogue.entries().get(0) : entry, hiding);
  }

  @Override
  public double strength(int voxel, int frame) {
    return Math.min(AMPLE_SNR, link.fit().voxel(voxel, frame).measures().snr());
  }

  @Override
  public VoxelData voxel(int voxel, int frame, Progress progress) {
    Scan scan = link.prepared();
    return new VoxelData(
        link.fit().acquisition(),
        scan == null ? null : scan.fid(voxel, frame),
        link.fit().voxel(voxel, frame));
  }

  @Override
  public FitLink resultFor(BitSet voxels, Progress progress) {
    return link;
  }

  private @Nullable DisplayRange usualShifts() {
    ScanFit fit = link.fit();
    int most = fit.lines().stream().mapToInt(ScanLine::voxels).max().orElse(0);
    DoubleSummaryStatistics shifts =
        fit.lines().stream()
            .filter(line -> line.role() != Role.BASELINE && line.voxels() >= COMMON * most)
            .mapToDouble(ScanLine::ppm)
            .summaryStatistics();
    if (shifts.getCount() == 0 || fit.voxels().size() == 1) {
      return null;
    }
    double band = fit.acquisition().axis().bandwidth() / fit.acquisition().mhz();
    double centre = fit.acquisition().centrePpm();
    double margin = Math.max(0.12 * (shifts.getMax() - shifts.getMin()), 0.03 * band);
    double low = Math.max(centre - band / 2, shifts.getMin() - margin);
    double high = Math.min(centre + band / 2, shifts.getMax() + margin);
    return low < high ? new DisplayRange(low, high) : null;
  }
}
