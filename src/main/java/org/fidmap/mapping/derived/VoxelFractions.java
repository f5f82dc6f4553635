package org.fidmap.mapping.derived;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.scan.Grid;

/** The shares of each voxel that are grey matter, white matter and CSF, and that were excited. */
record VoxelFractions(Grid grid, List<TissueFractions> tissue) {
  static final String FRACTION = "fraction";

  /** A single voxel is the excited volume, so its share says nothing. */
  boolean hasExcited() {
    return grid.excited().isPresent() && grid.voxels() > 1;
  }

  boolean areKnown() {
    return hasExcited() || !tissue.isEmpty();
  }

  List<Derived> of(int cell) {
    int voxel = cell % grid.voxels();
    List<Derived> shares = new ArrayList<>();
    if (!tissue.isEmpty()) {
      shares.add(new Derived(FRACTION, "GM", tissue.get(voxel).grey(), 0));
      shares.add(new Derived(FRACTION, "WM", tissue.get(voxel).white(), 0));
      shares.add(new Derived(FRACTION, "CSF", tissue.get(voxel).csf(), 0));
    }
    if (hasExcited()) {
      shares.add(
          new Derived(FRACTION, "excited", grid.excited().orElseThrow().share(grid, voxel), 0));
    }
    return shares;
  }
}
