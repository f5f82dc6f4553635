package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.fidmap.mapping.pipeline.TestScans.brain;
import static org.fidmap.mapping.pipeline.TestScans.line;
import static org.fidmap.mapping.pipeline.TestScans.map;
import static org.fidmap.mapping.pipeline.TestScans.slice;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fidmap.SharedData;
import org.fidmap.Signals;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** A scan or a series is fitted with one set of components, and each needs evidence. */
public class ComponentSetTest {
  private static final Acquisition SEVEN_TESLA =
      Acquisition.of(new TimeAxis(1024, 1 / 3000.0, 0), 298, "1H");

  /** NAA of amplitude 1 on a hump that one spectrum only just shows. */
  private static final List<Line> CROWDED =
      List.of(
          at(2.01, 1, 22),
          at(3.03, 0.75, 22),
          at(3.21, 0.6, 22),
          at(2.07, 1.2, 130),
          at(2.33, 0.7, 70));

  private static final Settings WHOLE_FID = Settings.DEFAULTS.with(FitOptions.BASELINE_TIME, "0");

  private static Line at(double ppm, double amplitude, double beta) {
    return new Line(amplitude, 0, SEVEN_TESLA.hz(ppm), beta);
  }

  @Test
  public void naaIsSteadyAndRightOverEqualFrames() {
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      List<Fid> fids =
          Stream.generate(() -> Signals.noisy(SEVEN_TESLA.axis(), CROWDED, 0.3, random))
              .limit(16)
              .toList();
      Scan series =
          new Scan(
              SEVEN_TESLA,
              Grid.unlocated(1, 1, 1),
              List.of(new ExtraAxis("DIM_DYN", fids.size())),
              (voxel, frame, real, imaginary) -> {
                System.arraycopy(fids.get(frame).real(), 0, real, 0, real.length);
                System.arraycopy(fids.get(frame).imaginary(), 0, imaginary, 0, real.length);
              },
              Notes.NONE);
      assertNaaIsOne(map(series, WHOLE_FID));
    }
  }

  @Test
  public void naaIsSteadyAndRightOverEqualVoxels() {
    assertNaaIsOne(map(slice(SEVEN_TESLA, 6, 0.3, (x, y) -> CROWDED), WHOLE_FID));
  }

  @Test
  public void noiseAddsNoRareLinesToAScan() {
    Settings lax = Settings.DEFAULTS.with(FitOptions.FALSE_ALARM, "0.05");
    ScanFit fit = map(slice(PROTON, 16, 0.1, (x, y) -> brain(0)), lax);
    assertEquals(List.of("NAA", "Cr", "Cho"), fit.lines().stream().map(ScanLine::name).toList());
  }

  @Test
  public void aClearLineOfOneVoxelIsKept() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                10,
                0.1,
                (x, y) -> {
                  List<Line> lines = brain(0);
                  lines.add(line(2.6, x == 7 && y == 2 ? 0.2 : 0, 0, 14));
                  return lines;
                }),
            Settings.DEFAULTS);
    assertEquals(0.2, fit.voxel(27, 0).lines().get(1).line().amplitude(), 0.08);
  }

  @Test
  public void aRealSpectrumHasNoLineManyTimesNaa() {
    Scan scan =
        ScanFiles.open(SharedData.file("real/nifti-mrs/brain-svs-7t.nii.gz"), Settings.DEFAULTS);
    VoxelFit fit =
        map(scan, Settings.DEFAULTS.with(BasisOptions.BASIS, BasisOptions.NONE)).voxel(0, 0);
    double naa = fit.line("NAA").orElseThrow().line().amplitude();
    assertTrue(fit.lines().stream().allMatch(line -> line.line().amplitude() < 3 * naa));
  }

  private static void assertNaaIsOne(ScanFit fit) {
    for (VoxelFit cell : fit.voxels()) {
      NamedLine naa = cell.line("NAA").orElseThrow();
      assertEquals(1, naa.line().amplitude(), 4 * naa.fit().sd().amplitude());
    }
  }
}
