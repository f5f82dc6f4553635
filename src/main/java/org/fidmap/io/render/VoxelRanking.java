package org.fidmap.io.render;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Grid;

/**
 * Chooses the slice, the frame and the voxels to show when the user names none, by how well they
 * measure the main metabolite. SNR alone would choose the fat beside a brain.
 */
public final class VoxelRanking {
  /** An amplitude of more than this many CRLBs makes a slice no better. */
  private static final double AMPLE = 20;

  private final Grid grid;

  /** For each cell, the main metabolite over its CRLB; NaN where no line is shown. */
  private final float[] precision;

  private final float[] residual;

  public VoxelRanking(MapCatalogue catalogue, Hiding hiding) {
    grid = catalogue.fit().grid();
    MapSet maps = catalogue.maps();
    residual = maps.voxel(VoxelQuantity.FIT_QUALITY).values();
    precision = catalogue.shown(catalogue.voxelMap(VoxelQuantity.LINE_COUNT), hiding).values();
    List<MapEntry> sizes = catalogue.mainSizes();
    float[] crlb =
        sizes.isEmpty()
            ? new float[precision.length]
            : MapCatalogue.crlbPercent(sizes.get(0).subject()).map().get().values();
    for (int cell = 0; cell < precision.length; cell++) {
      precision[cell] = precision[cell] > 0 ? crlb[cell] > 0 ? 100 / crlb[cell] : 0 : Float.NaN;
    }
  }

  /** Whether a cell has lines and is not hidden. */
  public boolean shows(int cell) {
    return !Float.isNaN(precision[cell]);
  }

  /** The voxels of some slices that {@link #shows} a frame. */
  public BitSet shown(List<Integer> slices, int frame) {
    BitSet voxels = new BitSet();
    for (int slice : slices) {
      for (int voxel = grid.index(0, 0, slice); voxel < grid.index(0, 0, slice + 1); voxel++) {
        voxels.set(voxel, shows(voxel + frame * grid.voxels()));
      }
    }
    return voxels;
  }

  public int bestFrame() {
    return best(0, precision.length / grid.voxels(), grid.voxels());
  }

  public int bestSlice(int frame) {
    return best(frame * grid.voxels(), grid.nz(), grid.nx() * grid.ny());
  }

  /** Of equal blocks of cells, the best; of equally good ones, the nearest to the middle. */
  private int best(int start, int blocks, int size) {
    int best = 0;
    double most = -1;
    for (int block = 0; block < blocks; block++) {
      double score = -1e-3 * Math.abs(block - blocks / 2) / blocks;
      for (int cell = start + block * size; cell < start + (block + 1) * size; cell++) {
        score += shows(cell) ? 1e-3 + Math.min(AMPLE, precision[cell]) : 0;
      }
      best = score > most ? block : best;
      most = Math.max(most, score);
    }
    return best;
  }

  /**
   * Of the shown voxels of some slices, the middle third by precision, and of those the one of
   * median residual. Precision alone may pick a poor fit. If none is shown, the first slice's
   * middle.
   */
  public int typical(List<Integer> slices, int frame) {
    BitSet voxels = shown(slices, frame);
    long[] keys = new long[voxels.cardinality()];
    int count = 0;
    for (int voxel = voxels.nextSetBit(0); voxel >= 0; voxel = voxels.nextSetBit(voxel + 1)) {
      // The bits of floats that are not negative sort as the floats do.
      long bits = Float.floatToIntBits(precision[voxel + frame * grid.voxels()]);
      keys[count++] = bits << 32 | voxel;
    }
    Arrays.sort(keys);
    int absent = 0;
    while (absent < count - 1 && keys[absent] >> 32 == 0) {
      absent++;
    }
    if (count == 0) {
      return grid.index(grid.nx() / 2, grid.ny() / 2, slices.get(0));
    }
    int third = (count - absent) / 3;
    List<Integer> middle =
        Arrays.stream(keys, absent + third, count - third)
            .mapToObj(key -> (int) key)
            .sorted(Comparator.comparingDouble(voxel -> residual[voxel + frame * grid.voxels()]))
            .toList();
    return middle.get((middle.size() - 1) / 2);
  }

  /** The cell that is shown with the largest residual over noise; -1 if none is shown. */
  public int worst() {
    int worst = -1;
    for (int cell = 0; cell < residual.length; cell++) {
      worst = shows(cell) && (worst < 0 || residual[cell] > residual[worst]) ? cell : worst;
    }
    return worst;
  }
}
