package org.fidmap.fiji.view.anatomy;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.view.map.ColourBar;
import org.fidmap.fiji.view.map.MapLayer;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.anatomy.Geometry;
import org.fidmap.io.anatomy.ViewGrids;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.Progress;

/**
 * A map over an anatomy. The image's pixels are the anatomy, so ImageJ's contrast tools work on it,
 * and the map is an ImageJ overlay that a TIFF keeps and Flatten burns in. Voxels keep sharp edges.
 */
public final class AnatomyOverlay {
  private static final String PROPERTY = AnatomyOverlay.class.getName();

  private final Anatomy anatomy;
  private final Grid scan;
  private final Grid view;
  private final Affine toScan;

  /** Cuts the anatomy in its own slices, or else in the scan's. */
  public AnatomyOverlay(Anatomy anatomy, Grid scan, boolean inScanPlane) {
    this.anatomy = anatomy;
    this.scan = scan;
    this.view =
        (inScanPlane
                ? ViewGrids.alongScan(anatomy.grid(), scan)
                : ViewGrids.alongAnatomy(anatomy.grid(), scan))
            .orElseThrow(anatomy::missed);
    this.toScan = Geometry.between(view, scan);
  }

  /** What an image was drawn by, as long as it has not been cropped or resized. */
  public static Optional<AnatomyOverlay> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof AnatomyOverlay overlay
            && image.getWidth() == overlay.view.nx()
            && image.getHeight() == overlay.view.ny() + ColourBar.BAR_HEIGHT
            && image.getStackSize() == overlay.view.nz()
        ? Optional.of(overlay)
        : Optional.empty();
  }

  /** The image, not yet shown, at the slice that has most of the map. Opacity is from 0 to 1. */
  public ImagePlus draw(String title, MapLayer map, int frame, double opacity, Progress progress) {
    ImageStack stack = new ImageStack(view.nx(), view.ny() + ColourBar.BAR_HEIGHT);
    Overlay overlay = new Overlay();
    boolean met = false;
    double drawn = 0;
    double sliceSum = 0;
    for (int z = 0; z < view.nz(); z++) {
      progress.report("overlaying", z, view.nz());
      float[] greys = anatomy.cut(view, z);
      int[] colours = new int[greys.length];
      for (int pixel = 0; pixel < colours.length; pixel++) {
        int voxel = voxelAt(pixel % view.nx(), pixel / view.nx(), z);
        met |= voxel >= 0 && !Float.isNaN(greys[pixel]);
        colours[pixel] = voxel < 0 ? 0 : map.argb(voxel + frame * scan.voxels());
        drawn += colours[pixel] == 0 ? 0 : 1;
        sliceSum += colours[pixel] == 0 ? 0 : z;
      }
      float[] padded = Arrays.copyOf(greys, stack.getWidth() * stack.getHeight());
      Arrays.fill(padded, greys.length, padded.length, Float.NaN);
      stack.addSlice(null, padded);
      ImageRoi layer = seeThrough(new ColorProcessor(view.nx(), view.ny(), colours));
      layer.setOpacity(opacity);
      layer.setPosition(z + 1);
      overlay.add(layer, "map");
    }
    if (!met) {
      throw anatomy.missed();
    }
    overlay.add(seeThrough(new ColorProcessor(key(map))), "key");
    overlay.selectable(false);
    ImagePlus image = new ImagePlus(title, stack);
    ScanImages.calibrate(image, view);
    image.setOverlay(overlay);
    ScanImages.outlineExcitedVolume(image, view.withExcited(scan.excited()));
    image.setSlice(1 + (int) Math.round(drawn > 0 ? sliceSum / drawn : (view.nz() - 1) / 2.0));
    DisplayRange range = anatomy.range();
    image.setDisplayRange(range.low(), range.high());
    image.setProperty(PROPERTY, this);
    return image;
  }

  /** The scan's voxels that a selection covers by at least half, in some of the image's slices. */
  public BitSet voxelsIn(Roi selection, int firstSlice, int lastSlice) {
    int[] balance = new int[scan.voxels()];
    BitSet touched = new BitSet();
    for (int y = 0; y < view.ny(); y++) {
      for (int x = 0; x < view.nx(); x++) {
        boolean selected = selection.contains(x, y);
        for (int z = firstSlice; z <= lastSlice; z++) {
          int voxel = voxelAt(x, y, z);
          if (voxel >= 0) {
            balance[voxel] += selected ? 1 : -1;
            touched.set(voxel);
          }
        }
      }
    }
    BitSet voxels = new BitSet();
    touched.stream().filter(voxel -> balance[voxel] >= 0).forEach(voxels::set);
    return voxels;
  }

  public Anatomy anatomy() {
    return anatomy;
  }

  private int voxelAt(int x, int y, int z) {
    return Geometry.voxelAt(scan, toScan.apply(x, y, z));
  }

  /** The colour bar under the picture, and the patient's sides at its edges. */
  private BufferedImage key(MapLayer map) {
    int width = view.nx();
    int height = view.ny();
    BufferedImage key =
        new BufferedImage(width, height + ColourBar.BAR_HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = Look.smooth(key.getGraphics());
    g.setColor(Color.WHITE);
    g.setFont(Look.BOLD);
    Look.sides(
        g,
        new Rectangle(16, 16, width - 32, height - 32),
        Geometry.sides(view, 0),
        Geometry.sides(view, 1));
    g.translate(0, height);
    g.setColor(Look.INK);
    g.fillRect(0, 0, width, ColourBar.BAR_HEIGHT);
    ColourBar.draw(g, map.palette(), width, Color.WHITE);
    g.dispose();
    return key;
  }

  private static ImageRoi seeThrough(ColorProcessor blackIsClear) {
    ImageRoi roi = new ImageRoi(0, 0, blackIsClear);
    roi.setZeroTransparent(true);
    return roi;
  }

  /** Short, because Image > Show Info prints an image's properties. */
  @Override
  public String toString() {
    return "map over anatomy";
  }
}
