package org.fidmap.mapping.pool;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.scan.Grid;
import org.junit.Test;

/** Class maps of estimates with unit sd whose true values are known. */
public class TermPoolingTest {
  private static final double THRESHOLD = 2.576;
  private static final int REPEATS = 20;

  @Test
  public void noiseGivesATermNoMoreOftenThanTheTestLevel() {
    assertEquals(0, errors(Grid.unlocated(16, 16, 1), cell -> 0)[0], 0.005);
    assertEquals(0, errors(Grid.unlocated(8, 8, 8), cell -> 0)[0], 0.005);
  }

  @Test
  public void aTermOfOneSdInEveryCellIsFoundInAll() {
    assertEquals(0, errors(Grid.unlocated(16, 16, 1), cell -> 1.2)[1], 0.01);
  }

  @Test
  public void aRegionOfEitherKindOverrulesItsSurroundingsInAnyDimension() {
    for (Grid grid :
        List.of(Grid.unlocated(60, 1, 1), Grid.unlocated(15, 15, 1), Grid.unlocated(9, 9, 9))) {
      for (boolean inside : new boolean[] {true, false}) {
        double[] errors = errors(grid, cell -> isCentral(grid, cell) == inside ? 4 : 0);
        assertEquals(0, errors[0], 0.1);
        assertEquals(0, errors[1], 0.1);
      }
    }
  }

  private static boolean isCentral(Grid grid, int cell) {
    double across =
        Math.hypot(grid.x(cell) - (grid.nx() - 1) / 2.0, grid.y(cell) - (grid.ny() - 1) / 2.0);
    return Math.hypot(across, grid.z(cell) - (grid.nz() - 1) / 2.0) < 2.5;
  }

  /** The shares of wrong verdicts among the cells without the term and among those with it. */
  private static double[] errors(Grid grid, IntToDoubleFunction truth) {
    Random random = new Random(5);
    float[] values = new float[grid.voxels()];
    float[] sds = new float[grid.voxels()];
    Arrays.fill(sds, 1);
    double[] wrong = new double[2];
    int[] counts = new int[2];
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] = (float) (truth.applyAsDouble(cell) + random.nextGaussian());
      }
      TermPooling pooling = new TermPooling(new Neighbourhood(grid, 1), values, sds, THRESHOLD);
      for (int cell = 0; cell < values.length; cell++) {
        int kind = truth.applyAsDouble(cell) > 0 ? 1 : 0;
        counts[kind]++;
        wrong[kind] += pooling.has(cell) == (kind == 1) ? 0 : 1;
      }
    }
    return new double[] {wrong[0] / counts[0], wrong[1] / counts[1]};
  }
}
