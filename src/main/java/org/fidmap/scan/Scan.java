package org.fidmap.scan;

import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.complex.ComplexDoubleType;
import org.fidmap.signal.Fid;

/**
 * A grid of FIDs. A frame is one combination of the extra axes, with the first axis fastest; a scan
 * without extra axes has one frame.
 *
 * @param samples along x, y, z, time and frame, each from 0, in the NIfTI-MRS sign convention. They
 *     may be read or computed on demand, and any thread may read them.
 */
public record Scan(
    Acquisition acquisition,
    Grid grid,
    List<ExtraAxis> axes,
    RandomAccessibleInterval<ComplexDoubleType> samples,
    Notes notes) {
  public Scan {
    axes = List.copyOf(axes);
    long[] size = {
      grid.nx(), grid.ny(), grid.nz(), acquisition.axis().points(), ExtraAxis.frames(axes)
    };
    if (!Arrays.equals(size, samples.dimensionsAsLongArray())) {
      throw new IllegalArgumentException(
          "samples of "
              + Arrays.toString(samples.dimensionsAsLongArray())
              + " for a scan of "
              + Arrays.toString(size));
    }
  }

  /** A scan whose FIDs are read or computed when they are asked for. */
  public Scan(
      Acquisition acquisition, Grid grid, List<ExtraAxis> axes, FidLoader loader, Notes notes) {
    this(
        acquisition,
        grid,
        axes,
        FidImage.of(grid, acquisition.axis().points(), ExtraAxis.frames(axes), loader),
        notes);
  }

  public int frames() {
    return (int) samples.dimension(FidImage.FRAME);
  }

  /** A copy of one FID. */
  public Fid fid(int voxel, int frame) {
    int points = acquisition.axis().points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    read(voxel, frame, real, imaginary);
    return new Fid(acquisition.axis(), real, imaginary);
  }

  /** Copies one FID into arrays of its length. */
  public void read(int voxel, int frame, double[] real, double[] imaginary) {
    FidImage.loaderOf(samples).read(voxel, frame, real, imaginary);
  }

  public Scan withNotes(Notes others) {
    return new Scan(acquisition, grid, axes, samples, others);
  }
}
