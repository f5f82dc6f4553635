package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.AXIS;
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
import org.fidmap.signal.Line;
import org.junit.Test;

/** Coil weights against the best that the true noise and sensitivities allow. */
public class CoilCombinationTest {
  private static final ExtraAxis THREE = new ExtraAxis(ExtraAxis.COIL, 3);
  private static final double[] SIZES = {0.8, 0.48, 0.36};
  private static final double[] PHASES = {0.3, 2.5, -1.9};

  @Test
  public void unequalNoiseGivesTheBestSnrAtAnyScale() {
    double[] sds = {0.2, 0.02, 0.05};
    double information = 0;
    for (int coil = 0; coil < 3; coil++) {
      information += Math.pow(SIZES[coil] / sds[coil], 2);
    }
    for (double scale : new double[] {1e-12, 1, 1e12}) {
      Scan scan =
          scan(8, (v, c) -> seen(c, 10 * scale).plus(noise(scale * sds[c], 3L * v + c)), THREE);
      double error = distance(prepare(scan).fid(2, 0), metabolites(10 * scale, PHASES[0], 0));
      assertEquals(1, error / scale * Math.sqrt(information), 0.1);
    }
  }

  @Test
  public void noiseThatTheCoilsShareIsCancelled() {
    Scan scan =
        scan(
            8, (v, c) -> seen(c, 30).plus(noise(0.3, -v - 1)).plus(noise(0.03, 3L * v + c)), THREE);
    // Weights that ignore the correlation leave 0.1.
    assertTrue(distance(prepare(scan).fid(2, 0), metabolites(30, PHASES[0], 0)) < 0.05);
  }

  @Test
  public void aSignalTooWeakToGuideTakesTheWatersWeights() {
    Scan scan = scan(1, (v, c) -> seen(c, 0.1).plus(noise(1, c)), THREE);
    Scan reference = scan(1, (v, c) -> water(900 * SIZES[c], PHASES[c], 0), THREE);
    Scan doubled = scan(1, (v, c) -> seen(c, 0.2).plus(noise(1, c)), THREE);
    Prepared prepared = prepare(scan, reference);
    Fid gain = prepare(doubled, reference).scan().fid(0, 0).minus(prepared.scan().fid(0, 0));
    assertEquals(0, distance(gain, metabolites(0.1, PHASES[0], 0)), 1e-3);
    assertEquals(0, distance(prepared.water().fid(0, 0), water(900, PHASES[0], 0)), 1e-3);
    assertTrue(mentions(prepared.scan().notes().steps(), "from the water reference"));
  }

  @Test
  public void aSilentCoilIsPassedOver() {
    Scan scan = scan(1, (v, c) -> c == 1 ? noise(0, 0) : seen(c, 5).plus(noise(0.01, c)), THREE);
    Fid expected = metabolites(5 * Math.hypot(SIZES[0], SIZES[2]), PHASES[0], 0);
    assertEquals(0.01, distance(prepare(scan).fid(0, 0), expected), 0.002);
  }

  @Test
  public void lastingWaterIsNotTakenForNoise() {
    Fid lasting = Fid.of(AXIS, List.of(new Line(30, 0, 7, 2))).plus(noise(0.5, 1));
    assertEquals(0.25, TailNoise.variance(List.of(lasting)), 0.05);
  }

  private static Fid seen(int coil, double size) {
    return metabolites(size * SIZES[coil], PHASES[coil], 0);
  }
}
