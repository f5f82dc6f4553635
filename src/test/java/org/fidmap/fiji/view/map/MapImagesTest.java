package org.fidmap.fiji.view.map;

import static org.fidmap.fiji.view.KnownResult.GRID;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.fiji.view.KnownResult;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The hyperstacks of a result. None of this needs a display. */
public class MapImagesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final MapCatalogue catalogue = new MapCatalogue(KnownResult.fit());
  private final List<ImagePlus> images = MapImages.of("scan", catalogue, Long.MAX_VALUE);
  private final ImagePlus amplitude = images.get(2);

  @Test
  public void everyMapIsInOneOfThreeImagesWithTheAmplitudesLast() {
    assertEquals(
        List.of("scan details", "scan class", "scan amplitude"),
        images.stream().map(ImagePlus::getTitle).toList());
    assertEquals(
        catalogue.entries().size(), images.stream().mapToInt(ImagePlus::getNChannels).sum());
  }

  @Test
  public void aMinorLineHasAnAmplitudeButGetsItsDetailsOnlyWhenChosen() {
    List<ImagePlus> plain = withStrayIn(0);
    List<ImagePlus> minor = withStrayIn(2);
    assertEquals(plain.get(2).getNChannels() + 1, minor.get(2).getNChannels());
    assertEquals(plain.get(0).getNChannels(), minor.get(0).getNChannels());
    MapView view = MapView.of(minor.get(2)).orElseThrow();
    MapEntry beta =
        view.catalogue().find("9.00ppm", "beta_per_s", view.catalogue().entries().get(0));
    ImagePlus own = view.group().turnTo(minor.get(2), beta, Hiding.USUAL);
    assertEquals("scan 9.00ppm", own.getTitle());
    assertEquals(Optional.of(beta), MapView.of(own).orElseThrow().entry(own));
  }

  @Test
  public void theExcitedVolumeIsOutlinedAndWhatLiesOutsideItIsHidden() {
    ImagePlus image = MapImages.of(KnownResult.link(KnownResult.withExcitedVolume(), null)).get(2);
    assertEquals("{4, 9, 14, 19}", MapView.of(image).orElseThrow().hiddenPixels(image).toString());
    // The box runs from x = 24 to -14 mm, and the voxels' edges from 25 to -25.
    Rectangle2D outline = image.getOverlay().get("excited volume").getFloatBounds();
    assertEquals(0.1, outline.getMinX(), 1e-6);
    assertEquals(3.9, outline.getMaxX(), 1e-6);
    assertEquals(4, outline.getHeight(), 0.02);
  }

  private static List<ImagePlus> withStrayIn(int voxels) {
    ScanFit fit = SampleFit.withStray(List.of("NAA"), "9.00ppm", voxels);
    return MapImages.of("scan", new MapCatalogue(fit), Long.MAX_VALUE);
  }

  @Test
  public void pixelsAreTheTrueValuesHeldOrVirtual() {
    ImagePlus virtual = MapImages.of("scan", catalogue, 0).get(2);
    assertTrue(virtual.getStack().isVirtual());
    for (ImagePlus image : List.of(amplitude, virtual)) {
      assertArrayEquals(new int[] {5, 4, 3, 2, 2}, image.getDimensions());
      for (int index = 0; index < 2 * GRID.voxels(); index++) {
        int voxel = index % GRID.voxels();
        int frame = index / GRID.voxels();
        double naa = voxel % 20 == 0 ? Double.NaN : KnownResult.amplitude(voxel, frame);
        for (int channel = 1; channel <= 2; channel++) {
          image.setPosition(channel, GRID.z(voxel) + 1, frame + 1);
          assertEquals(naa / channel, image.getProcessor().getf(GRID.x(voxel), GRID.y(voxel)), 0);
        }
      }
    }
  }

  @Test
  public void channelsAreLabelledAndVoxelsCalibrated() {
    List<String> labels = new ArrayList<>();
    for (int channel = 1; channel <= 3; channel++) {
      labels.add(amplitude.getStack().getShortSliceLabel(channel));
    }
    assertEquals("NAA Amplitude, a.u.", labels.get(0));
    assertEquals(KnownResult.MARKUP + " Amplitude, a.u.", labels.get(1));
    assertTrue(labels.get(2), labels.get(2).startsWith("NAA/Cr"));
    assertEquals("mm", amplitude.getCalibration().getUnit());
    assertEquals(10, amplitude.getCalibration().pixelWidth, 1e-9);
    assertEquals(8, amplitude.getCalibration().pixelHeight, 1e-9);
    assertEquals(15, amplitude.getCalibration().pixelDepth, 1e-9);
  }

  @Test
  public void eachChannelKeepsItsOwnRangeAndColoursAlsoInATiff() {
    String path = folder.getRoot().toPath().resolve("maps.tif").toString();
    IJ.saveAsTiff(amplitude, path);
    for (ImagePlus image : List.of(amplitude, IJ.openImage(path))) {
      image.setPosition(1, 1, 1);
      image.updateImage();
      assertEquals(149, image.getDisplayRangeMax(), 3);
      image.setPosition(2, 1, 1);
      image.updateImage();
      assertEquals(149 / 2.0, image.getDisplayRangeMax(), 2);
      assertEquals(
          ColourScale.SEQUENTIAL.rgb(1), image.getProcessor().getLut().getRGB(255) & 0xffffff);
    }
  }

  @Test
  public void classesAreDrawnInTheColoursOfTheirLegend() {
    ImagePlus classes = images.get(1);
    for (int order = 1; order <= 2; order++) {
      classes.setPosition(order, 1, 1);
      Palette legend =
          MapView.of(classes).orElseThrow().channel(classes).orElseThrow().firstPalette();
      assertEquals(List.of("sinusoid", "lorentzian", "voigt"), legend.categories());
      assertEquals(ColourScale.CLASSES.categoryRgb(order), legend.argb(order) & 0xffffff);
      assertEquals(legend.argb(order), classes.getBufferedImage().getRGB(3, 3));
    }
  }

  @Test
  public void theOverlayCoversAbsentAndHiddenVoxelsAndChangesNoPixel() {
    amplitude.setPosition(1, 2, 2);
    ImageProcessor before = amplitude.getProcessor().duplicate();
    assertEquals(List.of(KnownResult.EMPTY), covered());

    Hiding uncertain = new Hiding(20, Hiding.NO_LIMIT, false, false);
    MapView.setHiding(amplitude, uncertain);
    MapView.of(amplitude).orElseThrow().refresh(amplitude);
    assertEquals(List.of(KnownResult.EMPTY, KnownResult.UNCERTAIN), covered());
    assertArrayEquals(
        (float[]) before.getPixels(), (float[]) amplitude.getProcessor().getPixels(), 0);

    amplitude.setPosition(2, 2, 2);
    assertEquals(List.of(KnownResult.EMPTY), covered());
  }

  @Test
  public void aResultWithoutLinesStillHasItsVoxelMaps() {
    List<VoxelFit> voxels = List.of(VoxelFit.without(Status.ZERO, "all samples are zero"));
    ScanFit empty =
        ScanFit.of(
            KnownResult.FACTS, Grid.unlocated(1, 1, 1), Settings.DEFAULTS, Notes.NONE, voxels);
    List<ImagePlus> only = MapImages.of(KnownResult.link(empty, null));
    assertEquals(1, only.size());
    assertEquals(Status.ZERO.code(), only.get(0).getProcessor().getf(0), 0);
    assertFalse(only.get(0).getCalibration().scaled());
    assertNotEquals(0, only.get(0).getBufferedImage().getRGB(0, 0) & 0xffffff);
  }

  private List<Integer> covered() {
    BufferedImage screen = new BufferedImage(GRID.nx(), GRID.ny(), BufferedImage.TYPE_INT_ARGB);
    Roi cover = amplitude.getOverlay().get(0);
    cover.setImage(amplitude);
    cover.drawOverlay(screen.getGraphics());
    List<Integer> covered = new ArrayList<>();
    for (int voxel = 0; voxel < GRID.nx() * GRID.ny(); voxel++) {
      if (screen.getRGB(GRID.x(voxel), GRID.y(voxel)) != 0) {
        covered.add(voxel);
      }
    }
    return covered;
  }
}
