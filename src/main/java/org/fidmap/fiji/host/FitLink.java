package org.fidmap.fiji.host;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.result.Origin;
import org.fidmap.mapping.ScanFit;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The fit behind an image. Its maps carry it, and so does the scan's own image once it is fitted.
 * The link lasts while the image is open; it is neither saved nor duplicated.
 *
 * @param name the scan's name, for the titles of windows
 * @param prepared the samples as they were fitted; null for a result whose scan is not at hand
 */
public record FitLink(String name, ScanFit fit, @Nullable Scan prepared, Origin origin) {

  private static final String PROPERTY = FitLink.class.getName();
  private static final String SCAN_ID = "fidmap.source-image";

  public FitLink(String name, FitRun.Outcome outcome) {
    this(name, outcome.fit(), outcome.prepared(), outcome.origin());
  }

  public static Optional<FitLink> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof FitLink link
        ? Optional.of(link)
        : Optional.empty();
  }

  /** The link of an image that a command cannot do without. */
  public static FitLink behind(ImagePlus image) {
    return of(image)
        .orElseThrow(
            () ->
                new InputException(
                    image.getTitle()
                        + " has no fit. Run Fit Line Shapes... or Open Results..., then choose one of the maps."));
  }

  /** What may be wrong, with the command line's flags spelt as macro keys. */
  public List<String> warnings() {
    return fit.notes().warnings().stream().map(Messages::withMacroKeys).toList();
  }

  /** Notes which image a map was fitted from, without keeping that in memory once it is closed. */
  public static void setScan(ImagePlus map, ImagePlus scan) {
    map.setProperty(SCAN_ID, scan.getID());
  }

  /** The image that a map was fitted from, while it is open. */
  public static Optional<ImagePlus> scanOf(ImagePlus map) {
    return Optional.ofNullable(
        map.getProperty(SCAN_ID) instanceof Integer id ? WindowManager.getImage(id) : null);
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
