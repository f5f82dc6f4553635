package org.fidmap;

import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidSource;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** The FIDs in imglib2 intervals, with the axes that {@link SpectroscopicImage#wrap} describes. */
final class IntervalSource implements FidSource {
  private static final int SPACE_AXES = 3;

  private final RandomAccessibleInterval<? extends ComplexType<?>> first;
  private final RandomAccessibleInterval<? extends ComplexType<?>> second;
  private final boolean complex;
  private final int timeAxis;
  private final Grid grid;

  private IntervalSource(
      RandomAccessibleInterval<? extends ComplexType<?>> first,
      RandomAccessibleInterval<? extends ComplexType<?>> second,
      boolean complex) {
    this.first = first;
    this.second = second;
    this.complex = complex;
    int axes = first.numDimensions();
    if (axes < 1 || axes > SPACE_AXES + 2) {
      throw new InputException(
          "the samples have " + axes + " axes; give x, y, z, time and repeat at most");
    }
    this.timeAxis = Math.min(axes - 1, SPACE_AXES);
    double fids = 1;
    for (int axis = 0; axis < axes; axis++) {
      fids *= axis == timeAxis ? 1 : first.dimension(axis);
    }
    if (fids < 1 || fids > Integer.MAX_VALUE || first.dimension(timeAxis) > Integer.MAX_VALUE) {
      throw new InputException("no scan has the size " + shape(first) + "; check the axes");
    }
    this.grid = Grid.unlocated(extent(0), extent(1), extent(2));
  }

  static IntervalSource of(RandomAccessibleInterval<? extends ComplexType<?>> samples) {
    IntervalSource source = new IntervalSource(samples, samples, true);
    // To imglib2 every real type is also a complex one.
    if (source.at(samples, 0, 0).get() instanceof RealType) {
      throw new InputException("the samples are real; give the imaginary parts as well");
    }
    return source;
  }

  static IntervalSource of(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    if (!shape(real).equals(shape(imaginary))) {
      throw new InputException(
          "the real parts are " + shape(real) + ", but the imaginary parts " + shape(imaginary));
    }
    return new IntervalSource(real, imaginary, false);
  }

  Grid grid() {
    return grid;
  }

  int points() {
    return (int) first.dimension(timeAxis);
  }

  List<ExtraAxis> axes() {
    return first.numDimensions() > timeAxis + 1
        ? List.of(new ExtraAxis(ExtraAxis.REPEAT, (int) first.dimension(timeAxis + 1)))
        : List.of();
  }

  @Override
  public void read(int voxel, int frame, double[] real, double[] imaginary) {
    RandomAccess<? extends ComplexType<?>> one = at(first, voxel, frame);
    RandomAccess<? extends ComplexType<?>> other = at(second, voxel, frame);
    for (int n = 0; n < real.length; n++) {
      if (n > 0) {
        one.fwd(timeAxis);
        other.fwd(timeAxis);
      }
      real[n] = one.get().getRealDouble();
      imaginary[n] = complex ? other.get().getImaginaryDouble() : other.get().getRealDouble();
    }
  }

  private <T> RandomAccess<T> at(RandomAccessibleInterval<T> image, int voxel, int frame) {
    int[] offset = {grid.x(voxel), grid.y(voxel), grid.z(voxel), 0, frame};
    long[] position = image.minAsLongArray();
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] += offset[axis];
    }
    RandomAccess<T> access = image.randomAccess();
    access.setPosition(position);
    return access;
  }

  private int extent(int axis) {
    return axis < timeAxis ? (int) first.dimension(axis) : 1;
  }

  private static String shape(RandomAccessibleInterval<?> image) {
    return Arrays.toString(image.dimensionsAsLongArray());
  }
}
