package org.fidmap.fiji.view.map;

import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import org.fidmap.io.render.MapEntry;
import org.fidmap.scan.Grid;

/** The planes of maps that are too many to hold at once, made when ImageJ asks for them. */
final class MapStack extends VirtualStack {
  private final Grid grid;
  private final int planes;
  private final List<MapEntry> channels;
  private final List<String> labels;
  private int heldChannel = -1;
  private float[] held = {};

  MapStack(Grid grid, int frames, List<MapEntry> channels, List<String> labels) {
    super(grid.nx(), grid.ny(), null, null);
    this.grid = grid;
    this.planes = grid.nz() * frames;
    this.channels = channels;
    this.labels = labels;
    setBitDepth(32);
  }

  /** One slice in one frame, counted together from 0. */
  static float[] plane(float[] values, Grid grid, int plane) {
    int area = grid.nx() * grid.ny();
    return Arrays.copyOfRange(values, plane * area, (plane + 1) * area);
  }

  @Override
  public synchronized ImageProcessor getProcessor(int number) {
    int channel = (number - 1) % channels.size();
    if (channel != heldChannel) {
      held = channels.get(channel).map().get().values();
      heldChannel = channel;
    }
    return new FloatProcessor(
        grid.nx(), grid.ny(), plane(held, grid, (number - 1) / channels.size()));
  }

  @Override
  public int getSize() {
    return channels.size() * planes;
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int number) {
    return labels.get((number - 1) % channels.size());
  }
}
