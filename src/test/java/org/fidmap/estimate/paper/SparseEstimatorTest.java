package org.fidmap.estimate.paper;

import static org.fidmap.estimate.paper.Signals.AXIS;
import static org.fidmap.estimate.paper.Signals.noisy;
import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Random;
import org.fidmap.estimate.Band;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.junit.Test;

/** SURE-IR and D-SURE by themselves. */
public class SparseEstimatorTest {
  private final SparseEstimator sparse = new SparseEstimator(14, 1e-14, 60, Band.NONE);
  private final Random random = new Random(1);

  @Test
  public void sureIrFindsSinusoidsOffTheGridAndDropsTheirSideLobes() {
    List<Line> lines =
        List.of(new Line(1, 0.3, 101.3), new Line(0.7, 2, 108.9), new Line(0.02, 1, -333.3));
    assertFound(lines, sparse.sureIr(noisy(AXIS, lines, 1e-5, random), 6).atoms());
  }

  @Test
  public void dSureFindsDecaysOffTheGrid() {
    List<Line> lines =
        List.of(new Line(1, 0, 498.7, 4.2), new Line(2, 2, 60.1, 37), new Line(1, -1, 99, 170));
    assertFound(lines, sparse.dSure(noisy(AXIS, lines, 1e-8, random), List.of(), 6).atoms());
  }

  @Test
  public void anAtomSurvivesAboveTheThresholdAndIsShrunkByThePenalty() {
    Fid clicks = Fid.of(AXIS, List.of());
    // A flat spectrum of variance 1, which hardly correlates with the line.
    clicks.imaginary()[100] = Math.sqrt(AXIS.points());
    assertEquals(0, sparse.sureIr(clicks.plus(withEnergy(11)), 1).atoms().size());
    List<Atom> atoms = sparse.sureIr(clicks.plus(withEnergy(30)), 1).atoms();
    assertEquals(1, atoms.size());
    // The larger root of z + 1/(λz) = √31, with λ = 4/14.
    assertEquals(Math.pow((Math.sqrt(31) + Math.sqrt(31 - 14)) / 2, 2), atoms.get(0).energy(), 0.5);
  }

  @Test
  public void powerSumsMatchTheirTermsAlsoAtOne() {
    for (double turn : new double[] {0, 1e-9, 0.3, 3}) {
      for (int points : new int[] {1, 7, 200}) {
        double fall = Math.exp(-turn / 50);
        double[] sums = PowerSums.of(fall * Math.cos(turn), fall * Math.sin(turn), points);
        for (int i = 0; i < 6; i++) {
          double sum = 0;
          for (int n = 0; n < points; n++) {
            sum +=
                Math.pow(n, i >> 1) * Math.pow(fall, n) * Math.cos(n * turn - i % 2 * Math.PI / 2);
          }
          assertEquals(sum, sums[i], 1e-6);
        }
      }
    }
  }

  private static Fid withEnergy(double energy) {
    return Fid.of(AXIS, List.of(new Line(Math.sqrt(energy / AXIS.points()), 0, 0)));
  }

  private static void assertFound(List<Line> lines, List<Atom> atoms) {
    assertEquals(lines.size(), atoms.size());
    for (int j = 0; j < lines.size(); j++) {
      Line found = atoms.get(j).toLine(AXIS);
      assertEquals(lines.get(j).frequency(), found.frequency(), 0.05);
      assertEquals(lines.get(j).beta(), found.beta(), 0.1);
      assertEquals(1, found.amplitude() / lines.get(j).amplitude(), 0.03);
    }
  }
}
