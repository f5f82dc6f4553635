package org.fidmap.fiji.host;

import static org.fidmap.fiji.host.KnownScans.assertSameSamples;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.plugin.Duplicator;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.KnownProtocol;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Scans into images and back. */
public class ScanImagesTest {
  private static final ExtraAxis[] AXES = {
    new ExtraAxis(ExtraAxis.COIL, 3), ExtraAxis.SIGNAL_AND_WATER
  };
  private static final long THREE_POINTS_OF_TWO_SLICES = 3 * 24 * 8;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static ImagePlus image(Scan scan, long mostBytes) {
    return ScanImages.toImage(
        "scan", new ScanLink(scan, null, Settings.DEFAULTS), Progress.NONE, mostBytes);
  }

  private static ImagePlus image(Scan scan) {
    return image(scan, 1 << 20);
  }

  private static Scan scanOf(ImagePlus image) {
    return ScanImages.toScan(image, Settings.DEFAULTS);
  }

  private ImagePlus savedAndReopened(ImagePlus image) throws IOException {
    String path = folder.newFile("scan.tif").getPath();
    assertTrue(new FileSaver(image).saveAsTiff(path));
    return IJ.openImage(path);
  }

  private static void assertWarns(Scan scan, String words) {
    assertTrue(scan.notes().toString(), scan.notes().warnings().toString().contains(words));
  }

  @Test
  public void pixelsAreVoxelsWithTheFidAlongT() {
    ImagePlus image = image(KnownScans.numbered(2, 0));
    int voxel = 1 + 4 * (2 + 3);
    assertEquals(
        10 * voxel + 6, image.getStack().getVoxel(1, 2, image.getStackIndex(1, 2, 7) - 1), 0);
    assertEquals("mm", image.getCalibration().getUnit());
    assertEquals(Math.hypot(9.1, 1), image.getCalibration().pixelWidth, 1e-12);
  }

  @Test
  public void factsGeometryAndAxesSurviveATiff() throws IOException {
    Scan scan = KnownProtocol.addedTo(KnownScans.numbered(2, 0, AXES));
    Scan again = scanOf(savedAndReopened(image(scan)));
    assertEquals(scan.acquisition(), again.acquisition());
    assertEquals(scan.grid(), again.grid());
    assertEquals(scan.axes(), again.axes());
    assertEquals(scan.notes().steps(), again.notes().steps());
    assertEquals("Two lines.", again.notes().warnings().get(0));
    assertSameSamples(scan, again, 0);
  }

  @Test
  public void aVirtualStackIsSavedWhole() throws IOException {
    Scan scan = KnownScans.numbered(2, 0, AXES);
    ImagePlus image = image(scan, THREE_POINTS_OF_TWO_SLICES);
    assertTrue(image.getStack().isVirtual());
    assertSameSamples(scan, scanOf(savedAndReopened(image)), 0);
  }

  @Test
  public void openingALargeScanReadsOneSlice() {
    // In a small scan, the check for a mirrored spectrum may look at every voxel.
    Grid grid = Grid.unlocated(64, 64, 16);
    Scan scan = KnownScans.numbered(2, 0, AXES);
    AtomicInteger reads = new AtomicInteger();
    FidLoader counted =
        (voxel, frame, real, imaginary) -> {
          reads.incrementAndGet();
          scan.read(voxel, frame, real, imaginary);
        };
    Scan lazy = new Scan(scan.acquisition(), grid, scan.axes(), counted, scan.notes());
    ImagePlus image = image(lazy);
    assertEquals(64 * 64, reads.getAndSet(0));
    scanOf(image);
    assertTrue(reads + " more reads", reads.get() < 10);
  }

  @Test
  public void anUntouchedImageKeepsDoublePrecision() {
    Scan scan = KnownScans.numbered(2, 0.1, AXES);
    assertSameSamples(scan, scanOf(image(scan)), 0);
  }

