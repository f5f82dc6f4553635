package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.AXIS;
import static org.fidmap.preprocess.TestScans.distance;
import static org.fidmap.preprocess.TestScans.mentions;
import static org.fidmap.preprocess.TestScans.metabolites;
import static org.fidmap.preprocess.TestScans.noise;
import static org.fidmap.preprocess.TestScans.prepare;
import static org.fidmap.preprocess.TestScans.scan;
import static org.fidmap.preprocess.TestScans.water;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** Which steps a scan gets, and what they leave alone. */
public class PreparationTest {
  private static final ExtraAxis COILS = new ExtraAxis(ExtraAxis.COIL, 2);
  private static final ExtraAxis REPEATS = new ExtraAxis(ExtraAxis.REPEAT, 4);
  private static final Settings RAW = Settings.DEFAULTS.with(PreparationOptions.RAW, "true");

  @Test
  public void aPlainScanPassesThroughAfterAFewReads() {
    AtomicInteger reads = new AtomicInteger();
    Scan scan = scan(131_072, (voxel, frame) -> noise(1, reads.incrementAndGet()));
    reads.set(0);
    assertSame(scan, prepare(scan));
    assertEquals(33, reads.get());
  }

  @Test
  public void editingConditionsStayApartWhereverTheirAxisLies() {
    ExtraAxis edit = new ExtraAxis("DIM_EDIT", 2);
    Scan scan =
        scan(1, (v, frame) -> metabolites(frame / 4 % 2 == 0 ? 1 : -2, 0, 0), REPEATS, edit, COILS);
    Scan prepared = prepare(scan);
    assertEquals(List.of(edit), prepared.axes());
    assertEquals(0, distance(prepared.fid(0, 0), metabolites(Math.sqrt(2), 0, 0)), 1e-5);
    assertEquals(0, distance(prepared.fid(0, 1), metabolites(-2 * Math.sqrt(2), 0, 0)), 1e-5);
  }

  @Test
  public void keepFramesCombinesCoilsOnly() {
    Scan scan = scan(1, (v, frame) -> metabolites(1, 0, frame / 2), COILS, REPEATS);
    Settings keep = Settings.DEFAULTS.with(PreparationOptions.KEEP_FRAMES, "true");
    Scan prepared = Preparation.prepare(scan, null, keep, Progress.NONE).scan();
    assertEquals(List.of(REPEATS), prepared.axes());
    assertEquals(0, distance(prepared.fid(0, 3), metabolites(Math.sqrt(2), 0, 3)), 1e-5);
  }

  @Test
  public void rawLeavesEveryFrame() {
    Scan scan = scan(1, (v, frame) -> noise(1, frame), COILS, ExtraAxis.SIGNAL_AND_WATER);
    Scan prepared = Preparation.prepare(scan, null, RAW, Progress.NONE).scan();
    assertEquals(scan.axes(), prepared.axes());
    assertSame(scan.samples(), prepared.samples());
  }

  @Test
  public void aWaterFrameBecomesTheReference() {
    Scan scan =
        scan(
            1,
            (v, frame) -> frame == 0 ? metabolites(1, 0, 3) : water(500, 1, 3),
            ExtraAxis.SIGNAL_AND_WATER);
    Prepared prepared = Preparation.prepare(scan, null, Settings.DEFAULTS, Progress.NONE);
    assertEquals(1, prepared.scan().frames());
    assertEquals(0, distance(prepared.scan().fid(0, 0), metabolites(1, 0, 3)), 1e-8);
    assertEquals(0, distance(prepared.water().fid(0, 0), water(500, 1, 3)), 1e-6);
    assertEquals(List.of(), prepared.scan().notes().warnings());
  }

  @Test
  public void zeroFillingIsCutEvenWhenRawAndBehindEmptyVoxels() {
    for (double rounding : new double[] {0, 1e-8}) {
      Scan scan = scan(5, (v, frame) -> v < 2 ? noise(0, 0) : filled(v, 600, rounding));
      Scan prepared = Preparation.prepare(scan, null, RAW, Progress.NONE).scan();
      assertEquals(600, prepared.acquisition().axis().points());
      assertEquals(0, distance(prepared.fid(3, 0), scan.fid(3, 0).slice(0, 600)), 0);
      assertTrue(mentions(prepared.notes().steps(), "last 424 of 1024"));
    }
  }

  @Test
  public void noMeasuredSampleIsCut() {
    Scan oneFull = scan(9, (v, frame) -> filled(v, v == 8 ? 1024 : 512, 0));
    assertSame(oneFull, prepare(oneFull));
    Scan noiseFree = scan(1, (v, frame) -> Fid.of(AXIS, List.of(new Line(1, 0, 9, 50, 9000))));
    assertSame(noiseFree, prepare(noiseFree));
    Scan empty = scan(3, (v, frame) -> noise(0, 0));
    assertSame(empty, prepare(empty));
  }

  @Test
  public void brokenVoxelsSpoilNoOtherAtAnyThreadCount() {
    Scan scan =
        scan(
            12,
            (v, frame) ->
                v < 2
                    ? noise(v == 0 ? Double.NaN : 0, 0)
                    : metabolites(1, 0, 0).plus(noise(0.05, 8L * v + frame)),
            COILS,
            REPEATS);
    Scan reference = scan(12, (v, frame) -> water(v == 5 ? Double.NaN : 300, 0, 0));
    Scan prepared = prepare(scan, reference).scan();
    Fid[] fids = new Fid[12];
    new Parallel(4, Progress.NONE).forEach("test", 12, v -> fids[v] = prepared.fid(v, 0));
    assertTrue(Double.isNaN(fids[0].energy()));
    assertEquals(0, fids[1].energy(), 0);
    Scan again = prepare(scan, reference).scan();
    for (int v = 11; v >= 2; v--) {
      assertEquals(0.025, distance(fids[v], metabolites(Math.sqrt(2), 0, 0)), 0.005);
      assertArrayEquals(again.fid(v, 0).real(), fids[v].real(), 0);
      assertArrayEquals(again.fid(v, 0).imaginary(), fids[v].imaginary(), 0);
    }
  }

  @Test
  public void aSecondReadComputesNothing() {
    AtomicInteger reads = new AtomicInteger();
    Scan prepared = prepare(scan(2, (v, f) -> noise(1, reads.incrementAndGet()), COILS, REPEATS));
    Fid first = prepared.fid(1, 0);
    reads.set(0);
    assertEquals(0, distance(first, prepared.fid(1, 0)), 0);
    assertEquals(0, reads.get());
  }

  @Test
  public void veryShortFidsGoThroughEveryStep() {
    for (int points = 1; points < 40; points++) {
      int end = points;
      Scan scan = scan(1, (v, f) -> metabolites(1, 0, 0).slice(0, end), COILS, REPEATS);
      Scan reference = scan(1, (v, f) -> water(99, 0, 0).slice(0, end), COILS);
      Fid expected = metabolites(Math.sqrt(2), 0, 0).slice(0, end);
      assertEquals(0, distance(prepare(scan, reference).scan().fid(0, 0), expected), 1e-4);
    }
  }

  private static Fid filled(int seed, int measured, double rounding) {
    Fid fid = metabolites(1, 0, 0).plus(noise(0.1, seed));
    Arrays.fill(fid.real(), measured, 1024, rounding);
    Arrays.fill(fid.imaginary(), measured, 1024, 0);
    return fid;
  }
}
