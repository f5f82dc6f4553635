package org.fidmap.fiji.view.anatomy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.view.map.Palette;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Test;

/**
 * One bright corner of a map must cover a ball that was put at the same place in the anatomy. The
 * ball is placed by the two forward affines alone.
 */
public class AnatomyOverlayTest {
  private static final Grid AXIAL_SCAN =
      new Grid(4, 3, 2, new Affine(20, 0, 0, -30, 0, 20, 0, -20, 0, 0, 20, -10), true);

  @Test
  public void theBrightCornerCoversItsBallWhateverTheTurnAndHandedness() {
    Random random = new Random(5);
    for (int trial = 0; trial < 8; trial++) {
      Grid scan = turned(4, 3, 2, new double[] {22, 25, trial % 2 == 0 ? 20 : -20}, random);
      Grid head = turned(40, 44, 36, new double[] {trial % 4 < 2 ? 4 : -4, 4, 5}, random);
      int corner = scan.index(3, 0, trial % 2);
      ImagePlus image = overlay(ballAt(head, scan, corner), scan, corner, trial >= 4);
      int bright = 0;
      int covered = 0;
      for (int z = 1; z <= image.getStackSize(); z++) {
        ImageProcessor anatomy = image.getStack().getProcessor(z);
        ImageProcessor map = ((ImageRoi) image.getOverlay().get(z - 1)).getProcessor();
        assertEquals(z, image.getOverlay().get(z - 1).getPosition());
        for (int pixel = 0; pixel < map.getPixelCount(); pixel++) {
          bright += anatomy.getf(pixel) > 50 ? 1 : 0;
          covered += anatomy.getf(pixel) > 50 && map.get(pixel) >>> 24 == 0xff ? 1 : 0;
        }
      }
      assertTrue("trial " + trial, bright > 300);
      assertEquals("trial " + trial, bright, covered);
    }
  }

  @Test
  public void theFrontRightCornerIsTopLeftHoweverTheAnatomyIsStored() {
    int frontRight = AXIAL_SCAN.index(3, 2, 0);
    for (Affine storage :
        List.of(
            new Affine(4, 0, 0, -78, 0, 4, 0, -78, 0, 0, 4, -78),
            new Affine(-4, 0, 0, 78, 0, 4, 0, -78, 0, 0, 4, -78),
            new Affine(0, 0, 4, -78, -4, 0, 0, 78, 0, -4, 0, 78))) {
      Anatomy anatomy = ballAt(new Grid(40, 40, 40, storage, true), AXIAL_SCAN, frontRight);
      ImagePlus image = overlay(anatomy, AXIAL_SCAN, frontRight, false);
      // 160 mm take 512 pixels, and the voxel spans 20 to 40 mm to the right, 10 to 30 to the
      // front.
      assertEquals(new Rectangle(128, 160, 64, 64), drawn(image));
      assertEquals(160.0 / 512, image.getCalibration().pixelWidth, 1e-9);
      assertEquals(10, image.getStackSize());
    }
  }

  @Test
  public void aSelectionOnTheAnatomyTakesTheVoxelsThatItMostlyCovers() {
    Grid head = new Grid(40, 40, 40, new Affine(4, 0, 0, -78, 0, 4, 0, -78, 0, 0, 4, -78), true);
    AnatomyOverlay overlay = new AnatomyOverlay(ballAt(head, AXIAL_SCAN, 0), AXIAL_SCAN, true);
    Roi oneAndAThird = new Roi(120, 150, 93, 80);
    assertEquals("{11}", overlay.voxelsIn(oneAndAThird, 0, 0).toString());
    assertEquals("{11, 23}", overlay.voxelsIn(oneAndAThird, 0, 1).toString());
  }

