package org.fidmap.fiji.host;

import static org.fidmap.fiji.host.LayoutOptions.AUTO;
import static org.fidmap.fiji.host.LayoutOptions.CHANNELS;
import static org.fidmap.fiji.host.LayoutOptions.IMAGES;
import static org.fidmap.fiji.host.LayoutOptions.IMAGINARY;
import static org.fidmap.fiji.host.LayoutOptions.INTERLEAVED_T;
import static org.fidmap.fiji.host.LayoutOptions.INTERLEAVED_Z;
import static org.fidmap.fiji.host.LayoutOptions.PARTS;
import static org.fidmap.fiji.host.LayoutOptions.TIME_AXIS;

import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;

/**
 * Which plane of which image holds each sample.
 *
 * @param imaginary the image with the imaginary part; mostly the same as {@code real}
 * @param parts a choice of {@link LayoutOptions#PARTS}, not auto
 */
record SampleLayout(ImagePlus real, ImagePlus imaginary, String parts, boolean timeOnZ) {

  /** The layout of images that FIDMap makes. */
  static SampleLayout own(ImagePlus image) {
    return new SampleLayout(image, image, CHANNELS, false);
  }

  /**
   * What the settings say, and what the image's shape leaves no doubt about.
   *
   * @throws MissingOptionsException if that is not enough
   */
  static SampleLayout of(ImagePlus image, Settings settings) {
    checkHoldsFids(image);
    String parts = parts(image, settings);
    ImagePlus imaginary = parts.equals(IMAGES) ? second(image, settings) : image;
    String axis = settings.get(TIME_AXIS);
    SampleLayout layout = new SampleLayout(image, imaginary, parts, axis.equals("z"));
    layout.checkParts();
    if (!axis.equals(AUTO)) {
      return layout;
    }
    if (layout.alongZ() > 1 && layout.alongT() > 1 && !StoredFacts.presentIn(image)) {
      throw new MissingOptionsException(
          describe(image) + ": the FID may run along Z or along T.", List.of(TIME_AXIS));
    }
    return new SampleLayout(image, imaginary, parts, layout.alongT() == 1);
  }

  static void checkHoldsFids(ImagePlus image) {
    if (image.getBitDepth() == 24 || image.getNChannels() > 2 || image.getStackSize() < 4) {
      throw new InputException(
          image.getTitle()
              + " holds no FIDs: they need a grey stack with one or two channels. Choose the scan's"
              + " window, or start with Plugins > FIDMap > Open Spectroscopy...");
    }
  }

  /** The number of complex values along the FID's axis. */
  int points() {
    return timeOnZ ? alongZ() : alongT();
  }

  int slices() {
    return timeOnZ ? 1 : alongZ();
  }

  int frames() {
    return timeOnZ ? alongT() : 1;
  }

  /** The stack index of a part: 0 for real, 1 for imaginary. */
  int plane(int part, int point, int slice, int frame) {
    int c = parts.equals(CHANNELS) ? part : 0;
    int z = timeOnZ ? point : slice;
    int t = timeOnZ ? frame : point;
    z = parts.equals(INTERLEAVED_Z) ? 2 * z + part : z;
    t = parts.equals(INTERLEAVED_T) ? 2 * t + part : t;
    return real.getStackIndex(c + 1, z + 1, t + 1);
  }

  /**
   * The samples, with the axes of a scan. They share the pixels of a 32-bit image, and are a
   * calibrated copy of others. Where frames follow one another along the FID's axis, a FID is a run
   * of this many of its points.
   */
  RandomAccessibleInterval<ComplexDoubleType> samples(int pointsInFid) {
    long frames = (long) points() * frames() / pointsInFid;
    long[] size = {real.getWidth(), real.getHeight(), slices(), pointsInFid, frames};
    return Converters.convertRAI(
        planes(real, 0, size),
        planes(imaginary, 1, size),
        (re, im, out) -> out.set(re.get(), im.get()),
        new ComplexDoubleType());
  }

