package org.fidmap.io.anatomy;

import java.nio.file.Path;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;

/** An anatomical image that can be cut in any plane. Of a series, the first volume counts. */
public final class Anatomy {

  private final String name;
  private final Grid grid;
  private final float[] values;

  public Anatomy(String name, Grid grid, float[] values) {
    if (!grid.located()) {
      throw new InputException(
          name
              + " does not say where it lies in the scanner: it has neither an sform nor a qform."
              + " Convert it again from the scanner's files.");
    }
    this.name = name;
    this.grid = grid;
    this.values = values;
  }

  public static Anatomy read(Path file) {
    Volume volume = NiftiVolumes.read(file);
    return new Anatomy(String.valueOf(file.getFileName()), volume.grid(), volume.values());
  }

  /** Refuses a scan that nothing can be laid under. */
  public static void requireLocated(String scanName, Grid scan) {
    if (!scan.located()) {
      throw new InputException(
          "The scan "
              + scanName
              + " does not say where it lies in the scanner, so its maps cannot be placed on an"
              + " anatomy. Open it from a file that holds its position, such as DICOM or NIfTI-MRS"
              + " with an affine.");
    }
  }

  public Grid grid() {
    return grid;
  }

  public InputException missed() {
    return new InputException(
        "No slice of "
            + name
            + " meets the scan. Use an anatomy of the same session that has not been moved to"
            + " another space.");
  }

  /** Leaves room above the brightest tissue, of which a mostly empty volume has little. */
  public DisplayRange range() {
    float[] tissue = new float[Math.min(grid.voxels(), 1 << 16)];
    float darkest = Float.POSITIVE_INFINITY;
    for (int i = 0; i < tissue.length; i++) {
      tissue[i] = values[(int) ((long) i * grid.voxels() / tissue.length)];
      darkest = tissue[i] < darkest ? tissue[i] : darkest;
    }
    DisplayRange bulk = DisplayRange.robust(tissue);
    double low = Math.min(darkest, bulk.low());
    return new DisplayRange(low, low + 1.15 * (bulk.high() - low));
  }

  /** One slice of a view, interpolated linearly, with NaN outside the anatomy. */
  public float[] cut(Grid view, int slice) {
    Affine toAnatomy = Geometry.between(view, grid);
    float[] plane = new float[view.nx() * view.ny()];
    for (int y = 0; y < view.ny(); y++) {
      for (int x = 0; x < view.nx(); x++) {
        double[] index = toAnatomy.apply(x, y, slice);
        plane[x + y * view.nx()] =
            Geometry.voxelAt(grid, index) < 0 ? Float.NaN : interpolate(index);
      }
    }
    return plane;
  }

  private float interpolate(double[] index) {
    double x = Math.max(0, Math.min(grid.nx() - 1, index[0]));
    double y = Math.max(0, Math.min(grid.ny() - 1, index[1]));
    double z = Math.max(0, Math.min(grid.nz() - 1, index[2]));
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int i = (int) x + (corner & 1);
      int j = (int) y + ((corner >> 1) & 1);
      int k = (int) z + (corner >> 2);
      double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
      sum += weight > 0 ? weight * values[grid.index(i, j, k)] : 0;
    }
    return (float) sum;
  }
}
