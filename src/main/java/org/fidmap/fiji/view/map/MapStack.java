package org.fidmap.fiji.view.map;

import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/** The planes of maps that are too many to hold at once, made when ImageJ asks for them. */
final class MapStack extends VirtualStack {
  private final Grid grid;
  private final int planes;
  private final List<MapEntry> channels;
  private final List<String> labels;
  private int heldChannel = -1;
  private @Nullable ParameterMap held;

  MapStack(Grid grid, int frames, List<MapEntry> channels, List<String> labels) {
    super(grid.nx(), grid.ny(), null, null);
    this.grid = grid;
    this.planes = grid.nz() * frames;
    this.channels = channels;
    this.labels = labels;
    setBitDepth(32);
  }

  /** One slice in one frame, counted together from 0. */
  static float[] plane(ParameterMap map, int plane) {
    RandomAccessibleInterval<FloatType> image = map.image();
    long slices = image.dimension(2);
    RandomAccessibleInterval<FloatType> slice =
        Views.hyperSlice(Views.hyperSlice(image, 3, plane / slices), 2, plane % slices);
    float[] pixels = new float[(int) (image.dimension(0) * image.dimension(1))];
    int next = 0;
    for (FloatType value : Views.flatIterable(slice)) {
      pixels[next++] = value.get();
    }
    return pixels;
  }

  @Override
  public synchronized ImageProcessor getProcessor(int number) {
    int channel = (number - 1) % channels.size();
    if (held == null || channel != heldChannel) {
      held = channels.get(channel).map().get();
      heldChannel = channel;
    }
    return new FloatProcessor(grid.nx(), grid.ny(), plane(held, (number - 1) / channels.size()));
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
