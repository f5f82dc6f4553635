package org.fidmap.mapping.pipeline;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import org.fidmap.SharedData;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The trace called data must be the file's, whatever the fit made of it. */
public class FitCurvesTest {
  private static final Acquisition FACTS =
      Acquisition.of(new TimeAxis(2048, 1 / 4000.0, 0), 298, "1H");

  @Test
  public void theDataAreTheSamplesLessTheWater() {
    // A strong broad hump makes the fit leave its first samples to the baseline.
    Fid tissue =
        noisy(line(2.01, 1, 25), line(3.03, 0.7, 25), line(3.21, 0.4, 25), line(1.4, 12, 900));
    Fid water = Fid.of(FACTS.axis(), List.of(line(4.65, 60, 20), line(4.7, 15, 60)));
    FitCurves curves = fitted(scan(tissue.plus(water)), 0);
    assertTrue(farthestApart(curves.data(), tissue.plus(water), FACTS, 4.5, 4.8) > 20);
    assertEquals(0, farthestApart(curves.data(), tissue, FACTS, 0.2, 4.0), 0.12);
    assertEquals(0, curves.data().minus(curves.model()).minus(curves.residual()).energy(), 1e-18);
    assertEquals(0.02, Math.sqrt(curves.residual().energy() / 2048), 0.003);
  }

  @Test
  public void withoutWaterTheDataAreTheSamples() {
    Fid tissue = noisy(line(2.01, 1, 25), line(3.03, 0.7, 25), line(1.4, 12, 900));
    assertEquals(0, fitted(scan(tissue), 0).data().minus(tissue).energy(), 0);
  }

  @Test
  public void aRealSpectrumIsDrawnAsItsFileHasIt() {
    Scan scan =
        ScanFiles.open(SharedData.file("real/nifti-mrs/brain-svs-7t.nii.gz"), Settings.DEFAULTS);
    // What is left is the water's own wing.
    Fid drawn = fitted(scan, 0).data();
    assertEquals(0, farthestApart(drawn, scan.fid(0, 0), scan.acquisition(), 0.2, 4.0), 0.08);
  }

  private static FitCurves fitted(Scan scan, int voxel) {
    Settings free = Settings.DEFAULTS.with(BasisOptions.BASIS, BasisOptions.NONE);
    ScanFit fit = ScanMapper.map(scan, free, MapInputs.NONE, Progress.NONE);
    return FitCurves.of(fit, voxel, scan.fid(voxel, 0));
  }

  /** The largest difference of two spectra in a range, over the first one's peak below 4 ppm. */
  private static double farthestApart(
      Fid one, Fid other, Acquisition facts, double lowPpm, double highPpm) {
    return peak(one.minus(other), facts, lowPpm, highPpm) / peak(one, facts, 0.2, 4);
  }

  private static double peak(Fid fid, Acquisition facts, double lowPpm, double highPpm) {
    double peak = 0;
    for (double ppm = lowPpm; ppm <= highPpm; ppm += 0.01) {
      double real = 0;
      double imaginary = 0;
      for (int n = 0; n < fid.points(); n++) {
        double angle = 2 * Math.PI * facts.hz(ppm) * n * fid.axis().dwell();
        double weight = n == 0 ? 0.5 : 1;
        real += weight * (fid.real()[n] * Math.cos(angle) + fid.imaginary()[n] * Math.sin(angle));
        imaginary +=
            weight * (fid.imaginary()[n] * Math.cos(angle) - fid.real()[n] * Math.sin(angle));
      }
      peak = Math.max(peak, Math.hypot(real, imaginary));
    }
    return peak;
  }

  private static Line line(double ppm, double amplitude, double beta) {
    return new Line(amplitude, 0.4, FACTS.hz(ppm), beta);
  }

  private static Fid noisy(Line... lines) {
    Fid fid = Fid.of(FACTS.axis(), List.of(lines));
    Random random = new Random(3);
    for (int n = 0; n < fid.points(); n++) {
      fid.real()[n] += 0.02 / Math.sqrt(2) * random.nextGaussian();
      fid.imaginary()[n] += 0.02 / Math.sqrt(2) * random.nextGaussian();
    }
    return fid;
  }

  private static Scan scan(Fid fid) {
    return new Scan(
        FACTS,
        Grid.unlocated(1, 1, 1),
        List.of(),
        (voxel, frame, real, imaginary) -> {
          System.arraycopy(fid.real(), 0, real, 0, real.length);
          System.arraycopy(fid.imaginary(), 0, imaginary, 0, real.length);
        },
        Notes.NONE);
  }
}