  @Test
  public void anEditedPixelIsWhatIsFitted() {
    ImagePlus image = image(KnownScans.numbered(2, 0.1));
    image.getStack().setVoxel(3, 2, image.getStackSize() - 1, -5);
    Scan edited = scanOf(image);
    assertEquals(-5, edited.fid(23, 0).imaginary()[KnownScans.POINTS - 1], 0);
    assertWarns(edited, "edited");
  }

  @Test
  public void aCroppedImageLosesItsPlaceAndKeepsItsFacts() {
    Scan scan = KnownScans.numbered(2, 0);
    ImagePlus image = image(scan);
    image.setRoi(1, 1, 2, 2);
    Scan cropped = scanOf(new Duplicator().run(image));
    assertFalse(cropped.grid().located());
    assertEquals(scan.acquisition(), cropped.acquisition());
    assertEquals(50, cropped.fid(0, 0).real()[0], 0);
    assertWarns(cropped, "cropped");
  }

  @Test
  public void aShortenedFidIsWarnedOf() {
    ImagePlus image = image(KnownScans.numbered(2, 0));
    Scan shortened = scanOf(new Duplicator().run(image, 1, 2, 1, 2, 1, 6));
    assertEquals(6, shortened.acquisition().axis().points());
    assertWarns(shortened, "time points");
  }

  @Test
  public void aPartOfTheFramesIsRefused() {
    ImagePlus image = image(KnownScans.numbered(2, 0, AXES));
    ImagePlus part = new Duplicator().run(image, 1, 2, 1, 2, 1, 20);
    assertThrows(InputException.class, () -> scanOf(part));
  }

  @Test
  public void factsOfFormatOneStayReadable() {
    ImagePlus image = IJ.createHyperStack("old", 2, 1, 2, 1, 8, 32);
    image.setProperty(
        "Info",
        """
        FIDMap.format = 1
        FIDMap.nucleus = 2H
        FIDMap.mhz = 19.6
        FIDMap.centre_ppm = 4.7
        FIDMap.points = 4
        FIDMap.dwell_s = 0.001
        FIDMap.dead_time_s = 0.002
        FIDMap.echo_time_s = NaN
        FIDMap.repetition_time_s = 0.3
        FIDMap.nx = 2
        FIDMap.ny = 1
        FIDMap.nz = 1
        FIDMap.located = true
        FIDMap.affine_mm = 1 0 0 4 0 2 0 5 0 0 3 6
        FIDMap.axis_tag.0 = DIM_DYN
        FIDMap.axis_size.0 = 2
        FIDMap.axis_info.0 =
        """);
    Scan scan = scanOf(image);
    assertEquals(0.005, scan.acquisition().axis().time(3), 1e-15);
    assertEquals(3.7, scan.acquisition().ppm(19.6), 1e-15);
    assertEquals(5, scan.grid().affine().get(1, 3), 0);
    assertEquals(List.of(new ExtraAxis(ExtraAxis.REPEAT, 2)), scan.axes());
  }

  @Test
  public void newerOrDamagedFactsAreRefused() {
    String[][] edits = {
      {"format = 1", "format = 2", "newer"},
      {"mhz = 4", "mhz = x", "damaged"},
      {"FIDMap.nx", "nx", "damaged"}
    };
    for (String[] edit : edits) {
      ImagePlus image = image(KnownScans.numbered(1, 0)).duplicate();
      image.setProperty("Info", image.getInfoProperty().replace(edit[0], edit[1]));
      String message = assertThrows(InputException.class, () -> scanOf(image)).getMessage();
      assertTrue(message, message.contains(edit[2]));
    }
  }

  @Test
  public void aSelectionMasksEverySlice() {
    Scan scan = KnownScans.numbered(2, 0);
    ImagePlus image = image(scan);
    assertTrue(ScanImages.selection(image, scan.grid()).isEmpty());
    image.setRoi(new Roi(2, 1, 9, 1));
    assertEquals("{6, 7, 18, 19}", ScanImages.selection(image, scan.grid()).get().toString());
  }
}
