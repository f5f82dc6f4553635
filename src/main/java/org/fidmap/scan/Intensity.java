package org.fidmap.scan;

import java.util.Arrays;
import java.util.Comparator;
import org.fidmap.signal.Fid;

/** A quick measure of where a scan has signal, which needs no fit and no sign convention. */
public final class Intensity {
  /** Signal outweighs noise in the first of this many parts of a FID, and is gone in the last. */
  private static final int PARTS = 16;

  private static final double CLEAR_OVER_TAIL = 3;

  private Intensity() {}

  /** The root mean square of the FID's start; 0 if that is not a finite number. */
  public static double of(Fid fid) {
    return rootMeanSquare(fid, 0);
  }

  /** Whether the FID starts well above the noise that it ends in. */
  public static boolean isClear(Fid fid) {
    return of(fid) > CLEAR_OVER_TAIL * rootMeanSquare(fid, fid.points() - part(fid));
  }

  /** Up to {@code count} of these voxels, the strongest in the first frame first. */
  public static int[] strongest(Scan scan, int[] voxels, int count) {
    double[] intensities = new double[voxels.length];
    Integer[] order = new Integer[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      intensities[i] = of(scan.fid(voxels[i], 0));
      order[i] = i;
    }
    Arrays.sort(order, Comparator.comparingDouble(i -> -intensities[i]));
    int[] strongest = new int[Math.min(count, voxels.length)];
    Arrays.setAll(strongest, i -> voxels[order[i]]);
    return strongest;
  }

  private static int part(Fid fid) {
    return Math.max(1, fid.points() / PARTS);
  }

  private static double rootMeanSquare(Fid fid, int from) {
    int points = part(fid);
    double energy = 0;
    for (int n = from; n < from + points; n++) {
      energy += fid.real()[n] * fid.real()[n] + fid.imaginary()[n] * fid.imaginary()[n];
    }
    return Double.isFinite(energy) ? Math.sqrt(energy / points) : 0;
  }
}
