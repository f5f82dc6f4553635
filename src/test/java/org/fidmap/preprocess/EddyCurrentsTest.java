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
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Eddy-current correction, and which references are accepted. */
public class EddyCurrentsTest {
  private static final Fid CLEAN = metabolites(1, 0.4, 6);

  @Test
  public void distortedLinesRegainTheirShapeAndKeepTheirFrequency() {
    Fid distorted = eddied(CLEAN);
    Fid corrected = correct(distorted, eddied(water(1000, 2, 6)).plus(noise(0.1, 1)));
    assertTrue(misfit(distorted) > 0.2);
    assertEquals(0, misfit(corrected), 0.01);
    assertEquals(0, hzAhead(corrected), 1.5);
  }

  @Test
  public void aReferenceAtAnotherDwellTimeCorrectsAlike() {
    Fid fine = Fid.of(new TimeAxis(2048, 2.5e-4, 0), List.of(new Line(1000, 2, 6, 12)));
    assertEquals(0, misfit(correct(eddied(CLEAN), eddied(fine))), 0.01);
  }

  @Test
  public void aNoisyReferenceThatDecaysAddsLittleNoise() {
    Fid reference = Fid.of(AXIS, List.of(new Line(100, 0, 6, 40))).plus(noise(1, 2));
    Fid corrected = correct(CLEAN, reference);
    assertEquals(0, misfit(corrected), 0.05);
    assertTrue(distance(corrected, CLEAN) < 0.02);
  }

  @Test
  public void fatInTheReferenceGivesNoSidebands() {
    for (double beta : new double[] {20, 80}) {
      Fid fat = Fid.of(AXIS, List.of(new Line(200, 1, 6 + 3.35 * 123.25, beta)));
      Fid corrected =
          correct(eddied(CLEAN), eddied(water(1000, 2, 6).plus(fat)).plus(noise(0.1, 1)));
      assertEquals(0, misfit(corrected), 0.02);
    }
  }

  @Test
  public void aNullInTheReferenceFlipsNothing() {
    for (double second : new double[] {1000, 990, 950}) {
      Fid beating = water(1000, 0, 3).plus(water(second, 0, 9)).plus(noise(0.1, 3));
      assertEquals(0, misfit(correct(CLEAN, beating)), 0.03);
    }
  }

  @Test
  public void aReferenceOfNoiseChangesNothingAndIsDoubted() {
    Scan prepared = prepare(scan(1, (v, f) -> CLEAN), scan(1, (v, f) -> noise(0.3, 4))).scan();
    assertEquals(0, distance(prepared.fid(0, 0), CLEAN), 0);
    assertTrue(mentions(prepared.notes().warnings(), "hardly stronger"));
  }

  @Test
  public void aReferenceOnAnotherGridIsRefused() {
    Scan scan = at(4, 0);
    assertTrue(
        assertThrows(InputException.class, () -> prepare(scan, at(3, 0)))
            .getMessage()
            .contains("3 x 1 x 1"));
    assertThrows(InputException.class, () -> prepare(scan, at(4, 6)));
    assertNotNull(prepare(scan, at(4, 0.01)).water());
  }

  private static Scan at(int voxels, double millimetres) {
    Scan scan = scan(voxels, (v, f) -> CLEAN);
    Affine affine = new Affine(10, 0, 0, millimetres, 0, 10, 0, 0, 0, 0, 10, 0);
    Grid grid = new Grid(voxels, 1, 1, affine, true);
    return new Scan(scan.acquisition(), grid, List.of(), scan.samples(), scan.notes());
  }

  private static Fid correct(Fid signal, Fid reference) {
    return prepare(scan(1, (v, f) -> signal), scan(1, (v, f) -> reference)).scan().fid(0, 0);
  }

  private static Fid eddied(Fid fid) {
    Fid turned = fid.plus(Fid.of(fid.axis(), List.of()));
    for (int n = 0; n < fid.points(); n++) {
      double t = fid.axis().time(n);
      double angle = 1.2 * Math.exp(-t / 0.02) * Math.cos(2 * Math.PI * 20 * t);
      turned.real()[n] = fid.real()[n] * Math.cos(angle) - fid.imaginary()[n] * Math.sin(angle);
      turned.imaginary()[n] =
          fid.real()[n] * Math.sin(angle) + fid.imaginary()[n] * Math.cos(angle);
    }
    return turned;
  }

  /** The distance from the clean FID after the best shift, relative to its size. */
  private static double misfit(Fid fid) {
    List<Alignment.Shift> shifts = Alignment.of(List.of(fid, CLEAN), 0.1);
    Fid difference = shifts.get(0).undo(fid).minus(shifts.get(1).undo(CLEAN));
    return Math.sqrt(difference.energy() / CLEAN.energy());
  }

  private static double hzAhead(Fid fid) {
    return Alignment.of(List.of(fid, CLEAN), 0.1).get(0).turn() / (Math.PI * AXIS.dwell());
  }
}
