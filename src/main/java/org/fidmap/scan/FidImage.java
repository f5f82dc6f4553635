package org.fidmap.scan;

import java.util.LinkedHashMap;
import java.util.Map;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.DoubleArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.complex.ComplexDoubleType;

/**
 * A lazy imglib2 image with the axes x, y, z, time and frame, whose cells are whole FIDs. Writing
 * to it has no lasting effect.
 */
public final class FidImage extends LazyCellImg<ComplexDoubleType, DoubleArray> {
  public static final int TIME = 3;
  public static final int FRAME = 4;

  /** Holds a slice of 64 × 64 FIDs of 1024 points, so that going through planes reads it once. */
  private static final long CACHE_BYTES =
      Math.min(80L << 20, Runtime.getRuntime().maxMemory() / 16);

  private final FidLoader loader;

  private FidImage(CellGrid cells, FidLoader loader) {
    super(cells, new ComplexDoubleType(), new RecentCells(cells, loader));
    this.loader = loader;
  }

  public static FidImage of(Grid grid, int points, int frames, FidLoader loader) {
    long[] size = {grid.nx(), grid.ny(), grid.nz(), points, frames};
    return new FidImage(new CellGrid(size, new int[] {1, 1, 1, points, 1}), loader);
  }

  /** The quickest way to copy FIDs out of any image that has these axes and starts at 0. */
  public static FidLoader loaderOf(RandomAccessibleInterval<ComplexDoubleType> samples) {
    if (samples instanceof FidImage lazy) {
      return lazy.loader;
    }
    long nx = samples.dimension(0);
    long ny = samples.dimension(1);
    return (voxel, frame, real, imaginary) -> {
      RandomAccess<ComplexDoubleType> access = samples.randomAccess();
      access.setPosition(new long[] {voxel % nx, voxel / nx % ny, voxel / nx / ny, 0, frame});
      for (int n = 0; n < real.length; n++) {
        if (n > 0) {
          access.fwd(TIME);
        }
        ComplexDoubleType sample = access.get();
        real[n] = sample.getRealDouble();
        imaginary[n] = sample.getImaginaryDouble();
      }
    };
  }

  /** Serves access by sample. Copying a whole FID passes it by, so a fit does not fill it. */
  private static final class RecentCells implements Get<Cell<DoubleArray>> {
    private final CellGrid cells;
    private final FidLoader loader;
    private final Map<Long, Cell<DoubleArray>> recent = new LinkedHashMap<>(16, 0.75f, true);

    RecentCells(CellGrid cells, FidLoader loader) {
      this.cells = cells;
      this.loader = loader;
    }

    @Override
    public synchronized Cell<DoubleArray> get(long index) {
      Cell<DoubleArray> cell = recent.computeIfAbsent(index, this::load);
      if (recent.size() > 1
          && recent.size() * (2 * Double.BYTES * cell.size() + 300) > CACHE_BYTES) {
        recent.remove(recent.keySet().iterator().next());
      }
      return cell;
    }

    private Cell<DoubleArray> load(long index) {
      long[] first = new long[FRAME + 1];
      int[] size = new int[FRAME + 1];
      cells.getCellDimensions(index, first, size);
      long voxels = cells.imgDimension(0) * cells.imgDimension(1) * cells.imgDimension(2);
      double[] real = new double[size[TIME]];
      double[] imaginary = new double[size[TIME]];
      loader.read((int) (index % voxels), (int) first[FRAME], real, imaginary);
      double[] pairs = new double[2 * real.length];
      for (int n = 0; n < real.length; n++) {
        pairs[2 * n] = real[n];
        pairs[2 * n + 1] = imaginary[n];
      }
      return new Cell<>(size, first, new DoubleArray(pairs));
    }
  }
}