  private RandomAccessibleInterval<FloatType> planes(ImagePlus image, int part, long[] size) {
    List<FloatArray> planes = new ArrayList<>();
    float[] calibration = image.getCalibration().getCTable();
    for (int frame = 0; frame < frames(); frame++) {
      for (int point = 0; point < points(); point++) {
        for (int slice = 0; slice < slices(); slice++) {
          ImageProcessor plane = image.getStack().getProcessor(plane(part, point, slice, frame));
          plane.setCalibrationTable(calibration);
          planes.add(new FloatArray((float[]) plane.convertToFloat().getPixels()));
        }
      }
    }
    PlanarImg<FloatType, FloatArray> stack = new PlanarImg<>(planes, size, new Fraction());
    stack.setLinkedType(new FloatType(stack));
    return stack;
  }

  /** The layout in words, so that a wrong reading can be seen in the result. */
  String words() {
    String where =
        switch (parts) {
          case CHANNELS -> "two channels";
          case IMAGES -> "two images";
          case INTERLEAVED_Z -> "alternating Z slices";
          default -> "alternating T frames";
        };
    return "an ImageJ image with real and imaginary as "
        + where
        + " and time on "
        + (timeOnZ ? "Z" : "T");
  }

  private int alongZ() {
    return real.getNSlices() / (parts.equals(INTERLEAVED_Z) ? 2 : 1);
  }

  private int alongT() {
    return real.getNFrames() / (parts.equals(INTERLEAVED_T) ? 2 : 1);
  }

  private void checkParts() {
    boolean fits =
        real.getNChannels() == (parts.equals(CHANNELS) ? 2 : 1)
            && !(parts.equals(INTERLEAVED_Z) && real.getNSlices() % 2 != 0)
            && !(parts.equals(INTERLEAVED_T) && real.getNFrames() % 2 != 0);
    if (!fits) {
      throw new MissingOptionsException(
          describe(real) + ", which does not fit the layout '" + parts + "'.", List.of(PARTS));
    }
  }

  private static String parts(ImagePlus image, Settings settings) {
    String parts = settings.get(PARTS);
    boolean second = settings.find(IMAGINARY).isPresent();
    if (second && !parts.equals(AUTO) && !parts.equals(IMAGES)) {
      throw new InputException("The layout '" + parts + "' takes no imaginary image.");
    }
    if (second || !parts.equals(AUTO)) {
      return second ? IMAGES : parts;
    }
    if (image.getNChannels() == 2) {
      return CHANNELS;
    }
    throw new MissingOptionsException(
        describe(image) + ": the imaginary part may be interleaved or in another image.",
        List.of(PARTS));
  }

  private static ImagePlus second(ImagePlus image, Settings settings) {
    String title = settings.text(IMAGINARY);
    ImagePlus second = title.isEmpty() ? null : WindowManager.getImage(title);
    if (second != null && second.getID() != image.getID() && sameShape(image, second)) {
      return second;
    }
    String reason =
        "The imaginary part of "
            + image.getTitle()
            + " must be another open image of its size"
            + (title.isEmpty() ? "." : ", and '" + title + "' is not.");
    List<String> candidates = new ArrayList<>();
    for (String open : WindowManager.getImageTitles()) {
      ImagePlus other = WindowManager.getImage(open);
      if (other != null && other.getID() != image.getID() && sameShape(image, other)) {
        candidates.add(open);
      }
    }
    if (candidates.isEmpty()) {
      throw new InputException(reason);
    }
    throw new MissingOptionsException(reason, List.of(IMAGINARY.offering(candidates)));
  }

  private static boolean sameShape(ImagePlus one, ImagePlus other) {
    return Arrays.equals(one.getDimensions(), other.getDimensions()) && other.getBitDepth() != 24;
  }

  private static String describe(ImagePlus image) {
    return image.getTitle()
        + " has C = "
        + image.getNChannels()
        + ", Z = "
        + image.getNSlices()
        + " and T = "
        + image.getNFrames();
  }
}
