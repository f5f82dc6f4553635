package org.fidmap.scan;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.imglib2.Cursor;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.view.Views;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** A scan as an imglib2 image. */
public class FidImageTest {
  private static final Grid GRID = Grid.unlocated(4, 3, 2);
  private static final Acquisition FACTS = Acquisition.of(new TimeAxis(8, 1e-3, 0), 50, "31P");
  private static final List<ExtraAxis> AXES = List.of(new ExtraAxis(ExtraAxis.REPEAT, 5));

  private final AtomicInteger reads = new AtomicInteger();
  private final Scan scan =
      new Scan(
          FACTS,
          GRID,
          AXES,
          (voxel, frame, real, imaginary) -> {
            reads.incrementAndGet();
            for (int n = 0; n < real.length; n++) {
              real[n] = 100 * voxel + n;
              imaginary[n] = frame;
            }
          },
          Notes.NONE);

  @Test
  public void everySampleLiesAtItsPlaceAndEachFidIsReadOnce() {
    assertEquals(0, reads.get());
    Cursor<ComplexDoubleType> cursor = Views.flatIterable(scan.samples()).localizingCursor();
    int[] at = new int[5];
    while (cursor.hasNext()) {
      ComplexDoubleType sample = cursor.next();
      cursor.localize(at);
      assertEquals(100 * GRID.index(at[0], at[1], at[2]) + at[3], sample.getRealDouble(), 0);
      assertEquals(at[4], sample.getImaginaryDouble(), 0);
    }
    assertEquals(GRID.voxels() * 5, reads.get());
  }

  @Test
  public void aViewIsAScanToo() {
    Scan turned =
        new Scan(
            FACTS, Grid.unlocated(3, 4, 2), AXES, Views.permute(scan.samples(), 0, 1), Notes.NONE);
    int voxel = turned.grid().index(2, 1, 1);
    assertArrayEquals(scan.fid(GRID.index(1, 2, 1), 3).real(), turned.fid(voxel, 3).real(), 0);
    assertEquals(3, turned.fid(voxel, 3).imaginary()[7], 0);
  }

  @Test
  public void samplesOfAnotherSizeAreRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new Scan(FACTS, GRID, List.of(), scan.samples(), Notes.NONE));
  }
}
