package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.fidmap.mapping.pipeline.TestScans.brain;
import static org.fidmap.mapping.pipeline.TestScans.line;
import static org.fidmap.mapping.pipeline.TestScans.map;
import static org.fidmap.mapping.pipeline.TestScans.slice;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelStore;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.FitOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** Whole scans: statuses, threads, masks, water and baseline. */
public class ScanMapperTest {
  private static final Scan BRAIN =
      slice(PROTON, 8, 0.15, (x, y) -> x == 7 ? List.of() : brain(3 * x - y));

  private static List<Fid> fids(Scan scan) {
    return IntStream.range(0, scan.grid().voxels()).mapToObj(voxel -> scan.fid(voxel, 0)).toList();
  }

  private static double rmsError(ScanFit fit, String name, double truth) {
    return Math.sqrt(
        fit.voxels().stream()
            .map(voxel -> voxel.line(name).orElseThrow())
            .mapToDouble(
                line ->
                    Math.pow((line.line().amplitude() - truth) / line.fit().sd().amplitude(), 2))
            .average()
            .orElseThrow());
  }

  @Test
  public void theResultIsTheSameAtAnyThreadCount() {
    for (String independent : List.of("false", "true")) {
      Settings settings = Settings.DEFAULTS.with(FitOptions.INDEPENDENT, independent);
      assertEquals(
          List.copyOf(map(BRAIN, settings.with(RunOptions.THREADS, "1")).voxels()),
          List.copyOf(map(BRAIN, settings.with(RunOptions.THREADS, "5")).voxels()));
    }
  }

  @Test
  public void badVoxelsAreMarkedAndSpoilNoOther() {
    List<Fid> fids = fids(BRAIN);
    fids.get(0).real()[17] = Double.NaN;
    fids.get(9).imaginary()[0] = Double.POSITIVE_INFINITY;
    Arrays.fill(fids.get(18).real(), 0);
    Arrays.fill(fids.get(18).imaginary(), 0);
    Arrays.fill(fids.get(27).real(), 0);
    Arrays.fill(fids.get(27).imaginary(), 0);
    fids.get(27).real()[3] = 1e30;
    Arrays.fill(fids.get(36).real(), 5);
    Arrays.fill(fids.get(36).imaginary(), 0);
    ScanFit fit = map(TestScans.of(PROTON, 8, fids), Settings.DEFAULTS);
    assertEquals(
        List.of(Status.NOT_FINITE, Status.NOT_FINITE, Status.ZERO, Status.EMPTY),
        IntStream.of(0, 9, 18, 7).mapToObj(voxel -> fit.voxel(voxel, 0).status()).toList());
    for (int voxel = 0; voxel < 64; voxel++) {
      if (voxel % 8 < 7 && (voxel % 9 != 0 || voxel > 36)) {
        assertEquals(1.2, fit.voxel(voxel, 0).line("NAA").orElseThrow().line().amplitude(), 0.2);
      } else {
        assertTrue(
            voxel + " " + fit.voxel(voxel, 0),
            fit.voxel(voxel, 0).status() != Status.OK && !fit.voxel(voxel, 0).reason().isEmpty());
      }
    }
  }

  @Test
  public void aMaskAndAPpmRangeLimitWhatIsReported() {
    BitSet mask = new BitSet();
    mask.set(8, 14);
    ScanFit fit =
        ScanMapper.map(
            BRAIN,
            Settings.DEFAULTS.with(FitOptions.MIN_PPM, "2.5").with(FitOptions.MAX_PPM, "3.1"),
            MapInputs.NONE.withMask(mask),
            Progress.NONE);
    assertEquals(
        List.of("Cr 6"),
        fit.lines().stream().map(line -> line.name() + " " + line.voxels()).toList());
    assertEquals(Status.MASKED, fit.voxel(0, 0).status());
    assertEquals(0.9, fit.voxel(8, 0).lines().get(0).line().amplitude(), 0.2);
    assertThrows(
        InputException.class, () -> map(BRAIN, Settings.DEFAULTS.with(FitOptions.MIN_PPM, "40")));
  }

  @Test
  public void framesOfOneVoxelAreFollowedLikeVoxels() {
    Scan series =
        new Scan(
            PROTON,
            Grid.unlocated(1, 1, 1),
            List.of(new ExtraAxis(ExtraAxis.REPEAT, 7)),
            (voxel, frame, real, imaginary) -> BRAIN.read(frame, 0, real, imaginary),
            Notes.NONE);
    ScanFit fit = map(series, Settings.DEFAULTS);
    for (int frame = 0; frame < 7; frame++) {
      assertEquals(3 * frame, fit.voxel(0, frame).measures().fieldShiftHz(), 0.6);
    }
  }

  @Test
  public void aCleanScanGivesUpNoSampleToTheBaseline() {
    assertEquals(0, map(BRAIN, Settings.DEFAULTS).voxel(0, 0).measures().baselineTime(), 0);
  }

