package org.fidmap.fiji.host;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.FidImage;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The scan that an image was made from. Its samples may be more exact than 32-bit pixels, so a fit
 * takes them as long as the image still shows them.
 *
 * @param file null for a scan that was never a file
 * @param openedWith the facts that were given when the file was opened
 * @param stamp the sizes and dates of the scan's files at that time
 */
public record ScanLink(Scan scan, @Nullable Path file, Settings openedWith, String stamp) {
  private static final String PROPERTY = ScanLink.class.getName();

  public ScanLink(Scan scan, @Nullable Path file, Settings openedWith) {
    this(scan, file, openedWith, file == null ? "" : stampOf(file));
  }

  /** The scan's file, unless that was replaced or removed since it was opened. */
  public Optional<Path> unchangedFile() {
    return Optional.ofNullable(file).filter(path -> stampOf(path).equals(stamp));
  }

  private static String stampOf(Path file) {
    StringBuilder stamp = new StringBuilder();
    for (Path member : ScanFiles.members(file)) {
      stamp.append(member.toFile().length()).append(' ');
      stamp.append(member.toFile().lastModified()).append(' ');
    }
    return stamp.toString();
  }

  /** The link of an image that has not been edited since it was made. */
  public static Optional<ScanLink> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof ScanLink link && link.isShownBy(image)
        ? Optional.of(link)
        : Optional.empty();
  }

  static boolean wasLinked(ImagePlus image) {
    return image.getProperty(PROPERTY) != null;
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }

  private boolean isShownBy(ImagePlus image) {
    if (image.getStack() instanceof ScanStack) {
      return true;
    }
    if (image.getWidth() != scan.grid().nx()
        || image.getHeight() != scan.grid().ny()
        || image.getNChannels() != 2
        || image.getNSlices() != scan.grid().nz()
        || image.getStackSize() != ScanStack.planes(scan)) {
      return false;
    }
    try {
      return hasSamplesOf(
          FidImage.loaderOf(SampleLayout.own(image).samples(scan.acquisition().axis().points())));
    } catch (InputException fileIsGone) {
      return false;
    }
  }

  private boolean hasSamplesOf(FidLoader pixels) {
    int points = scan.acquisition().axis().points();
    double[][] exact = new double[2][points];
    double[][] shown = new double[2][points];
    for (int frame = 0; frame < scan.frames(); frame++) {
      for (int voxel = 0; voxel < scan.grid().voxels(); voxel++) {
        scan.read(voxel, frame, exact[0], exact[1]);
        pixels.read(voxel, frame, shown[0], shown[1]);
        if (!roundsTo(exact[0], shown[0]) || !roundsTo(exact[1], shown[1])) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean roundsTo(double[] exact, double[] shown) {
    for (int n = 0; n < exact.length; n++) {
      if (Float.compare((float) exact[n], (float) shown[n]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Short, because Image > Show Info prints an image's properties. */
  @Override
  public String toString() {
    return file == null ? "scan in memory" : file.toString();
  }
}
