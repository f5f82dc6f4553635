package org.fidmap.fiji.host;

import static org.junit.Assert.assertEquals;

import java.awt.Rectangle;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Where the preview starts. */
public class FirstVoxelTest {
  private static final Grid GRID = Grid.unlocated(8, 8, 2);
  private static final int MIDDLE = GRID.index(4, 4, 1);
  private static final int EDGE = GRID.index(7, 1, 1);
  private static final Rectangle WHOLE = new Rectangle(8, 8);

  @Test
  public void aClearMiddleIsKeptBesideStrongerVoxels() {
    assertEquals(MIDDLE, FirstVoxel.of(scan(Map.of(MIDDLE, 10.0, EDGE, 100.0)), MIDDLE, WHOLE));
  }

  @Test
  public void aWeakMiddleGivesWayToTheStrongestOfItsSliceAndSelection() {
    int near = GRID.index(3, 3, 1);
    Scan scan = scan(Map.of(MIDDLE, 1.0, near, 10.0, EDGE, 20.0, 0, 100.0, EDGE + 1, Double.NaN));
    assertEquals(EDGE, FirstVoxel.of(scan, MIDDLE, WHOLE));
    assertEquals(near, FirstVoxel.of(scan, MIDDLE, new Rectangle(3, 3, 30, 30)));
    assertEquals(MIDDLE, FirstVoxel.of(scan, MIDDLE, new Rectangle(50, 50, 2, 2)));
  }

  private static Scan scan(Map<Integer, Double> amplitudes) {
    return new Scan(
        Acquisition.of(new TimeAxis(512, 0.001, 0), 50, "31P"),
        GRID,
        List.of(),
        (voxel, frame, real, imaginary) -> {
          Random random = new Random(voxel);
          for (int n = 0; n < real.length; n++) {
            double signal = amplitudes.getOrDefault(voxel, 0.0) * Math.exp(-n / 80.0);
            real[n] = signal + random.nextGaussian();
            imaginary[n] = random.nextGaussian();
          }
        },
        Notes.NONE);
  }
}
