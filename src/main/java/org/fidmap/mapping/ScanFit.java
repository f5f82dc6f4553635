package org.fidmap.mapping;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;

/**
 * The result for a whole scan.
 *
 * @param acquisition the facts of the scan as it was fitted, after preparation
 * @param voxels by {@code voxel + frame * grid.voxels()}. For a large scan the list lives on disk,
 *     so go through it once rather than once a map, and keep no copy. Any thread may read it.
 * @param molecules what its rows are drawn with, if they are molecules and not single lines
 */
public record ScanFit(
    Acquisition acquisition,
    Grid grid,
    Settings settings,
    Notes notes,
    List<ScanLine> lines,
    List<VoxelFit> voxels,
    Optional<MoleculeCurves> molecules) {
  public ScanFit {
    lines = List.copyOf(lines);
    voxels = Collections.unmodifiableList(voxels);
  }

  /** A result whose lines are gathered from its voxels. */
  public static ScanFit of(
      Acquisition acquisition, Grid grid, Settings settings, Notes notes, List<VoxelFit> voxels) {
    return new ScanFit(
        acquisition, grid, settings, notes, ScanLine.gather(voxels), voxels, Optional.empty());
  }

  public int frames() {
    return voxels.size() / grid.voxels();
  }

  public VoxelFit voxel(int voxel, int frame) {
    return voxels.get(voxel + frame * grid.voxels());
  }

  public ScanFit withNotes(Notes others) {
    return new ScanFit(acquisition, grid, settings, others, lines, voxels, molecules);
  }

  public ScanFit withMolecules(Optional<MoleculeCurves> curves) {
    return new ScanFit(acquisition, grid, settings, notes, lines, voxels, curves);
  }
}
