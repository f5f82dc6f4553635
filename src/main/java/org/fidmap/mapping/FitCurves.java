package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.estimate.NoiseGauge;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.WaterBand;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * The signals to draw for one voxel, all on its time axis: data = model + residual.
 *
 * @param data the prepared samples, less any water that was removed
 * @param lines one for each of the voxel's lines, in their order, baseline lines included
 * @param baseline the baseline lines, and whatever the lines leave of the first samples
 * @param model all lines, and what they leave of the first samples
 */
public record FitCurves(Fid data, List<Fid> lines, Fid baseline, Fid model, Fid residual) {
  public FitCurves {
    lines = List.copyOf(lines);
  }

  /** The curves of a voxel's fit, given its samples after preparation. */
  public static FitCurves of(Fid prepared, Acquisition acquisition, VoxelFit fit) {
    TimeAxis axis = prepared.axis();
    List<Line> all = new ArrayList<>();
    List<Line> broad = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      all.add(line.line());
      if (line.role() == Role.BASELINE) {
        broad.add(line.line());
      }
    }
    Fid sum = Fid.of(axis, all);
    int skipped = (int) Math.round(fit.measures().baselineTime() / axis.dwell());
    Fid data =
        Double.isNaN(fit.measures().removedWater())
            ? prepared
            : lessWater(prepared, acquisition, sum, skipped);
    Fid rest = data.minus(sum);

    Fid early = new Fid(axis, head(rest.real(), skipped), head(rest.imaginary(), skipped));
    return new FitCurves(
        data,
        all.stream().map(line -> Fid.of(axis, List.of(line))).toList(),
        Fid.of(axis, broad).plus(early),
        sum.plus(early),
        rest.minus(early));
  }

  private static Fid lessWater(Fid fid, Acquisition acquisition, Fid lines, int skipped) {
    return WaterBand.finder(acquisition)
        .find(fid, VoxelReader.firstNoise(new NoiseGauge(), fid))
        .map(filter -> filter.subtract(fid, lines, skipped))
        .orElse(fid);
  }

  private static double[] head(double[] samples, int count) {
    return Arrays.copyOf(Arrays.copyOf(samples, count), samples.length);
  }
}
