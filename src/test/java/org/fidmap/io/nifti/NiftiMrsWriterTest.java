package org.fidmap.io.nifti;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.TimeAxis;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the writer keeps, and what it leaves behind. */
public class NiftiMrsWriterTest {
  @Rule public final TemporaryFolder scratch = new TemporaryFolder();

  @Test
  public void aProgramThatIsEndedWhileWritingLeavesNoFile() throws Exception {
    Path folder = scratch.newFolder().toPath();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Ended.class.getName(),
                folder + "/a.nii.gz")
            .redirectErrorStream(true)
            .start();
    assertEquals(Ended.STATUS, process.waitFor());
    assertEquals(0, folder.toFile().list().length);
  }

  /** Exits in the middle of writing, which skips finally blocks as a signal does. */
  public static final class Ended {
    static final int STATUS = 143;

    public static void main(String[] file) throws IOException {
      NiftiMrsWriter.write(
          scan((voxel, frame, real, imaginary) -> System.exit(STATUS)), Path.of(file[0]));
    }
  }

  @Test
  public void samplesAreSingleOnlyWhereThatLosesNothing() throws IOException {
    for (double last : new double[] {0.5, 0.1}) {
      Path file = scratch.getRoot().toPath().resolve("a.nii.gz");
      NiftiMrsWriter.write(
          scan((voxel, frame, real, imaginary) -> Arrays.fill(real, voxel == 3 ? last : 1)), file);
      try (NiftiInput input = new NiftiInput(file)) {
        assertTrue(input.isGzipped());
        assertEquals(
            last == 0.5 ? NiftiHeader.COMPLEX_64 : NiftiHeader.COMPLEX_128,
            input.header().datatype());
      }
      assertEquals(last, ScanFiles.open(file, Settings.DEFAULTS).fid(3, 0).real()[7], 0);
    }
  }

  @Test
  public void failureLeavesTheEarlierFileAndNoDraft() throws IOException {
    Path file = Files.writeString(scratch.getRoot().toPath().resolve("a.nii"), "earlier");
    Scan failing =
        scan(
            (voxel, frame, real, imaginary) -> {
              throw new CancellationException();
            });
    assertThrows(CancellationException.class, () -> NiftiMrsWriter.write(failing, file));
    assertEquals("earlier", Files.readString(file));
    assertArrayEquals(new String[] {"a.nii"}, scratch.getRoot().list());
  }

  private static Scan scan(FidLoader source) {
    Acquisition acquisition = Acquisition.of(new TimeAxis(8, 1e-3, 0), 50, "31P");
    return new Scan(acquisition, Grid.unlocated(2, 2, 1), List.of(), source, Notes.NONE);
  }
}
