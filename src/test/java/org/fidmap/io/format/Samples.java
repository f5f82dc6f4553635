package org.fidmap.io.format;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;

/** The samples of all generated files: whole numbers that differ by FID, point and part. */
final class Samples {
  static final int POINTS = 32;
  static final double DWELL = 0.0004;
  static final double MHZ = 123.25;
  static final Settings ALL_FACTS =
      Settings.DEFAULTS
          .with(ScanOptions.DWELL, "" + DWELL)
          .with(ScanOptions.MHZ, "" + MHZ)
          .with(ScanOptions.NUCLEUS, "1H");

  private Samples() {}

  static double real(int fid, int n) {
    return 500 + 7 * fid - n * n;
  }

  static double imaginary(int fid, int n) {
    return (n % 2 == 0 ? -1 : 1) * (300 + 3 * fid + n);
  }

  /** Consecutive FIDs with their parts in turn; a sign of -1 conjugates them. */
  static double[] interleaved(int first, int count, int sign) {
    double[] values = new double[2 * POINTS * count];
    for (int i = 0; i < POINTS * count; i++) {
      values[2 * i] = real(first + i / POINTS, i % POINTS);
      values[2 * i + 1] = sign * imaginary(first + i / POINTS, i % POINTS);
    }
    return values;
  }

  /** Checks the facts, and every sample of every FID, counting voxels first and then frames. */
  static Scan assertIntact(Scan scan, int fids) {
    assertEquals(POINTS, scan.acquisition().axis().points());
    assertEquals(DWELL, scan.acquisition().axis().dwell(), 1e-15);
    assertEquals(MHZ, scan.acquisition().mhz(), 1e-12);
    assertEquals("1H", scan.acquisition().nucleus());
    int voxels = scan.grid().voxels();
    assertEquals(fids, voxels * scan.frames());
    for (int i = 0; i < fids; i++) {
      Fid fid = scan.fid(i % voxels, i / voxels);
      for (int n = 0; n < POINTS; n++) {
        assertEquals(real(i, n), fid.real()[n], 0);
        assertEquals(imaginary(i, n), fid.imaginary()[n], 0);
      }
    }
    return scan;
  }

  static Scan open(Path path) {
    return ScanFiles.open(path, Settings.DEFAULTS);
  }

  static void assertWarns(Scan scan, String words) {
    assertTrue(scan.notes().toString(), scan.notes().warnings().toString().contains(words));
  }

  /** Checks that opening fails with a message that names the file and has these words. */
  static InputException assertRefused(Path path, String words) {
    InputException fault = assertThrows(InputException.class, () -> open(path));
    assertTrue(fault.getMessage(), fault.getMessage().startsWith(path.toString()));
    assertTrue(fault.getMessage(), fault.getMessage().contains(words));
    return fault;
  }
}
