package org.fidmap.io.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import net.imglib2.view.Views;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidImage;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;

/**
 * Samples that come without any acquisition fact.
 *
 * @param samples with the axes of a {@link Scan}
 */
public record BareSamples(
    Grid grid, List<ExtraAxis> axes, RandomAccessibleInterval<ComplexDoubleType> samples) {

  /**
   * A view of an image whose axes are x, y, z, time and, if there is a fifth, repeats. With fewer
   * than four, the last is time.
   */
  public static BareSamples of(RandomAccessibleInterval<? extends ComplexType<?>> samples) {
    checkSize(samples);
    // To imglib2 every real type is also a complex one.
    if (samples.getAt(samples.minAsLongArray()) instanceof RealType) {
      throw new InputException("the samples are real; give the imaginary parts as well");
    }
    return withScanAxes(
        Converters.convertRAI(
            samples,
            (in, out) -> out.set(in.getRealDouble(), in.getImaginaryDouble()),
            new ComplexDoubleType()));
  }

  /** The same, for real and imaginary parts in two images of one size. */
  public static BareSamples of(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    if (!shape(real).equals(shape(imaginary))) {
      throw new InputException(
          "the real parts are " + shape(real) + ", but the imaginary parts " + shape(imaginary));
    }
    checkSize(real);
    return withScanAxes(
        Converters.convertRAI(
            Views.zeroMin(real),
            Views.zeroMin(imaginary),
            (re, im, out) -> out.set(re.getRealDouble(), im.getRealDouble()),
            new ComplexDoubleType()));
  }

  /**
   * A scan with the facts that the settings give, under the same rules as for a file.
   *
   * @throws MissingFactsException if they lack a needed one
   */
  public Scan scan(Settings settings) {
    StoredScan stored = new StoredScan(new HeaderFacts("bare samples"), grid, axes, samples);
    return ScanAssembly.of(Path.of("the samples"), stored, settings);
  }

  private static BareSamples withScanAxes(RandomAccessibleInterval<ComplexDoubleType> given) {
    RandomAccessibleInterval<ComplexDoubleType> view = Views.zeroMin(given);
    while (view.numDimensions() <= FidImage.TIME) {
      int last = view.numDimensions();
      view = Views.permute(Views.addDimension(view, 0, 0), last - 1, last);
    }
    Grid grid =
        Grid.unlocated((int) view.dimension(0), (int) view.dimension(1), (int) view.dimension(2));
    if (view.numDimensions() == FidImage.FRAME) {
      return new BareSamples(grid, List.of(), Views.addDimension(view, 0, 0));
    }
    int repeats = (int) view.dimension(FidImage.FRAME);
    return new BareSamples(grid, List.of(new ExtraAxis(ExtraAxis.REPEAT, repeats)), view);
  }

  private static void checkSize(RandomAccessibleInterval<?> image) {
    int axes = image.numDimensions();
    if (axes < 1 || axes > FidImage.FRAME + 1) {
      throw new InputException(
          "the samples have " + axes + " axes; give x, y, z, time and repeat at most");
    }
    int timeAxis = Math.min(axes - 1, FidImage.TIME);
    double fids = 1;
    for (int axis = 0; axis < axes; axis++) {
      fids *= axis == timeAxis ? 1 : image.dimension(axis);
    }
    long points = image.dimension(timeAxis);
    if (fids < 1 || fids > Integer.MAX_VALUE || points < 1 || points > Integer.MAX_VALUE) {
      throw new InputException("no scan has the size " + shape(image) + "; check the axes");
    }
  }

  private static String shape(RandomAccessibleInterval<?> image) {
    return Arrays.toString(image.dimensionsAsLongArray());
  }
}
