package org.fidmap.mapping.voxel;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.VoxelSignal;

/**
 * Fits voxels to a scan's model. Its components are numbered alike in all voxels, so that
 * neighbours can lend each other evidence: a component is a line, or a group of lines with one
 * class. One a thread.
 */
public interface VoxelFitter {
  Outcome fit(VoxelSignal signal, Advice advice);

  /**
   * What the rest of the scan says of a voxel.
   *
   * @param shift the B0 map's value in Hz, from which the fit starts; NaN if the model has no
   *     pattern
   * @param orders the order that a component must have, or {@link #ABSENT}; other components are
   *     tested
   * @param required the components to fit, however weak they are
   */
  record Advice(double shift, Map<Integer, Integer> orders, Set<Integer> required) {
    public static final int ABSENT = -1;

    public Advice(double shift, Map<Integer, Integer> orders) {
      this(shift, orders, Set.of());
    }

    public Advice requiring(Set<Integer> components) {
      return new Advice(shift, orders, components);
    }

    /** A start for the field, with every class left to the voxel's own tests. */
    public static Advice at(double shift) {
      return new Advice(shift, Map.of());
    }
  }

  /**
   * A voxel's fit, and what it has to tell its neighbours.
   *
   * @param evidence one entry for each component that the voxel has
   * @param kept a few numbers of the model's choice, which stay in memory for it to learn from
   */
  record Outcome(VoxelFit fit, List<Evidence> evidence, List<Double> kept) {
    public Outcome(VoxelFit fit, List<Evidence> evidence) {
      this(fit, evidence, List.of());
    }

    /** A result that tells the neighbours nothing. */
    public static Outcome without(VoxelFit fit) {
      return new Outcome(fit, List.of());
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
