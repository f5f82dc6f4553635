package org.fidmap.fiji.host;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.List;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.TimeAxis;

/** Scans in which every sample tells its own place. */
final class KnownScans {
  static final int POINTS = 10;

  private KnownScans() {}

  /** Oblique and left-handed, with samples that 32 bits cannot hold if {@code fraction} is 0.1. */
  static Scan numbered(int slices, double fraction, ExtraAxis... axes) {
    return new Scan(
        new Acquisition(
            new TimeAxis(POINTS, 1 / 2999.7, 3e-4), 49.887654321, "31P", -1.5, 0.03, Double.NaN),
        new Grid(
            4,
            3,
            slices,
            new Affine(-9.1, 1, 0, 40.123456789, 1, 9.1, 0.3, -7, 0, 0.2, 15, 2),
            true),
        List.of(axes),
        (voxel, frame, real, imaginary) -> {
          for (int n = 0; n < POINTS; n++) {
            real[n] = 1000 * frame + 10 * voxel + n + fraction;
            imaginary[n] = 30000 - real[n];
          }
        },
        Notes.NONE.step("Lu à Zürich = 1.").warning("Two\nlines."));
  }

  static void assertSameSamples(Scan expected, Scan actual, double tolerance) {
    assertEquals(expected.frames(), actual.frames());
    assertEquals(expected.grid().voxels(), actual.grid().voxels());
    for (int frame = 0; frame < expected.frames(); frame++) {
      for (int voxel = 0; voxel < expected.grid().voxels(); voxel++) {
        assertArrayEquals(
            expected.fid(voxel, frame).real(), actual.fid(voxel, frame).real(), tolerance);
        assertArrayEquals(
            expected.fid(voxel, frame).imaginary(),
            actual.fid(voxel, frame).imaginary(),
            tolerance);
      }
    }
  }
}
