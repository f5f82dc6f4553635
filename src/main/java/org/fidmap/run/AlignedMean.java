package org.fidmap.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/**
 * The mean of FIDs that differ in field shift and phase. Both come from each voxel's fit, so that
 * neither noise nor residual water has a say in the alignment.
 *
 * <p>A result folder keeps samples in single precision and estimates to about nine digits, and the
 * choice of lines in a mean can turn on less than that. So the samples are rounded as they are
 * stored, and shifts and phases to steps far above their rounding and far below their uncertainty.
 */
final class AlignedMean {
  private static final double SHIFT_STEP_HZ = 1.0 / 256;
  private static final double PHASE_STEP_RAD = 1.0 / 1024;

  private AlignedMean() {}

  /**
   * Moves each FID back by its field shift, and turns it to agree with the stronger ones.
   *
   * @param fits at least one, each with a line
   * @param samples the FID of each of the fits
   */
  static Fid of(TimeAxis axis, List<VoxelFit> fits, IntFunction<Fid> samples, Progress progress) {
    List<Integer> strongestFirst = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      strongestFirst.add(i);
    }
    strongestFirst.sort(Comparator.comparingDouble(i -> -fits.get(i).measures().snr()));
    Fid models = Fid.of(axis, List.of());
    Fid mean = models;
    int done = 0;
    for (int i : strongestFirst) {
      progress.report("averaging", done++, fits.size());
      double measured = fits.get(i).measures().fieldShiftHz();
      double shift =
          Double.isNaN(measured) ? 0 : SHIFT_STEP_HZ * Math.round(measured / SHIFT_STEP_HZ);
      Fid model = turned(Fid.of(axis, landmarks(fits.get(i))), shift, 0, 1);
      double phase = PHASE_STEP_RAD * Math.round(phaseBetween(model, models) / PHASE_STEP_RAD);
      models = models.plus(turned(model, 0, phase, 1));
      mean = mean.plus(turned(asStored(samples.apply(i)), shift, phase, 1.0 / fits.size()));
    }
    return mean;
  }

  private static Fid asStored(Fid fid) {
    return new Fid(fid.axis(), single(fid.real()), single(fid.imaginary()));
  }

  private static double[] single(double[] samples) {
    return Arrays.stream(samples).map(sample -> (float) sample).toArray();
  }

  /** The metabolites, or else whatever lines the voxel has. */
  private static List<Line> landmarks(VoxelFit fit) {
    List<NamedLine> narrow =
        fit.lines().stream()
            .filter(line -> line.role() == Role.METABOLITE || line.role() == Role.EXTRA)
            .toList();
    return (narrow.isEmpty() ? fit.lines() : narrow).stream().map(NamedLine::line).toList();
  }

  /** The angle of their inner product; 0 against a reference that is still empty. */
  private static double phaseBetween(Fid fid, Fid reference) {
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < fid.points(); n++) {
      real += fid.real()[n] * reference.real()[n] + fid.imaginary()[n] * reference.imaginary()[n];
      imaginary +=
          fid.imaginary()[n] * reference.real()[n] - fid.real()[n] * reference.imaginary()[n];
    }
    return Math.atan2(imaginary, real);
  }

  /** The FID times {@code scale · exp(−i·radians − i·2π·hz·t)}. */
  private static Fid turned(Fid fid, double hz, double radians, double scale) {
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    for (int n = 0; n < real.length; n++) {
      double angle = radians + 2 * Math.PI * hz * fid.axis().time(n);
      double cosine = scale * Math.cos(angle);
      double sine = scale * Math.sin(angle);
      real[n] = fid.real()[n] * cosine + fid.imaginary()[n] * sine;
      imaginary[n] = fid.imaginary()[n] * cosine - fid.real()[n] * sine;
    }
    return new Fid(fid.axis(), real, imaginary);
  }
}
