package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.Rectangle;

/** Enlarges the windows of a result's maps and puts them side by side. */
final class MapWindows {
  private static final String PLACE = "fidmap.map-window-place";
  private static final int GREATEST_ZOOM = 32;

  /** Leaves ImageJ's own window in view. */
  private static final int TOP = 130;

  private MapWindows() {}

  /** Says which window from the left an image is to get, counted from 0. */
  static void reserve(ImagePlus image, int place) {
    image.setProperty(PLACE, place);
  }

  /** Enlarges by a whole factor, so that voxels keep one size, to about this many pixels. */
  static void arrange(ImageWindow window, int pixels) {
    ImagePlus image = window.getImagePlus();
    if (image == null) {
      return;
    }
    int longest = Math.max(image.getWidth(), image.getHeight());
    int zoom = Math.max(1, Math.min(GREATEST_ZOOM, pixels / longest));
    ImageCanvas canvas = window.getCanvas();
    canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    canvas.setMagnification(zoom);
    canvas.setSize(zoom * image.getWidth(), zoom * image.getHeight());
    window.pack();
    if (image.getProperty(PLACE) instanceof Integer place) {
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int left = Math.min(10 + place * (window.getWidth() + 6), screen.width - window.getWidth());
      int top = Math.min(TOP, screen.height - window.getHeight());
      window.setLocation(screen.x + Math.max(0, left), screen.y + Math.max(0, top));
    }
  }
}
