package org.fidmap.fiji.view;

import ij.ImagePlus;
import java.util.Optional;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.option.Settings;

/**
 * The map that an overlay on anatomy shows, for the commands that go on from it.
 *
 * @param figure the options of a figure like the overlay
 */
record OverlaidMap(MapCatalogue catalogue, MapEntry entry, int frame, Settings figure) {

  private static final String PROPERTY = OverlaidMap.class.getName();

  static Optional<OverlaidMap> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof OverlaidMap map
        ? Optional.of(map)
        : Optional.empty();
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }

  /** Short, because Image > Show Info prints an image's properties. */
  @Override
  public String toString() {
    return entry.subject().name() + " " + entry.key();
  }
}
