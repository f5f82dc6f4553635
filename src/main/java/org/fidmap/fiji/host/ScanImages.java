package org.fidmap.fiji.host;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.awt.Point;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.format.GivenFacts;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.text.NumberText;

/**
 * Scans as ImageJ hyperstacks and back. Pixel (x, y) of slice z is the scan's voxel (x, y, z), the
 * two channels are the real and imaginary parts, and T runs through the FID, frame after frame.
 */
public final class ScanImages {
  /** Larger scans stay on disk, and this much of them is cached. */
  private static final long MOST_BYTES_IN_MEMORY = Math.min(64L << 20, IJ.maxMemory() / 8);

  /** A plane in memory costs this much beside its pixels. */
  private static final int BYTES_A_PLANE = 32;

  private ScanImages() {}

  /** An image of the scan, not yet shown, that keeps its facts through Save As TIFF. */
  public static ImagePlus toImage(String title, ScanLink link, Progress progress) {
    return toImage(title, link, progress, MOST_BYTES_IN_MEMORY);
  }

  static ImagePlus toImage(String title, ScanLink link, Progress progress, long mostBytes) {
    Scan scan = link.scan();
    Grid grid = scan.grid();
    long planes = ScanStack.planes(scan);
    if (planes > Integer.MAX_VALUE) {
      throw new InputException(title + " has more planes than ImageJ allows; use the command line");
    }
    ScanStack lazy = new ScanStack(scan, mostBytes);
    boolean small =
        planes * (BYTES_A_PLANE + (long) Float.BYTES * grid.nx() * grid.ny()) <= mostBytes;
    ImagePlus image = new ImagePlus(title, small ? loaded(lazy, progress) : lazy);
    image.setDimensions(2, grid.nz(), scan.acquisition().axis().points() * scan.frames());
    image.setOpenAsHyperStack(true);
    calibrate(image, grid);
    image.getCalibration().frameInterval = scan.acquisition().axis().dwell();
    StoredFacts.write(scan, link.openedWith(), image);
    outlineExcitedVolume(image, grid);
    link.attachTo(image);
    return image;
  }

  /**
   * The scan that an image holds. The settings give its layout, and add to or correct its facts. A
   * correction that it was opened with is not made twice.
   *
   * @throws MissingOptionsException if the layout is ambiguous or a fact is missing
   */
  public static Scan toScan(ImagePlus image, Settings settings) {
    if (!isScan(image)) {
      return ImageScans.withGivenFacts(SampleLayout.of(image, settings), settings);
    }
    Scan scan =
        ScanLink.of(image)
            .map(ScanLink::scan)
            .orElseGet(() -> ImageScans.withStoredFacts(SampleLayout.of(image, settings)));
    Settings made = openedWith(image);
    Settings further = settings;
    for (Option<?> option : ScanOptions.ALL) {
      if (settings.find(option).equals(made.find(option))) {
        further = further.with(option, "");
      }
    }
    return GivenFacts.correct(scan, further);
  }

  /** The stored facts in a few words, for the user to check. */
  public static Optional<String> facts(ImagePlus image) {
    if (!isScan(image)) {
      return Optional.empty();
    }
    Acquisition facts = StoredFacts.read(image).acquisition();
    return Optional.of(
        String.format(
                Locale.ROOT,
                "%s at %.2f MHz, %d points, bandwidth %.0f Hz",
                facts.nucleus(),
                facts.mhz(),
                facts.axis().points(),
                facts.axis().bandwidth())
            + facts.sequence().map(sequence -> ", " + sequence.name()).orElse("")
            + (Double.isNaN(facts.echoTime())
                ? ""
                : ", TE " + NumberText.brief(1000 * facts.echoTime()) + " ms"));
  }

  /** The facts that the user gave when the image's file was opened. */
  public static Settings openedWith(ImagePlus image) {
    return StoredFacts.openedWith(image);
  }

  /** Refuses an image that no layout could make FIDs of. */
  public static void checkHoldsFids(ImagePlus image) {
    SampleLayout.checkHoldsFids(image);
  }

  /**
   * Whether the image carries a scan's facts: it was opened or simulated here, perhaps long ago.
   */
  public static boolean isScan(ImagePlus image) {
    return StoredFacts.presentIn(image);
  }

  /** Gives an image the voxel sizes of a grid, if they are known. */
  public static void calibrate(ImagePlus image, Grid grid) {
    if (grid.affine().voxelSize(0) < Grid.NOT_LOCALISED) {
      Calibration calibration = image.getCalibration();
      calibration.setUnit("mm");
      calibration.pixelWidth = grid.affine().voxelSize(0);
      calibration.pixelHeight = grid.affine().voxelSize(1);
      calibration.pixelDepth = grid.affine().voxelSize(2);
    }
  }

  /** Adds to an image's overlay the outline of the excited volume in each of its slices. */
  public static void outlineExcitedVolume(ImagePlus image, Grid grid) {
    for (int z = 0; grid.excited().isPresent() && z < grid.nz(); z++) {
      FloatPolygon corners = new FloatPolygon();
      // ImageJ counts from a pixel's corner, and would draw nothing on the far edges themselves.
      for (double[] at : grid.excited().get().outline(grid, z)) {
        corners.addPoint(
            Math.min(at[0] + 0.5, 0.997 * grid.nx()), Math.min(at[1] + 0.5, 0.997 * grid.ny()));
      }
      if (corners.npoints > 2) {
        Roi outline = new PolygonRoi(corners, Roi.POLYGON);
        outline.setStrokeColor(Look.EXCITED_VOLUME);
        if (image.getNChannels() > 1 || image.getNFrames() > 1) {
          outline.setPosition(0, z + 1, 0);
        } else {
          outline.setPosition(z + 1);
        }
        Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
        overlay.add(outline, "excited volume");
        overlay.selectable(false);
        image.setOverlay(overlay);
      }
    }
  }

  /** The voxels under the image's selection, in every slice; absent if it has none. */
  public static Optional<BitSet> selection(ImagePlus image, Grid grid) {
    Roi roi = image.getRoi();
    if (roi == null) {
      return Optional.empty();
    }
    BitSet voxels = new BitSet();
    for (Point pixel : roi.getContainedPoints()) {
      if (pixel.x >= 0 && pixel.x < grid.nx() && pixel.y >= 0 && pixel.y < grid.ny()) {
        for (int z = 0; z < grid.nz(); z++) {
          voxels.set(grid.index(pixel.x, pixel.y, z));
        }
      }
    }
    return Optional.of(voxels);
  }

  private static ImageStack loaded(ScanStack lazy, Progress progress) {
    int planes = lazy.getSize();
    ImageStack stack = new ImageStack(lazy.getWidth(), lazy.getHeight(), planes);
    for (int n = 1; n <= planes; n++) {
      stack.setPixels(lazy.plane(n), n);
      stack.setSliceLabel(lazy.getSliceLabel(n), n);
      progress.report("reading", n, planes);
    }
    return stack;
  }
}
