package org.fidmap.fiji.host;

import ij.ImagePlus;
import java.util.Optional;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The fit behind an image. Its maps carry it, and so does the scan's own image once it is fitted.
 * The link lasts while the image is open; it is neither saved nor duplicated.
 *
 * @param name the scan's name, for the titles of windows
 * @param prepared the samples as they were fitted; null for a result whose scan is not at hand
 */
public record FitLink(String name, ScanFit fit, @Nullable Scan prepared) {
  private static final String PROPERTY = FitLink.class.getName();

  public static Optional<FitLink> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof FitLink link
        ? Optional.of(link)
        : Optional.empty();
  }

  public void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }

  /** Short, because Image > Show Info prints an image's properties. */
  @Override
  public String toString() {
    return "fit of " + name;
  }
}