  @Test
  public void theInspectorsBackdropHasTheBallUnderItsVoxel() {
    Random random = new Random(6);
    Grid scan = turned(4, 3, 2, new double[] {22, 25, -20}, random);
    Grid head = turned(40, 44, 36, new double[] {4, 4, 5}, random);
    List<BufferedImage> slices = Backdrops.of(ballAt(head, scan, scan.index(3, 0, 1)), scan);
    int step = slices.get(0).getWidth() / 4;
    for (int voxel = 0; voxel < scan.voxels(); voxel++) {
      int grey =
          slices
              .get(scan.z(voxel))
              .getRGB(scan.x(voxel) * step + step / 2, scan.y(voxel) * step + step / 2);
      assertEquals(voxel == scan.index(3, 0, 1), (grey & 0xff) > 128);
    }
  }

  @Test
  public void anAnatomyFromElsewhereOrWithoutAPlaceIsRefused() {
    for (Affine far :
        List.of(
            new Affine(4, 0, 0, 0, 0, 4, 0, 0, 0, 0, 4, 500),
            new Affine(4, 0, 0, 500, 0, 4, 0, 0, 0, 0, 4, -16))) {
      Anatomy elsewhere = new Anatomy("t1.nii", new Grid(8, 8, 8, far, true), new float[512]);
      assertRefused("No slice of t1.nii", () -> overlay(elsewhere, AXIAL_SCAN, 0, false));
      assertRefused("No slice of t1.nii", () -> Backdrops.of(elsewhere, AXIAL_SCAN));
    }
    assertRefused(
        "t1.nii does not say", () -> new Anatomy("t1.nii", Grid.unlocated(1, 1, 1), new float[1]));
  }

  private static void assertRefused(String start, Runnable attempt) {
    String message = assertThrows(InputException.class, attempt::run).getMessage();
    assertTrue(message, message.startsWith(start));
  }

  private static ImagePlus overlay(Anatomy anatomy, Grid scan, int bright, boolean inScanPlane) {
    float[] values = new float[2 * scan.voxels()];
    Arrays.fill(values, Float.NaN);
    values[scan.voxels() + bright] = 1;
    Palette palette =
        new Palette(
            "corner", Palette.lut(ColourScale.SEQUENTIAL, new DisplayRange(0, 1)), List.of());
    return new AnatomyOverlay(anatomy, scan, inScanPlane)
        .draw("overlay", new MapLayer(values, new BitSet(), palette), 1, 1, Progress.NONE);
  }

  /** The bounds of the map's opaque pixels in the current slice. */
  private static Rectangle drawn(ImagePlus image) {
    ImageProcessor map =
        ((ImageRoi) image.getOverlay().get(image.getCurrentSlice() - 1)).getProcessor();
    Rectangle bounds = new Rectangle(-1, -1);
    for (int pixel = 0; pixel < map.getPixelCount(); pixel++) {
      if (map.get(pixel) >>> 24 != 0) {
        bounds.add(new Rectangle(pixel % map.getWidth(), pixel / map.getWidth(), 1, 1));
      }
    }
    return bounds;
  }

  private static Anatomy ballAt(Grid head, Grid scan, int voxel) {
    Vector3D centre = place(scan, voxel);
    float[] values = new float[head.voxels()];
    for (int i = 0; i < values.length; i++) {
      values[i] = place(head, i).distance(centre) < 7 ? 100 : 0;
    }
    return new Anatomy("t1.nii", head, values);
  }

  private static Vector3D place(Grid grid, int voxel) {
    return new Vector3D(grid.affine().apply(grid.x(voxel), grid.y(voxel), grid.z(voxel)));
  }

  /** A grid near the origin, turned at random. One negative size makes it left-handed. */
  private static Grid turned(int nx, int ny, int nz, double[] sizes, Random random) {
    double[][] turn =
        new Rotation(
                random.nextGaussian(),
                random.nextGaussian(),
                random.nextGaussian(),
                random.nextGaussian(),
                true)
            .getMatrix();
    int[] counts = {nx, ny, nz};
    double[] rows = new double[12];
    for (int row = 0; row < 3; row++) {
      rows[4 * row + 3] = 5 * random.nextGaussian();
      for (int axis = 0; axis < 3; axis++) {
        rows[4 * row + axis] = turn[row][axis] * sizes[axis];
        rows[4 * row + 3] -= rows[4 * row + axis] * (counts[axis] - 1) / 2;
      }
    }
    return new Grid(nx, ny, nz, new Affine(rows), true);
  }
}
