package org.fidmap.mapping.pipeline;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.sinusoid.LineSamples;
import org.fidmap.estimate.water.WaterFilter;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.WaterBand;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * The signals to draw for one voxel, all on its time axis. The data are the model plus the
 * residual, and the model is the macromolecules, the baseline and the lines that are neither.
 *
 * @param data the measured samples after preparation, less the fitted water if that was removed
 * @param lines one for each of the voxel's rows, in their order, each made when it is asked for
 * @param macromolecules zero where the model has none apart from its baseline
 * @param baseline the rows with that role, and whatever else the fit did not have to explain
 * @param fitted the frequencies that were fitted, as measured; elsewhere only the data mean
 *     anything
 */
public record FitCurves(
    Fid data,
    List<Fid> lines,
    Fid macromolecules,
    Fid baseline,
    Fid model,
    Fid residual,
    Band fitted) {
  /** Water with this share of the lines' energy hides none of them, so it stays in the data. */
  static final double WATER_LEFT = 0.25;

  private static final Band WHOLE_BAND =
      new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * The curves of one voxel of a fit.
   *
   * @param cell its place in {@link ScanFit#voxels}
   * @param prepared its samples after preparation. Without them the data are the model, and the
   *     baseline lacks what only the samples can give.
   */
  public static FitCurves of(ScanFit fit, int cell, @Nullable Fid prepared) {
    VoxelFit voxel = fit.voxels().get(cell);
    return fit.molecules()
        .filter(curves -> curves.has(cell))
        .map(curves -> new MoleculeDrawing(curves, cell, fit.acquisition()).curves(voxel, prepared))
        .orElseGet(() -> ofLines(fit.acquisition(), voxel, prepared));
  }

  private static FitCurves ofLines(Acquisition acquisition, VoxelFit fit, @Nullable Fid prepared) {
    TimeAxis axis = prepared == null ? acquisition.axis() : prepared.axis();
    List<Line> narrow = new ArrayList<>();
    List<Line> broad = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      (line.role() == Role.BASELINE ? broad : narrow).addAll(line.members());
    }
    Fid peaks = LineSamples.sum(axis, narrow);
    Fid sum = peaks.plus(LineSamples.sum(axis, broad));
    Fid measured = prepared == null ? sum : prepared;
    int skipped = (int) Math.round(fit.measures().baselineTime() / axis.dwell());
    Optional<WaterFilter> water =
        prepared == null || Double.isNaN(fit.measures().removedWater())
            ? Optional.empty()
            : WaterBand.finder(acquisition)
                .find(measured, VoxelReader.firstNoise(new NoiseEstimator(), measured));
    Fid data = measured;
    Fid explained = measured;
    if (water.isPresent()) {
      // The water is fitted beside the lines, or it would take their wings with it.
      data =
          measured.minus(water.get().fittedTo(measured.minus(peaks), WATER_LEFT * peaks.energy()));
      explained = water.get().subtract(measured, sum, skipped);
    }
    Fid residual = withoutHead(explained.minus(sum), skipped);
    Fid model = data.minus(residual);
    Fid none = Fid.of(axis, List.of());
    return new FitCurves(
        data, rows(axis, fit), none, model.minus(peaks), model, residual, WHOLE_BAND);
  }

  private static List<Fid> rows(TimeAxis axis, VoxelFit fit) {
    return new AbstractList<>() {
      @Override
      public Fid get(int row) {
        return Fid.of(axis, fit.lines().get(row).members());
      }

      @Override
      public int size() {
        return fit.lines().size();
      }
    };
  }

  /** The first samples were left to the baseline, which explains them fully. */
  private static Fid withoutHead(Fid fid, int samples) {
    double[] real = fid.real().clone();
    double[] imaginary = fid.imaginary().clone();
    Arrays.fill(real, 0, samples, 0);
    Arrays.fill(imaginary, 0, samples, 0);
    return new Fid(fid.axis(), real, imaginary);
  }
}
