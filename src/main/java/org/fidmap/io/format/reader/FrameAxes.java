package org.fidmap.io.format.reader;

import java.util.List;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;

/** Tags the frames of formats that do not say what they are. Only repeats are ever averaged. */
public final class FrameAxes {
  /** Unsuppressed water is tens of times stronger than its residual, which itself varies. */
  private static final double LARGEST_RATIO = 8;

  private static final int POINTS_COMPARED = 64;

  private FrameAxes() {}

  /** Frames that are fitted one by one; no axis for a single frame. */
  public static List<ExtraAxis> apart(int frames, String what) {
    return frames == 1 ? List.of() : List.of(new ExtraAxis("DIM_USER_1", frames, what));
  }

  /** The same, for frames that the user may have expected to be averaged. */
  public static List<ExtraAxis> doubtful(int frames, String what, String doubt, HeaderFacts facts) {
    if (frames > 1) {
      facts.warn("The " + frames + " " + what + " are not averaged, because " + doubt + ".");
    }
    return apart(frames, what);
  }

  /** Frames that the format calls repeats, unless the central voxel shows that they are not. */
  public static List<ExtraAxis> repeats(
      int frames, String what, FidLoader source, Grid grid, int points, HeaderFacts facts) {
    if (frames == 1) {
      return List.of();
    }
    int voxel = grid.index(grid.nx() / 2, grid.ny() / 2, grid.nz() / 2);
    double[] real = new double[points];
    double[] imaginary = new double[points];
    double weakest = Double.POSITIVE_INFINITY;
    double strongest = 0;
    for (int frame = 0; frame < frames; frame++) {
      source.read(voxel, frame, real, imaginary);
      double energy = 0;
      for (int n = 0; n < Math.min(points, POINTS_COMPARED); n++) {
        energy += real[n] * real[n] + imaginary[n] * imaginary[n];
      }
      weakest = Math.min(weakest, energy);
      strongest = Math.max(strongest, energy);
    }
    return strongest > LARGEST_RATIO * LARGEST_RATIO * weakest
        ? doubtful(frames, what, "some are far stronger than others, as water would be", facts)
        : List.of(new ExtraAxis(ExtraAxis.REPEAT, frames));
  }
}
