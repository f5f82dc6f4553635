package org.fidmap.fiji.host;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.BareSamples;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;

/** Makes a scan of an image's pixels, and of its stored facts as far as they still hold. */
final class ImageScans {
  private static final String FRAME_AXIS = "DIM_USER_0";

  private ImageScans() {}

  static Scan withStoredFacts(SampleLayout layout) {
    ImagePlus image = layout.real();
    StoredFacts facts = StoredFacts.read(image);
    Notes notes = facts.notes();
    if (ScanLink.wasLinked(image)) {
      notes =
          notes.warning(
              "The image was edited in ImageJ. If it was flipped or moved, the maps' place in the scanner is wrong.");
    }
    Grid grid = facts.grid();
    if (grid.nx() != image.getWidth()
        || grid.ny() != image.getHeight()
        || grid.nz() != layout.slices()) {
      grid = calibratedGrid(layout);
      notes =
          notes.warning(
              "The image was cropped or resized, so its place in the scanner is unknown.");
    }
    Acquisition acquisition = facts.acquisition();
    List<ExtraAxis> axes = facts.axes();
    TimeAxis axis = acquisition.axis();
    long frames = axes.stream().mapToLong(ExtraAxis::size).reduce(1, (a, b) -> a * b);
    if (axis.points() * frames != (long) layout.points() * layout.frames()) {
      if (frames > 1 && layout.points() > axis.points()) {
        throw new InputException(
            image.getTitle()
                + " has lost some of its "
                + frames
                + " FIDs a voxel, so their order is unknown. Keep all of them or one.");
      }
      acquisition = acquisition.withAxis(new TimeAxis(layout.points(), axis.dwell(), axis.start()));
      axes = frameAxes(layout);
      notes =
          notes.warning(
              "The number of time points was changed in ImageJ. The dwell time and dead time are still taken to be the scan's.");
    }
    return new Scan(acquisition, grid, axes, layout.samples(acquisition.axis().points()), notes);
  }

  static Scan withGivenFacts(SampleLayout layout, Settings settings) {
    List<Option<?>> missing =
        new ArrayList<>(List.of(ScanOptions.DWELL, ScanOptions.MHZ, ScanOptions.NUCLEUS));
    missing.removeIf(option -> settings.find(option).isPresent());
    if (!missing.isEmpty()) {
      throw new MissingOptionsException(
          layout.real().getTitle() + " does not say how it was acquired.", missing);
    }
    Scan scan =
        new BareSamples(calibratedGrid(layout), frameAxes(layout), layout.samples(layout.points()))
            .scan(settings);
    Notes notes = scan.notes().step("They came from " + layout.words() + ".");
    return scan.withNotes(
        settings.get(ScanOptions.CONJUGATE)
            ? notes
            : notes.warning(
                "An image does not say which way its spectrum runs. If it is mirrored, fit with --conjugate."));
  }

  /** Nothing says that the frames are repeats, so they get a tag that is never averaged. */
  private static List<ExtraAxis> frameAxes(SampleLayout layout) {
    return layout.frames() > 1
        ? List.of(new ExtraAxis(FRAME_AXIS, layout.frames(), "ImageJ frames"))
        : List.of();
  }

  private static Grid calibratedGrid(SampleLayout layout) {
    ImagePlus image = layout.real();
    Calibration size = image.getCalibration();
    double mm =
        switch (size.getUnit().toLowerCase(Locale.ROOT)) {
          case "m", "meter" -> 1000;
          case "cm" -> 10;
          case "mm", "millimeter" -> 1;
          case "µm", "um", "micron", "microns" -> 0.001;
          default -> Double.NaN;
        };
    if (Double.isNaN(mm)) {
      return Grid.unlocated(image.getWidth(), image.getHeight(), layout.slices());
    }
    double depth = layout.timeOnZ() ? Grid.NOT_LOCALISED : mm * size.pixelDepth;
    Affine affine = Affine.scaling(mm * size.pixelWidth, mm * size.pixelHeight, depth);
    return new Grid(image.getWidth(), image.getHeight(), layout.slices(), affine, false);
  }
}
