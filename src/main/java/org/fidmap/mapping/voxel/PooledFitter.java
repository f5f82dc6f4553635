package org.fidmap.mapping.voxel;

import java.util.List;
import java.util.Map;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.VoxelSignal;

/**
 * Fits voxels with lines that a scan shares, so that neighbours can lend each other evidence. Lines
 * are shared by component: a template's line, or a prior's group of lines with one class. One a
 * thread.
 */
public interface PooledFitter {
  Outcome fit(VoxelSignal signal, Advice advice);

  /**
   * What a voxel's neighbours say.
   *
   * @param shift the field shift to expect, in Hz; NaN to search the whole range
   * @param orders the order that a component must have, or {@link #ABSENT}; other components are
   *     tested
   */
  record Advice(double shift, Map<Integer, Integer> orders) {
    public static final int ABSENT = -1;
    public static final Advice NONE = new Advice(Double.NaN, Map.of());
  }

  /**
   * A voxel's fit, and what it has to tell its neighbours.
   *
   * @param shiftIsSure whether the voxel's own lines leave no doubt of its field shift
   * @param evidence one entry for each component that the voxel has
   */
  record Outcome(VoxelFit fit, boolean shiftIsSure, List<Evidence> evidence) {
    public static Outcome without(VoxelFit fault) {
      return new Outcome(fault, false, List.of());
    }
  }

  /**
   * What one voxel says of one component.
   *
   * @param names the voxel's lines that the component stands for
   * @param sure whether they stand without help from the neighbours
   * @param terms for decay term 1 up to the highest allowed; empty where the class is not open
   */
  record Evidence(
      int component, List<String> names, int order, boolean sure, List<TermEvidence> terms) {}
}
