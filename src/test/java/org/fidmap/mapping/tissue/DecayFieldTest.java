package org.fidmap.mapping.tissue;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.fidmap.scan.Grid;
import org.junit.Test;

/** The prior that a cell's neighbours give for its β and γ. */
public class DecayFieldTest {
  private static final int SIDE = 12;
  private static final int CELLS = SIDE * SIDE;
  private static final DecayPrior SCAN = new DecayPrior(10, 100, 25, 2500, 0);

  /** Likelihoods around the truth, in which β and γ trade against each other as in a fit. */
  private static DecayPrior[] seen(IntToDoubleFunction beta, IntToDoubleFunction gamma, double sd) {
    Random random = new Random(2);
    DecayPrior[] seen = new DecayPrior[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      double common = random.nextGaussian();
      double other = -0.8 * common + 0.6 * random.nextGaussian();
      seen[cell] =
          new DecayPrior(
              beta.applyAsDouble(cell) + sd * common,
              gamma.applyAsDouble(cell) + 12 * sd * other,
              sd * sd,
              144 * sd * sd,
              -0.8 * 12 * sd * sd);
    }
    return seen;
  }

  private static DecayField field(DecayPrior[] seen) {
    return new DecayField(
        Grid.unlocated(SIDE, SIDE, 1),
        1,
        cell -> Optional.of(seen[cell]),
        cell -> Double.NaN,
        SCAN,
        1);
  }

  @Test
  public void neighboursHalveTheErrorOfASmoothField() {
    IntToDoubleFunction beta = cell -> 8 + 0.2 * (cell % SIDE);
    IntToDoubleFunction gamma = cell -> 70 + 5 * (cell / SIDE);
    DecayPrior[] seen = seen(beta, gamma, 3);
    DecayField field = field(seen);
    double betaSquares = 0;
    double gammaSquares = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      DecayPrior posterior = field.prior(cell).times(seen[cell], 1);
      betaSquares += Math.pow(posterior.beta() - beta.applyAsDouble(cell), 2) / CELLS;
      gammaSquares += Math.pow(posterior.gamma() - gamma.applyAsDouble(cell), 2) / CELLS;
    }
    assertTrue("β " + betaSquares, Math.sqrt(betaSquares) < 1.5);
    assertTrue("γ " + gammaSquares, Math.sqrt(gammaSquares) < 18);
  }

  @Test
  public void anEdgeStaysSharp() {
    IntToDoubleFunction beta = cell -> cell % SIDE < 6 ? 7 : 22;
    DecayPrior[] seen = seen(beta, cell -> 100, 1);
    DecayField field = field(seen);
    for (int row = 0; row < SIDE; row++) {
      for (int cell = row * SIDE + 5; cell <= row * SIDE + 6; cell++) {
        assertEquals(beta.applyAsDouble(cell), field.prior(cell).times(seen[cell], 1).beta(), 2.5);
      }
    }
  }

  @Test
  public void aFaintEdgeIsFoundFromTheCellsAlongIt() {
    IntToDoubleFunction beta = cell -> cell % SIDE + cell / SIDE < SIDE ? 8 : 12;
    DecayPrior[] seen = seen(beta, cell -> 100, 2);
    DecayField field = field(seen);
    double step = 0;
    for (int row = 1; row < SIDE; row++) {
      int beyond = row * SIDE + SIDE - row;
      step += field.prior(beyond).times(seen[beyond], 1).beta();
      step -= field.prior(beyond - 1).times(seen[beyond - 1], 1).beta();
    }
    assertEquals(4, step / (SIDE - 1), 1.5);
  }

  @Test
  public void aLoneVoxelKeepsItsOwnDecay() {
    int lone = 5 * SIDE + 5;
    DecayPrior[] seen = seen(cell -> cell == lone ? 40 : 9, cell -> 100, 1);
    DecayField field = field(seen);
    assertEquals(40, field.prior(lone).times(seen[lone], 1).beta(), 3);
    assertEquals(9, field.prior(lone + 1).beta(), 1.5);
  }

  @Test
  public void dividingUndoesMultiplying() {
    DecayPrior other = new DecayPrior(4, 160, 9, 900, -70);
    DecayPrior back = SCAN.times(other, 1).times(SCAN, -1);
    assertEquals(0, back.minus(other).chiSquare(), 1e-12);
    assertEquals(other.cross(), back.cross(), 1e-9);
    assertEquals(other.determinant(), back.determinant(), 1e-6);
  }
}
