package org.fidmap.io.anatomy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.text.FileFaults;
import org.fidmap.text.Numbers;

/** Averages maps of tissue probability over the nominal volume of each voxel of a scan. */
public final class TissueMaps {
  /** A probability may exceed 1 by this much, from rounding and interpolation. */
  private static final double SLACK = 0.05;

  /** Points along a voxel's edge: two for each of the map's voxels, within these limits. */
  private static final int FEWEST_POINTS = 6;

  private static final int MOST_POINTS = 64;

  private TissueMaps() {}

  /**
   * The fractions of each voxel.
   *
   * @throws InputException if the maps are no probabilities, or lie elsewhere than the scan
   */
  public static List<TissueFractions> read(Path grey, Path white, Path csf, Grid scan) {
    if (!scan.located()) {
      throw new InputException(
          "the scan does not say where it lies in the scanner, so tissue maps cannot be laid over it; give a file that holds its position, or leave them out");
    }
    float[] greys = means(grey, scan);
    float[] whites = means(white, scan);
    float[] fluids = means(csf, scan);
    String names = grey + ", " + white + " and " + csf;
    List<TissueFractions> fractions = new ArrayList<>();
    double most = 0;
    for (int voxel = 0; voxel < scan.voxels(); voxel++) {
      fractions.add(new TissueFractions(greys[voxel], whites[voxel], fluids[voxel]));
      most = Math.max(most, fractions.get(voxel).total());
    }
    if (most == 0) {
      throw new InputException(
          names
              + " hold no tissue where the scan lies; give maps in the space of the same session's anatomy, not in a template's");
    }
    if (most > 1 + SLACK
        || Arrays.equals(greys, whites)
        || Arrays.equals(greys, fluids)
        || Arrays.equals(whites, fluids)) {
      throw new InputException(
          names
              + " add up to more than 1, or two are the same; give one map of each tissue, from one segmentation");
    }
    return fractions;
  }

  private static float[] means(Path file, Grid scan) {
    Volume map = NiftiVolumes.read(file);
    try {
      check(map);
      Affine toMap = Geometry.between(scan, map.grid());
      int[] points = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        points[axis] =
            (int)
                Math.max(
                    FEWEST_POINTS, Math.min(MOST_POINTS, Math.ceil(2 * toMap.voxelSize(axis))));
      }
      float[] means = new float[scan.voxels()];
      for (int voxel = 0; voxel < means.length; voxel++) {
        double[] centre = toMap.apply(scan.x(voxel), scan.y(voxel), scan.z(voxel));
        means[voxel] = (float) mean(map, toMap, centre, points);
      }
      return means;
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  private static void check(Volume map) {
    if (map.frames() > 1 || !map.grid().located()) {
      throw new InputException(
          "it has several volumes or no affine; give one 3D map of each tissue, as FAST and SPM write them");
    }
    for (float value : map.values()) {
      if (value > 1 + SLACK || value < -SLACK) {
        throw new InputException(
            "it holds the value "
                + Numbers.plain(value, 4)
                + "; give probabilities from 0 to 1, not labels, percentages or the anatomy");
      }
    }
  }

  /** Over a lattice of points in the voxel. Beyond the map, and where it is NaN, there is none. */
  private static double mean(Volume map, Affine toMap, double[] centre, int[] points) {
    double[] step = new double[3];
    double[] index = new double[3];
    double sum = 0;
    for (int line = 0; line < points[1] * points[2]; line++) {
      int layer = line / points[1];
      double y = (line % points[1] + 0.5) / points[1] - 0.5;
      double z = (layer + 0.5) / points[2] - 0.5;
      for (int row = 0; row < 3; row++) {
        step[row] = toMap.get(row, 0) / points[0];
        index[row] =
            centre[row]
                + y * toMap.get(row, 1)
                + z * toMap.get(row, 2)
                + step[row] * (1 - points[0]) / 2;
      }
      for (int i = 0; i < points[0]; i++) {
        int at = Geometry.voxelAt(map.grid(), index);
        sum += at >= 0 && map.values()[at] > 0 ? map.values()[at] : 0;
        index[0] += step[0];
        index[1] += step[1];
        index[2] += step[2];
      }
    }
    return sum / (points[0] * points[1] * points[2]);
  }
}
