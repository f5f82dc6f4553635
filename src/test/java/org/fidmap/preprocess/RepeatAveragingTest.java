package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.distance;
import static org.fidmap.preprocess.TestScans.mentions;
import static org.fidmap.preprocess.TestScans.metabolites;
import static org.fidmap.preprocess.TestScans.noise;
import static org.fidmap.preprocess.TestScans.prepare;
import static org.fidmap.preprocess.TestScans.scan;
import static org.fidmap.preprocess.TestScans.water;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** Alignment, averaging and the warnings about repeats that should not be averaged. */
public class RepeatAveragingTest {
  private static final ExtraAxis REPEATS = new ExtraAxis(ExtraAxis.REPEAT, 16);

  @Test
  public void driftAndPhaseJitterLeaveOnlyTheNoiseOfTheMean() {
    Scan scan = scan(1, (v, r) -> drifted(r).plus(noise(0.2, r)), REPEATS);
    Scan prepared = prepare(scan);
    assertEquals(0.05, distance(prepared.fid(0, 0), metabolites(1, 0, 0)), 0.004);
    assertTrue(mentions(prepared.notes().steps(), "16 repeats were aligned"));
    assertEquals(List.of(), prepared.notes().warnings());
  }

  @Test
  public void repeatsOfOppositePhaseDoNotCancel() {
    Scan scan = scan(1, (v, r) -> metabolites(1, Math.PI * r, 0), REPEATS);
    assertEquals(0, distance(prepare(scan).fid(0, 0), metabolites(1, 0, 0)), 1e-6);
  }

  @Test
  public void unsteadyWaterDoesNotMisleadTheAlignment() {
    // The water's phases go round the circle, so little of it is left in the mean.
    Scan scan =
        scan(1, (v, r) -> metabolites(1, 0, 0).plus(water(20, r * Math.PI / 8, 0)), REPEATS);
    assertEquals(0, distance(prepare(scan).fid(0, 0), metabolites(1, 0, 0)), 0.02);
  }

  @Test
  public void noiseIsNeverAlignedIntoASignal() {
    Scan scan = scan(40, (v, r) -> noise(1, 16L * v + r), REPEATS);
    Scan prepared = prepare(scan);
    for (int v = 0; v < 40; v++) {
      Fid plain = Samples.mean(new Frames(scan, 0).read(v, 0));
      assertEquals(0, distance(prepared.fid(v, 0), plain), 1e-12);
    }
    assertEquals(List.of(), prepared.notes().warnings());
  }

  @Test
  public void emptyAndBrokenRepeatsAreLeftOutWithAWarning() {
    Scan scan =
        scan(
            1,
            (v, r) -> r < 13 ? metabolites(1, 0, 0) : noise(r == 13 ? Double.NaN : 0, 0),
            REPEATS);
    Scan prepared = prepare(scan);
    assertEquals(0, distance(prepared.fid(0, 0), metabolites(1, 0, 0)), 1e-6);
    assertTrue(mentions(prepared.notes().warnings(), "3 of the repeats"));
  }

  @Test
  public void aTimeCourseIsToldFromAlternatingConditions() {
    Scan course = scan(1, (v, r) -> metabolites(1 + r / 16.0, 0, 0).plus(noise(0.2, r)), REPEATS);
    assertTrue(mentions(prepare(course).notes().warnings(), "time course"));
    Scan edited = scan(1, (v, r) -> metabolites(1 + r % 2, 0, 0).plus(noise(0.2, r)), REPEATS);
    assertTrue(mentions(prepare(edited).notes().warnings(), "different conditions"));
  }

  /** Shifts of mean zero. */
  private static Fid drifted(int repeat) {
    return metabolites(1, repeat % 2 - 0.5, 1.5 * (repeat - 7.5));
  }
}