  @Test
  public void aBaselineAndDistortedSamplesDoNotBiasAmplitudes() {
    List<Fid> fids =
        fids(
            slice(
                PROTON,
                10,
                0.08,
                (x, y) -> {
                  List<Line> lines = brain(x);
                  for (int hump = 0; hump < 6; hump++) {
                    lines.add(line(1 + 0.5 * hump, 1 + Math.sin(hump * x + y), x, 200, 30000));
                  }
                  return lines;
                }));
    fids.forEach(fid -> fid.real()[0] *= 0.5);
    ScanFit fit = map(TestScans.of(PROTON, 10, fids), Settings.DEFAULTS);
    assertTrue(fit.voxel(0, 0).measures().baselineTime() > 0.004);
    assertEquals(1, rmsError(fit, "NAA", 1.2), 0.25);
    assertEquals(1, rmsError(fit, "Cho", 0.7), 0.25);
  }

  @Test
  public void besideABaselineLinesShareAShapeUnlessTheyClearlyDiffer() {
    Settings late = Settings.DEFAULTS.with(FitOptions.BASELINE_TIME, "0.012");
    Scan alike = slice(PROTON, 10, 0.15, (x, y) -> brain(x));
    ScanFit shared = map(alike, late);
    ScanFit alone =
        map(alike, late.with(FitOptions.INDEPENDENT, "true").with(FitOptions.CLASSES, "voigt"));
    assertTrue(
        shared.voxel(0, 0).line("Cho").orElseThrow().fit().sd().amplitude()
            < 0.7 * alone.voxel(0, 0).line("Cho").orElseThrow().fit().sd().amplitude());
    assertEquals(1, rmsError(shared, "Cho", 0.7), 0.25);
    Scan unlike =
        slice(
            PROTON,
            6,
            0.02,
            (x, y) -> List.of(line(2.01, 1.2, 0, 4, 100), line(3.03, 0.9, 0, 18, 250)));
    assertEquals(1, rmsError(map(unlike, late), "Cr", 0.9), 0.35);
  }

  @Test
  public void aPeakOutsideTheModelStaysOneLineAndIsFlagged() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                4,
                0.004,
                (x, y) -> {
                  List<Line> lines = brain(0);
                  lines.add(line(2.02, 0.8, 0, 35));
                  return lines;
                }),
            Settings.DEFAULTS);
    for (VoxelFit voxel : fit.voxels()) {
      assertEquals(2, voxel.line("NAA").orElseThrow().line().amplitude(), 0.25);
      assertEquals(Status.POOR_FIT, voxel.status());
    }
  }

  @Test
  public void besideABaselineMisfitWidensTheBounds() {
    Settings late = Settings.DEFAULTS.with(FitOptions.BASELINE_TIME, "0.002");
    List<Line> shouldered = brain(0);
    shouldered.add(line(2.02, 0.8, 0, 35));
    VoxelFit exact = map(slice(PROTON, 1, 0.004, (x, y) -> brain(0)), late).voxel(0, 0);
    VoxelFit misfit = map(slice(PROTON, 1, 0.004, (x, y) -> shouldered), late).voxel(0, 0);
    assertEquals(Status.POOR_FIT, misfit.status());
    double widening =
        misfit.line("Cho").orElseThrow().fit().sd().amplitude()
            / exact.line("Cho").orElseThrow().fit().sd().amplitude();
    assertEquals(1, widening / Math.sqrt(misfit.measures().fitQuality()), 0.15);
  }

  @Test
  public void aWaterReferenceIsFittedAndNotRemoved() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                4,
                0.1,
                (x, y) -> List.of(line(4.65, 9000, x, 10, 100), line(2.01, 1, x, 15))),
            Settings.DEFAULTS);
    assertEquals(9000, fit.voxel(5, 0).line("Water").orElseThrow().line().amplitude(), 1);
  }

  @Test
  public void theCurvesAddUpAndLeaveNoise() {
    VoxelFit voxel =
        new VoxelPreview(BRAIN, Settings.DEFAULTS, MapInputs.NONE, 10, Progress.NONE)
            .fit(10, 0)
            .voxel(0, 0);
    FitCurves curves =
        FitCurves.of(
            ScanFit.of(
                PROTON, Grid.unlocated(1, 1, 1), Settings.DEFAULTS, Notes.NONE, List.of(voxel)),
            0,
            BRAIN.fid(10, 0));
    assertEquals(3, curves.lines().size());
    assertEquals(0, curves.data().minus(curves.model()).minus(curves.residual()).energy(), 1e-20);
    assertEquals(0.15, Math.sqrt(curves.residual().energy() / PROTON.axis().points()), 0.015);
  }

  @Test
  public void progressCanStopTheWork() {
    Progress stopping =
        (stage, done, total) -> {
          if (stage.equals("Fitting") && done > 10) {
            throw new CancellationException();
          }
        };
    assertThrows(
        CancellationException.class,
        () -> ScanMapper.map(BRAIN, Settings.DEFAULTS, MapInputs.NONE, stopping));
  }

  @Test
  public void resultsOnDiskEqualThoseInMemory() {
    List<VoxelFit> voxels = new ArrayList<>(map(BRAIN, Settings.DEFAULTS).voxels());
    VoxelFit first = voxels.get(0);
    voxels.add(
        new VoxelFit(
            Status.POOR_FIT,
            "é".repeat(3000),
            first.measures(),
            first.lines(),
            List.of(new Derived("ratio", "NAA/Cr", 1.5, 0.1))));
    VoxelStore store = new VoxelStore(voxels.size());
    IntStream.range(0, voxels.size()).parallel().forEach(cell -> store.set(cell, voxels.get(cell)));
    assertEquals(voxels, store);
  }
}
