package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.scan.Grid;
import org.jspecify.annotations.Nullable;

/** What an image of maps shows: the map in each channel, and the voxels that are hidden. */
public final class MapView {

  private static final String PROPERTY = "fidmap.map-view";
  private static final String HIDING = "fidmap.hiding";

  /** One map of the image, known by its slice label, which outlasts deleting or moving channels. */
  record Channel(MapEntry entry, String label, Palette firstPalette) {}

  private record Hidden(MapEntry entry, Hiding rule, BitSet voxels) {}

  private final MapGroup group;
  private final List<Channel> channels;
  private final int place;

  /** The palettes that have followed the hidden voxels, by label. Any other LUT is the user's. */
  private final Map<String, Palette> rescaled = new ConcurrentHashMap<>();

  private volatile @Nullable Hidden hidden;

  /** The place says which window from the left the image gets, counted from 0. */
  MapView(MapGroup group, List<Channel> channels, int place) {
    this.group = group;
    this.channels = List.copyOf(channels);
    this.place = place;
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

  /** The voxels that an image of maps, or a map over anatomy, leaves out. */
  public static Hiding hidingOf(ImagePlus image) {
    return image.getProperty(HIDING) instanceof Hiding hiding ? hiding : Hiding.USUAL;
  }

  public static void setHiding(ImagePlus image, Hiding hiding) {
    image.setProperty(HIDING, hiding);
  }

  public MapGroup group() {
    return group;
  }

  public MapCatalogue catalogue() {
    return group.catalogue();
  }

  int place() {
    return place;
  }

  /** The map in the image's current channel. */
  public Optional<MapEntry> entry(ImagePlus image) {
    return channel(image).map(Channel::entry);
  }

  /** The colours and range of a map that is in front, if the user has changed them. */
  public Optional<Palette> tunedPalette(ImagePlus image, MapEntry entry) {
    return channel(image)
        .filter(channel -> channel.entry().equals(entry))
        .map(this::palette)
        .filter(ours -> !ours.looksLike(image.getProcessor().getLut()))
        .map(ours -> ours.withLut(image.getProcessor().getLut()));
  }

  Optional<Channel> channel(ImagePlus image) {
    String label = image.getStack().getSliceLabel(image.getCurrentSlice());
    return channels.stream().filter(channel -> channel.label().equals(label)).findFirst();
  }

  /** The number of the channel with a map, from 1; 0 if there is none. */
  int channelOf(ImagePlus image, MapEntry entry) {
    for (Channel channel : channels) {
      for (int number = 1;
          isSameMap(channel.entry(), entry) && number <= image.getNChannels();
          number++) {
        if (channel.label().equals(image.getStack().getSliceLabel(number))) {
          return number;
        }
      }
    }
    return 0;
  }

  /** A ratio that is made after the fit has an entry for each way of spelling it. */
  private static boolean isSameMap(MapEntry one, MapEntry other) {
    return one.subject().name().equals(other.subject().name()) && one.key().equals(other.key());
  }

  Palette palette(Channel channel) {
    return rescaled.getOrDefault(channel.label(), channel.firstPalette());
  }

  /** Whether the hidden voxels and the range are those of the current channel and limits. */
  boolean isCurrent(ImagePlus image) {
    Hidden known = hidden;
    return known != null
        && entry(image).equals(Optional.of(known.entry()))
        && known.rule().equals(hidingOf(image));
  }

  /**
   * Hides the current channel's voxels, and fits the range to the others unless the user has set
   * it. It reads whole maps, so keep it off the event thread. Returns whether there is such a map.
   */
  synchronized boolean refresh(ImagePlus image) {
    Channel channel = channel(image).orElse(null);
    if (channel == null) {
      return false;
    }
    Hiding rule = hidingOf(image);
    BitSet voxels = catalogue().hidden(channel.entry(), rule);
    Palette fitting = Palette.of(catalogue(), channel.entry().map().get().without(voxels));
    hidden = new Hidden(channel.entry(), rule, voxels);
    image.updateImage();
    if (isCurrent(image) && tunedPalette(image, channel.entry()).isEmpty()) {
      rescaled.put(channel.label(), fitting);
      image.setDisplayRange(fitting.range().low(), fitting.range().high());
    }
    image.updateAndDraw();
    return true;
  }

  /** The hidden pixels of the current plane; none once the image no longer has the scan's shape. */
  BitSet hiddenPixels(ImagePlus image) {
    Hidden known = hidden;
    Grid grid = catalogue().fit().grid();
    boolean applies =
        image.getWidth() == grid.nx()
            && image.getHeight() == grid.ny()
            && image.getNSlices() == grid.nz()
            && image.getNFrames() == catalogue().fit().frames();
    if (known == null || !applies || !entry(image).equals(Optional.of(known.entry()))) {
      return new BitSet();
    }
    int first = grid.index(0, 0, slice(image)) + frame(image) * grid.voxels();
    return known.voxels().get(first, first + grid.nx() * grid.ny());
  }
}
