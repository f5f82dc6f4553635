package org.fidmap.fiji.host;

import static org.fidmap.fiji.host.KnownScans.POINTS;
import static org.fidmap.fiji.host.KnownScans.assertSameSamples;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.junit.Test;

/** Hyperstacks that FIDMap did not make. */
public class SampleLayoutTest {
  private static final String FACTS = " dwell=0.001 mhz=120 nucleus=1H";
  private static final Scan SLICE = KnownScans.numbered(1, 0);
  private static final Scan VOLUME = KnownScans.numbered(2, 0);
  private static final Scan SERIES = KnownScans.numbered(1, 0, new ExtraAxis("DIM_USER_0", 3));

  private record Pixel(int xy, int c, int z, int t) {}

  private static ImagePlus image(
      int channels, int slices, int frames, ToDoubleFunction<Pixel> value) {
    ImagePlus image = IJ.createHyperStack("real", 4, 3, channels, slices, frames, 32);
    for (int n = 1; n <= image.getStackSize(); n++) {
      int[] at = image.convertIndexToPosition(n);
      for (int xy = 0; xy < 12; xy++) {
        double sample = value.applyAsDouble(new Pixel(xy, at[0] - 1, at[1] - 1, at[2] - 1));
        image.getStack().setVoxel(xy % 4, xy / 4, n - 1, sample);
      }
    }
    return image;
  }

  private static double sample(Scan scan, int voxel, int frame, int part, int point) {
    Fid fid = scan.fid(voxel, frame);
    return (part == 0 ? fid.real() : fid.imaginary())[point];
  }

  private static Scan read(ImagePlus image, String options) {
    List<Option<?>> keys =
        Stream.concat(LayoutOptions.ALL.stream(), ScanOptions.ALL.stream()).toList();
    return ScanImages.toScan(image, MacroOptions.parse(options, keys));
  }

  private static void assertAsks(String words, ImagePlus image, String options) {
    String message =
        assertThrows(MissingOptionsException.class, () -> read(image, options)).getMessage();
    assertTrue(message, message.endsWith(words));
  }

  @Test
  public void twoChannelsNeedNoWordsWithTimeOnEitherAxis() {
    assertSameSamples(
        SLICE, read(image(2, POINTS, 1, p -> sample(SLICE, p.xy, 0, p.c, p.z)), FACTS), 0);
    assertSameSamples(
        SLICE, read(image(2, 1, POINTS, p -> sample(SLICE, p.xy, 0, p.c, p.t)), FACTS), 0);
  }

  @Test
  public void withTimeOnTTheSlicesArePlaces() {
    ImagePlus image = image(2, 2, POINTS, p -> sample(VOLUME, p.xy + 12 * p.z, 0, p.c, p.t));
    assertAsks("time_axis=z|t.", image, FACTS);
    Scan scan = read(image, "time_axis=t" + FACTS);
    assertEquals(2, scan.grid().nz());
    assertSameSamples(VOLUME, scan, 0);
  }

  @Test
  public void withTimeOnZTheFramesAreNeverAveraged() {
    ImagePlus image = image(2, POINTS, 3, p -> sample(SERIES, p.xy, p.t, p.c, p.z));
    Scan scan = read(image, "time_axis=z" + FACTS);
    assertEquals("DIM_USER_0", scan.axes().get(0).tag());
    assertSameSamples(SERIES, scan, 0);
  }

  @Test
  public void interleavedPlanesAreReadOnlyWhenNamed() {
    ImagePlus onZ = image(1, 2 * POINTS, 1, p -> sample(SLICE, p.xy, 0, p.z % 2, p.z / 2));
    assertAsks("layout=channels|images|interleaved-z|interleaved-t.", onZ, FACTS);
    assertSameSamples(SLICE, read(onZ, "layout=interleaved-z" + FACTS), 0);
    ImagePlus onT =
        image(1, 2, 2 * POINTS, p -> sample(VOLUME, p.xy + 12 * p.z, 0, p.t % 2, p.t / 2));
    assertSameSamples(VOLUME, read(onT, "layout=interleaved-t time_axis=t" + FACTS), 0);
    ImagePlus pairs = image(1, 2, POINTS, p -> sample(SLICE, p.xy, 0, p.z, p.t));
    assertSameSamples(SLICE, read(pairs, "layout=interleaved-z" + FACTS), 0);
  }

  @Test
  public void theImaginaryPartMayBeAnotherImage() {
    ImagePlus real = image(1, POINTS, 1, p -> sample(SLICE, p.xy, 0, 0, p.z));
    ImagePlus imaginary = image(1, POINTS, 1, p -> sample(SLICE, p.xy, 0, 1, p.z));
    imaginary.setTitle("the other");
    Interpreter.batchMode = true;
    Interpreter.addBatchModeImage(imaginary);
    try {
      assertSameSamples(SLICE, read(real, "imaginary=[the other]" + FACTS), 0);
      assertThrows(MissingOptionsException.class, () -> read(real, "imaginary=absent" + FACTS));
      assertThrows(InputException.class, () -> read(imaginary, "imaginary=[the other]" + FACTS));
    } finally {
      Interpreter.removeBatchModeImage(imaginary);
      Interpreter.batchMode = false;
    }
  }

  @Test
  public void signedIntegersAreCalibrated() {
    ImagePlus image = IJ.createHyperStack("short", 1, 1, 2, 1, 4, 16);
    image.getCalibration().setSigned16BitCalibration();
    image.getStack().setVoxel(0, 0, 3, 32768 - 7);
    assertEquals(-7, read(image, FACTS).fid(0, 0).imaginary()[1], 0);
  }

  @Test
  public void voxelSizesComeFromTheCalibration() {
    ImagePlus image = image(2, 1, POINTS, p -> 0);
    image.getCalibration().setUnit("cm");
    image.getCalibration().pixelHeight = 1.5;
    assertEquals(15, read(image, FACTS).grid().affine().voxelSize(1), 1e-12);
  }

  @Test
  public void onlyMissingFactsAreAskedFor() {
    assertAsks("Give dwell=... and nucleus=...", image(2, 1, POINTS, p -> 0), "mhz=3");
  }

  @Test
  public void imagesThatCannotHoldTheLayoutAreRefused() {
    assertThrows(
        InputException.class, () -> read(image(1, 5, 1, p -> 0), "layout=interleaved-z" + FACTS));
    assertThrows(
        InputException.class, () -> read(image(1, 6, 1, p -> 0), "layout=channels" + FACTS));
    assertThrows(InputException.class, () -> read(image(3, 6, 1, p -> 0), FACTS));
    assertThrows(InputException.class, () -> read(image(2, 1, 1, p -> 0), FACTS));
    assertThrows(InputException.class, () -> read(IJ.createImage("c", "RGB", 2, 2, 8), FACTS));
  }
}
