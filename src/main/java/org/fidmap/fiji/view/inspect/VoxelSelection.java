package org.fidmap.fiji.view.inspect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import org.fidmap.scan.Grid;

/** Where the user is looking: a voxel in a frame, and perhaps a region. For the event thread. */
final class VoxelSelection {
  private final Grid grid;
  private final int frames;
  private final List<Runnable> listeners = new ArrayList<>();
  private int voxel;
  private int frame;
  private BitSet region = new BitSet();

  VoxelSelection(Grid grid, int frames) {
    this.grid = grid;
    this.frames = frames;
  }

  void onChange(Runnable listener) {
    listeners.add(listener);
  }

  int voxel() {
    return voxel;
  }

  int slice() {
    return grid.z(voxel);
  }

  int frame() {
    return frame;
  }

  /** Where a map keeps the value of a voxel in the current frame. */
  int index(int ofVoxel) {
    return ofVoxel + frame * grid.voxels();
  }

  /** A copy; empty while a single voxel is looked at. */
  BitSet region() {
    return (BitSet) region.clone();
  }

  void set(int newVoxel, int newFrame, BitSet newRegion) {
    if (newVoxel != voxel || newFrame != frame || !newRegion.equals(region)) {
      voxel = newVoxel;
      frame = newFrame;
      region = (BitSet) newRegion.clone();
      listeners.forEach(Runnable::run);
    }
  }

  /** Goes to a neighbour in the slice, or stays at the edge, and leaves the region. */
  void step(int dx, int dy) {
    int x = within(grid.x(voxel) + dx, grid.nx());
    int y = within(grid.y(voxel) + dy, grid.ny());
    set(grid.index(x, y, slice()), frame, new BitSet());
  }

  void setSlice(int z) {
    set(grid.index(grid.x(voxel), grid.y(voxel), within(z, grid.nz())), frame, region);
  }

  void setFrame(int other) {
    set(voxel, within(other, frames), region);
  }

  /**
   * The voxel or region as a figure's {@code voxels} option; absent for a region that is no box.
   */
  Optional<String> asBox() {

    StringJoiner box = new StringJoiner(",");
    int volume = 1;
    for (IntUnaryOperator axis : List.<IntUnaryOperator>of(grid::x, grid::y, grid::z)) {
      int low = region.stream().map(axis).min().orElse(axis.applyAsInt(voxel));
      int high = region.stream().map(axis).max().orElse(axis.applyAsInt(voxel));
      box.add(low == high ? "" + low : low + ":" + high);
      volume *= high - low + 1;
    }
    return volume == Math.max(1, region.cardinality())
        ? Optional.of(box.toString())
        : Optional.empty();
  }

  /** Such as {@code (4, 7, 1)}, counted from 0 as in result files. */
  String name(int ofVoxel) {
    return "(" + grid.x(ofVoxel) + ", " + grid.y(ofVoxel) + ", " + grid.z(ofVoxel) + ")";
  }

  static int within(int index, int count) {
    return Math.max(0, Math.min(count - 1, index));
  }
}
