package org.fidmap.fiji.host;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows images so that a recorded macro replays with windows, in batch mode and headless. */
public final class ImageWindows {
  private static final Pattern STEM_AND_EXTENSION =
      Pattern.compile("(?is)(.+?)((\\.[a-z]{3,4})?(\\.gz)?)");
  private static final int GREATEST_ZOOM = 32;

  private ImageWindows() {}

  /** Shows an image under a title that no other image has. */
  public static void show(ImagePlus image) {
    image.setTitle(unique(image.getTitle()));
    image.show();
    if (IJ.recording()) {
      // A window that became active after its command would be recorded as the user's choice.
      image.waitTillActivated();
    }
  }

  /**
   * Enlarges by a whole factor, so that voxels keep one size, to about this many pixels. For the
   * event thread only: from another, the new size races with the window's first layout.
   */
  public static void enlarge(ImageWindow window, int pixels) {
    ImagePlus image = window.getImagePlus();
    if (image == null || window.isClosed()) {
      return;
    }
    int longest = Math.max(image.getWidth(), image.getHeight());
    int zoom = Math.max(1, Math.min(GREATEST_ZOOM, pixels / longest));
    ImageCanvas canvas = window.getCanvas();
    canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    canvas.setMagnification(zoom);
    canvas.setSize(zoom * image.getWidth(), zoom * image.getHeight());
    window.pack();
  }

  /** ImageJ's own makeUniqueName overlooks the images of batch mode. */
  private static String unique(String title) {
    List<String> taken = Arrays.asList(WindowManager.getImageTitles());
    Matcher parts = STEM_AND_EXTENSION.matcher(title);
    String unique = title;
    for (int n = 1; taken.contains(unique) && parts.matches(); n++) {
      unique = parts.group(1) + "-" + n + parts.group(2);
    }
    return unique;
  }
}
