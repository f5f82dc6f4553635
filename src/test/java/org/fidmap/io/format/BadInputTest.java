package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertRefused;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Damaged files of every format give our own input error, and nothing else. */
public class BadInputTest extends ScratchFolders {
  private static final int MUTANTS = 250;
  private static final List<String> ODD_NUMBERS =
      List.of("0", "-1", "1", "0.5", "2147483647", "4294967328", "1e308", "1e-320", "NaN", "");
  private static final long[] ODD_WORDS = {
    0,
    -1,
    1,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    1L << 32,
    0x7FF8L << 48,
    0x7FC00000
  };

  @Test
  public void emptyAndCutFilesAreRefused() throws IOException {
    for (Example example : Example.all()) {
      byte[] whole = example.files().get(example.name());
      assertRefused(write(example.with(example.name(), new byte[0])), "");
      // Columns of text announce no length, and half of Bruker's file is padding.
      if (!example.name().endsWith(".csv")) {
        int kept = example.files().containsKey("acqus") ? 100 : whole.length * 3 / 4;
        Path cut = write(example.with(example.name(), Arrays.copyOf(whole, kept)));
        assertRefused(cut, example.name().matches(".*(txt|RAW|dpt)") ? "" : "cut short");
        assertTrue(example.name(), ScanFiles.recognises(cut));
      }
    }
  }

  @Test
  public void mutatedFilesOpenOrGiveAnInputError() throws IOException {
    for (Example example : Example.all()) {
      Path folder = folder();
      int refused = 0;
      for (int seed = 0; seed < MUTANTS; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        String name = random.nextBoolean() ? example.name() : example.headerName();
        byte[] bytes = example.files().get(name);
        for (int round = random.nextInt(3); round >= 0 && bytes.length > 8; round--) {
          bytes = mutated(bytes, random);
        }
        Path file = example.with(name, bytes).write(folder);
        try {
          ScanFiles.members(file);
          readAll(ScanFiles.open(file, example.settings()));
        } catch (InputException e) {
          assertTrue(e.getMessage(), e.getMessage().startsWith(folder.toString()));
          assertFalse(e.getMessage(), e.getMessage().contains("Erika"));
          refused++;
        } catch (RuntimeException | Error e) {
          throw new AssertionError(example.name() + ", seed " + seed, e);
        }
      }
      assertTrue(example.name() + " refused " + refused, refused > 20 && refused < MUTANTS);
    }
  }

  @Test
  public void sizesThatDisagreeWithTheDataAreRefused() throws IOException {
    assertRefused(
        write(Example.rda().replacing("CSIMatrixSize[0]: 3", "CSIMatrixSize[0]: 2")),
        "do not match");
    assertRefused(
        write(Example.sdatGrid().replacing("multislice : 2", "multislice : 3")), "cut short");
    assertRefused(
        write(Example.jmruiText().replacing("DatasetsInFile: 2", "DatasetsInFile: 3")),
        "cut short");
    assertRefused(
        write(Example.jmruiText().replacing("PointsInDataset: 32", "PointsInDataset: 64")),
        "does not have 64 points");
    assertRefused(write(Example.raw().replacing("NUNFIL=32", "NUNFIL=33")), "cut short");
    byte[] nifti = Example.nifti1(Bin.little(), Example.JSON);
    nifti[42] = 2;
    assertRefused(write("a.nii", nifti), "damaged");
    assertRefused(write("a.nii.gz", Example.gzip(nifti)), "more data than");
  }

  @Test
  public void wrongGzipChecksumIsRefused() throws IOException {
    byte[] packed = Example.gzip(Example.nifti1(Bin.little(), Example.JSON));
    packed[packed.length - 6] ^= 1;
    assertRefused(write("a.nii.gz", packed), "compressed data are damaged");
  }

  @Test
  public void deepNestingIsRefused() throws IOException {
    String json = "{\"a\":" + "[".repeat(40) + "]".repeat(40) + "}";
    assertRefused(write("a.nii", Example.nifti1(Bin.little(), json)), "limit of 32");
    DicomFiles dicom = new DicomFiles(true, true);
    byte[] nested = new byte[0];
    for (int depth = 0; depth < 40; depth++) {
      nested = dicom.sequence(0x52009229, nested);
    }
    assertRefused(
        write("a", dicom.start("1.2.840.10008.5.1.4.1.1.4.2", "Philips").bytes(nested).done()),
        "limit of 32");
  }

  private static void readAll(Scan scan) {
    for (int frame = 0; frame < scan.frames(); frame++) {
      for (int voxel = 0; voxel < scan.grid().voxels(); voxel++) {
        scan.fid(voxel, frame);
      }
    }
    assertTrue(Arrays.stream(scan.grid().affine().toArray()).allMatch(Double::isFinite));
  }

  private static byte[] mutated(byte[] original, SplittableRandom random) {
    byte[] bytes = original.clone();
    // Headers come first, so changes crowd there.
    int at = random.nextInt(Math.min(bytes.length - 8, 64 << random.nextInt(7)));
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long word = ODD_WORDS[random.nextInt(ODD_WORDS.length)];
    switch (random.nextInt(8)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> bytes[at] = (byte) random.nextInt();
      case 2 -> buffer.putInt(at & ~1, (int) word);
      case 3 -> buffer.putLong(at & ~7, word);
      case 4 -> bytes = Arrays.copyOf(bytes, random.nextInt(2 * at + 1));
      case 5 ->
          bytes =
              Bin.little()
                  .text(text.substring(0, at) + text.substring(random.nextInt(at + 8)))
                  .done();
      default -> {
        String odd = ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size()));
        bytes =
            Bin.little()
                .text(text.substring(0, at) + text.substring(at).replaceFirst("[-\\d.]+", odd))
                .done();
      }
    }
    return bytes;
  }
}
