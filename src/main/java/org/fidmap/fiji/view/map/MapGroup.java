package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;

/**
 * The images of one result. They follow one metabolite and hide the same voxels, so that its
 * amplitude, class and decay are seen side by side.
 */
public final class MapGroup {

  /** The menu command that does what the controls under a map do. */
  public static final String COMMAND = "Show Map...";

  public static final Option<String> LINE =
      Option.text(
          "line",
          "Line",
          "A line, a derived value or any ratio, such as NAA, tNAA or NAA/Cr. Without it: the one in front.",
          Option.Kind.TEXT);
  public static final Option<String> QUANTITY =
      Option.text(
          "quantity",
          "Quantity",
          "A map's name, such as amplitude, fwhm_hz, class or snr. Without it: the one in front.",
          Option.Kind.TEXT);

  /** What names a map and its hidden voxels. */
  public static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(LINE, QUANTITY), HidingOptions.ALL.stream()).toList();

  private final String name;
  private final MapCatalogue catalogue;
  private final RelatedMaps related;
  private final long mostBytes;
  private final List<ImagePlus> images = new CopyOnWriteArrayList<>();

  /** An image that would take more bytes than given is a virtual stack. */
  MapGroup(String name, MapCatalogue catalogue, long mostBytes) {
    this.name = name;
    this.catalogue = catalogue;
    this.related = new RelatedMaps(catalogue);
    this.mostBytes = mostBytes;
  }

  /** The values of {@link #OPTIONS} that choose this map whatever is in front. */
  public static Settings settings(MapEntry entry, Hiding hiding) {
    return hiding.settings().with(LINE, entry.subject().name()).with(QUANTITY, entry.key());
  }

  MapCatalogue catalogue() {
    return catalogue;
  }

  RelatedMaps related() {
    return related;
  }

  /** Makes a further image, with a channel for each map. */
  ImagePlus add(String title, List<MapEntry> entries) {
    ImagePlus image =
        MapImages.hyperstack(name + " " + title, this, entries, images.size(), mostBytes);
    images.add(image);
    return image;
  }

  void remove(ImagePlus image) {
    images.remove(image);
  }

  /**
   * Turns the image that has a map to it, and the others to the same metabolite. Where none has the
   * map, as for a new ratio or the decay of a minor line, an image is made for its subject.
   *
   * @param from the image in front, whose slice and frame the others take
   * @return the image with the map; a new one is not yet shown
   */
  public synchronized ImagePlus turnTo(ImagePlus from, MapEntry entry, Hiding hiding) {
    // Batch mode closes images without a word to listeners.
    images.removeIf(image -> image.getProcessor() == null);
    ImagePlus target =
        Stream.concat(Stream.of(from), images.stream())
            .filter(image -> channelOf(image, entry) > 0)
            .findFirst()
            .orElseGet(() -> add(entry.subject().name(), related.of(entry.subject())));
    FitLink.of(from).ifPresent(link -> link.attachTo(target));
    FitLink.scanOf(from).ifPresent(scan -> FitLink.setScan(target, scan));
    for (ImagePlus image : images) {
      MapView view = MapView.of(image).orElseThrow();
      Optional<MapEntry> wanted =
          image.equals(target)
              ? Optional.of(entry)
              : view.entry(image)
                  .filter(shown -> !isSameMetabolite(shown, entry))
                  .flatMap(shown -> related.find(entry.subject(), shown.key()));
      int channel = wanted.map(map -> channelOf(image, map)).orElse(0);
      MapView.setHiding(image, hiding);
      image.setPosition(
          channel > 0 ? channel : image.getC(), MapView.slice(from) + 1, MapView.frame(from) + 1);
      view.refresh(image);
    }
    return target;
  }

  private boolean isSameMetabolite(MapEntry one, MapEntry other) {
    return related.line(one.subject()).equals(related.line(other.subject()));
  }

  /** From 1; 0 if the image does not have the map. */
  private static int channelOf(ImagePlus image, MapEntry entry) {
    return MapView.of(image).map(view -> view.channelOf(image, entry)).orElse(0);
  }
}
