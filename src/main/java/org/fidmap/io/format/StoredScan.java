package org.fidmap.io.format;

import java.util.List;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidSource;
import org.fidmap.scan.Grid;

/** A scan as its file has it, before the user's facts are applied. */
record StoredScan(Facts facts, Grid grid, List<ExtraAxis> axes, int points, FidSource source) {
  /** A scan without a grid. */
  static StoredScan ofOneVoxel(Facts facts, List<ExtraAxis> axes, int points, FidSource source) {
    return new StoredScan(facts, Grid.unlocated(1, 1, 1), axes, points, source);
  }
}
