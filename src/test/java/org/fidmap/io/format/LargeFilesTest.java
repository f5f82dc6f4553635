package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.open;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Files larger than the heap, and headers that only claim to be. */
public class LargeFilesTest extends ScratchFolders {
  private static final int DATA_OFFSET = 560 + 512;

  @Test
  public void smallHeapOpensLargeScansAndRefusesAbsurdOnes() throws Exception {
    byte[] text = "1.5 2.5\n".repeat(SizeLimits.POINTS).getBytes(StandardCharsets.US_ASCII);
    Path rda = write(Example.rda().replacing("VectorSize: 32", "VectorSize: 1048576"));
    lengthen(rda, Files.size(rda) + 12L * 16 * (SizeLimits.POINTS - Samples.POINTS));
    Path large = nifti(64, 64, 1, 1024);
    Path packed = write("a.nii.gz", Example.gzip(Files.readAllBytes(large)));
    Map<Path, String> outcomes =
        Map.of(
            large,
            "4096 voxels of 1024 points",
            packed,
            "4096 voxels of 1024 points",
            rda,
            "12 voxels of 1048576 points",
            write("fid.txt", text),
            "1 voxels of 1048576 points",
            write("more.txt", Bin.little().bytes(text).text("1.5 2.5\n").done()),
            "1 to 1048576 are allowed",
            write("points.nii", header(1, 1, 1, 2_000_000_000)),
            "1 to 1048576 are allowed",
            write("voxels.nii", header(65536, 65536, 65536, 64)),
            "1 to 16777216 are allowed",
            write("claim.nii", header(256, 256, 64, 1024)),
            "cut short",
            write("bomb.nii.gz", Example.gzip(header(256, 256, 64, 1024))),
            "far too small",
            write(Example.jmruiText().replacing("DatasetsInFile: 2", "DatasetsInFile: 999999")),
            "cut short");
    Path temporary = folder();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx64m",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Opener.class.getName()));
    outcomes.keySet().forEach(file -> command.add(file.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(output, 0, process.waitFor());
    outcomes.forEach(
        (file, words) ->
            assertTrue(
                output,
                output
                    .lines()
                    .anyMatch(line -> line.startsWith(file + ":") && line.contains(words))));
    assertArrayEquals(new String[0], temporary.toFile().list());
  }

  @Test
  public void samplesBeyondFourGigabytesAreRead() throws IOException {
    int voxels = 100 * 100 * 30;
    Path file = nifti(100, 100, 30, 1024);
    // The second sample starts the second mapping, in the middle of a block of voxels.
    long[] samples = {1024L * voxels - 1, ((1L << 30) - DATA_OFFSET) / 16};
    for (long sample : samples) {
      try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
        out.seek(DATA_OFFSET + 16 * sample);
        out.write(Bin.little().doubles(Math.PI, (double) sample).done());
      }
    }
    Scan scan = open(file);
    for (long sample : samples) {
      Fid fid = scan.fid((int) (sample % voxels), 0);
      assertEquals(Math.PI, fid.real()[(int) (sample / voxels)], 0);
      assertEquals((double) sample, Arrays.stream(fid.imaginary()).sum(), 0);
    }
  }

  @Test
  public void fileThatChangesWhileOpenStopsTheReading() throws IOException {
    assumeTrue("Windows locks mapped files", File.separatorChar == '/');
    for (int change = 0; change < 3; change++) {
      Path file = nifti(64, 64, 1, 256);
      Scan scan = open(file);
      switch (change) {
        case 0 -> lengthen(file, 4096);
        case 1 -> Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        default -> Files.move(nifti(64, 64, 1, 256), file, StandardCopyOption.REPLACE_EXISTING);
      }
      String message = assertThrows(InputException.class, () -> scan.fid(0, 0)).getMessage();
      assertTrue(message, message.startsWith(file + ": the file was changed"));
    }
  }

  @Test
  public void threadsReadWhatWasWrittenInAnyOrder() throws IOException {
    Grid grid = Grid.unlocated(31, 23, 3);
    FidLoader source =
        (voxel, frame, real, imaginary) -> {
          Arrays.setAll(real, n -> voxel * 1024 + n);
          Arrays.fill(imaginary, frame);
        };
    Acquisition acquisition = Acquisition.of(new TimeAxis(999, 1e-3, 0), 50, "13C");
    Path file = folder().resolve("a.nii");
    NiftiMrsWriter.write(
        new Scan(acquisition, grid, List.of(new ExtraAxis(ExtraAxis.COIL, 2)), source, Notes.NONE),
        file);
    Scan scan = open(file);
    int count = 2 * grid.voxels();
    new Parallel(3, Progress.NONE)
        .forEach(
            "reading",
            count + 200,
            task -> {
              int i = task < count ? task : new SplittableRandom(task).nextInt(count);
              Fid fid = scan.fid(i / 2, i % 2);
              assertEquals(i / 2 * 1024 + task % 999, fid.real()[task % 999], 0);
              assertEquals(i % 2, fid.imaginary()[998], 0);
            });
  }

  @Test
  public void aVeryLongFidIsReadWhole() throws IOException {
    double[] values = new double[2 * 40_000];
    Arrays.setAll(values, i -> i % 1001);
    Path file =
        write("fid.txt", Example.rows("%.1f %.1f\n", values).getBytes(StandardCharsets.US_ASCII));
    Fid fid = ScanFiles.open(file, Samples.ALL_FACTS).fid(0, 0);
    for (int n = 0; n < 40_000; n++) {
      assertEquals(values[2 * n], fid.real()[n], 0);
      assertEquals(values[2 * n + 1], fid.imaginary()[n], 0);
    }
  }

  /** Opens files in a process of its own, and prints how each went. */
  public static final class Opener {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          Scan scan = ScanFiles.open(Path.of(file), Samples.ALL_FACTS);
          int voxels = scan.grid().voxels();
          int points = scan.fid(voxels - 1, 0).points();
          System.out.println(file + ": " + voxels + " voxels of " + points + " points");
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  /** A scan of zeros, which takes no space on most file systems. */
  private Path nifti(int nx, int ny, int nz, int points) throws IOException {
    Path file = write("a.nii", header(nx, ny, nz, points));
    lengthen(file, DATA_OFFSET + 16L * nx * ny * nz * points);
    return file;
  }

  private static byte[] header(int nx, int ny, int nz, int points) {
    byte[] header = Arrays.copyOf(Example.nifti2(Bin.little(), Example.JSON), DATA_OFFSET);
    ByteBuffer.wrap(header).put(16, Bin.little().longs(4, nx, ny, nz, points).done());
    return header;
  }

  private static void lengthen(Path file, long length) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(length);
    }
  }
}
