package org.fidmap;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import org.fidmap.io.render.PhasedSpectrum;
import org.fidmap.io.render.VoxelData;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * One voxel's data and fit, as the inspector draws them. The curves are {@code data}, {@code fit},
 * {@code residual}, {@code baseline}, {@code macromolecules}, and each line by its name. The data
 * are the prepared samples less the fitted water, and equal the fit plus the residual.
 */
public final class VoxelCurves {

  private final Map<String, Fid> curves = new LinkedHashMap<>();
  private final PhasedSpectrum spectrum;
  private final TimeAxis axis;

  VoxelCurves(VoxelData voxel) {
    FitCurves all = FitCurves.of(voxel.scan(), voxel.cell(), voxel.prepared());
    VoxelFit fit = voxel.fit();
    spectrum = new PhasedSpectrum(all, voxel.acquisition(), fit, 0);
    axis = all.data().axis();
    curves.put("data", all.data());
    curves.put("fit", all.model());
    curves.put("residual", all.residual());
    curves.put("baseline", all.baseline());
    curves.put("macromolecules", all.macromolecules());
    for (int row = 0; row < fit.lines().size(); row++) {
      curves.putIfAbsent(fit.lines().get(row).name(), all.lines().get(row));
    }
  }

  /** The names of the curves. */
  public List<String> names() {
    return List.copyOf(curves.keySet());
  }

  /** The time of each sample of a {@link #fid} since the excitation, in seconds. */
  public double[] times() {
    return IntStream.range(0, axis.points()).mapToDouble(axis::time).toArray();
  }

  /** A copy of a curve's complex samples, in the file's units and with the sign of NIfTI-MRS. */
  public RandomAccessibleInterval<ComplexDoubleType> fid(String curve) {
    Fid fid = find(curve);
    double[] pairs = new double[2 * fid.points()];
    Arrays.setAll(pairs, i -> (i % 2 == 0 ? fid.real() : fid.imaginary())[i / 2]);
    return ArrayImgs.complexDoubles(pairs, fid.points());
  }

  /** The chemical shift of each point of a {@link #spectrum}, falling and corrected for B0. */
  public double[] ppm() {
    return spectrum.ppm();
  }

  /**
   * The real part of a curve's phased spectrum, in the file's units times seconds. All but the data
   * are NaN outside the range that was fitted.
   */
  public double[] spectrum(String curve) {
    double[] real = spectrum.real(find(curve));
    return curve.equals("data") ? real : spectrum.whereFitted(real);
  }

  private Fid find(String curve) {
    return Keys.find("curve", curve, List.copyOf(curves.entrySet()), Map.Entry::getKey).getValue();
  }
}
