package org.fidmap.mapping.setup;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fidmap.scan.Grid;

/** Which cells lie near each other, in space and from frame to frame. */
public final class Neighbourhood {
  /** The radius of the widest pool, by the number of axes: 30 to 350 cells. */
  private static final int[] WIDE_RADIUS = {0, 15, 3, 3, 1};

  /** Two for each axis. */
  public static final int SIDES = 8;

  private static final int[] NO_SIDES = {};

  private final int[] sizes;
  private final int axes;

  /** The sides of those axes that have more than one cell. */
  private final int trueSides;

  public Neighbourhood(Grid grid, int frames) {
    sizes = new int[] {grid.nx(), grid.ny(), grid.nz(), frames};
    axes = (int) Arrays.stream(sizes).filter(size -> size > 1).count();
    trueSides =
        IntStream.range(0, sizes.length).map(axis -> sizes[axis] > 1 ? 3 << (2 * axis) : 0).sum();
  }

  public int cells() {
    return sizes[0] * sizes[1] * sizes[2] * sizes[3];
  }

  public int wideRadius() {
    return WIDE_RADIUS[axes];
  }

  /** How many cells touch one in the interior. */
  public int touching() {
    return (int) Math.pow(3, axes) - 1;
  }

  /** An array that holds any neighbourhood. */
  public int[] buffer() {
    return new int[(int) Math.pow(2 * wideRadius() + 1, axes)];
  }

  /** Lists the other cells within a radius along every axis, and returns their number. */
  public int around(int cell, int radius, int[] found) {
    return around(cell, radius, found, NO_SIDES);
  }

  /**
   * The same, with a bit for each of the {@link #SIDES} that a cell lies on. A plane is on both.
   */
  public int around(int cell, int radius, int[] found, int[] sides) {
    int x = cell % sizes[0];
    int y = cell / sizes[0] % sizes[1];
    int z = cell / sizes[0] / sizes[1] % sizes[2];
    int frame = cell / sizes[0] / sizes[1] / sizes[2];
    int count = 0;
    for (int f = Math.max(0, frame - radius); f <= Math.min(sizes[3] - 1, frame + radius); f++) {
      for (int k = Math.max(0, z - radius); k <= Math.min(sizes[2] - 1, z + radius); k++) {
        for (int j = Math.max(0, y - radius); j <= Math.min(sizes[1] - 1, y + radius); j++) {
          int row = sizes[0] * (j + sizes[1] * (k + sizes[2] * f));
          for (int i = Math.max(0, x - radius); i <= Math.min(sizes[0] - 1, x + radius); i++) {
            found[count] = row + i;
            if (sides.length > 0) {
              sides[count] =
                  (side(i, x) | side(j, y) << 2 | side(k, z) << 4 | side(f, frame) << 6)
                      & trueSides;
            }
            count += row + i == cell ? 0 : 1;
          }
        }
      }
    }
    return count;
  }

  private static int side(int position, int centre) {
    return (position <= centre ? 1 : 0) | (position >= centre ? 2 : 0);
  }
}
