package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/**
 * What an image of maps shows: the map in each channel, and the voxels that the user has hidden.
 */
public final class MapView {
  private static final String PROPERTY = "fidmap.map-view";
  private static final String HIDING = "fidmap.hiding";

  /** One map of the image, known by its slice label, which outlasts deleting or moving channels. */
  record Channel(MapEntry entry, String label, Palette palette) {}

  private record Hidden(MapEntry entry, BitSet voxels) {}

  private final MapCatalogue catalogue;
  private final List<Channel> channels;

  private volatile @Nullable Hidden hidden;

  MapView(MapCatalogue catalogue, List<Channel> channels) {
    this.catalogue = catalogue;
    this.channels = List.copyOf(channels);
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }

  /** Absent for an image that {@link MapImages} did not make. */
  public static Optional<MapView> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof MapView view
        ? Optional.of(view)
        : Optional.empty();
  }

  /** The slice in view, from 0. ImageJ's getZ and getT lag behind setSlice on a plain stack. */
  public static int slice(ImagePlus image) {
    return image.convertIndexToPosition(image.getCurrentSlice())[1] - 1;
  }

  /** The same for the frame. */
  public static int frame(ImagePlus image) {
    return image.convertIndexToPosition(image.getCurrentSlice())[2] - 1;
  }

  public MapCatalogue catalogue() {
    return catalogue;
  }

  /** The voxels that an image of maps, or a map over anatomy, leaves out. */
  public static Hiding hidingOf(ImagePlus image) {
    return image.getProperty(HIDING) instanceof Hiding hiding ? hiding : Hiding.NONE;
  }

  public static void setHiding(ImagePlus image, Hiding hiding) {
    image.setProperty(HIDING, hiding);
  }

  /** The map in the image's current channel. */
  public Optional<MapEntry> entry(ImagePlus image) {
    return channel(image).map(Channel::entry);
  }

  /** The colours and range of a map that is in front, if the user has changed them. */
  public Optional<Palette> tunedPalette(ImagePlus image, MapEntry entry) {
    return channel(image)
        .filter(channel -> channel.entry().equals(entry))
        .map(Channel::palette)
        .filter(first -> !first.looksLike(image.getProcessor().getLut()))
        .map(first -> first.withLut(image.getProcessor().getLut()));
  }

  Optional<Channel> channel(ImagePlus image) {
    String label = image.getStack().getSliceLabel(image.getCurrentSlice());
    return channels.stream().filter(channel -> channel.label().equals(label)).findFirst();
  }

  List<Channel> channels() {
    return channels;
  }

  void hide(MapEntry entry, BitSet voxels) {
    hidden = new Hidden(entry, voxels);
  }

  /** The hidden pixels of the current plane; none once the image no longer has the scan's shape. */
  BitSet hiddenPixels(ImagePlus image) {
    Hidden known = hidden;
    Grid grid = catalogue.fit().grid();
    boolean applies =
        image.getWidth() == grid.nx()
            && image.getHeight() == grid.ny()
            && image.getNSlices() == grid.nz()
            && image.getNFrames() == catalogue.fit().frames();
    if (known == null || !applies || !entry(image).equals(Optional.of(known.entry()))) {
      return new BitSet();
    }
    int first = grid.index(0, 0, slice(image)) + frame(image) * grid.voxels();
    return known.voxels().get(first, first + grid.nx() * grid.ny());
  }
}
