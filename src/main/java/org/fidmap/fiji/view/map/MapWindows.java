package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageLayout;
import ij.gui.ImageWindow;
import java.awt.Container;
import java.awt.Rectangle;
import org.fidmap.fiji.host.ImageWindows;

/** Enlarges the windows of a result's maps and puts them side by side. */
final class MapWindows {
  private static final String PLACE = "fidmap.map-window-place";

  /** Leaves ImageJ's own window in view. */
  private static final int TOP = 130;

  private MapWindows() {}

  /** Says which window from the left an image is to get, counted from 0. */
  static void reserve(ImagePlus image, int place) {
    image.setProperty(PLACE, place);
  }

  /** Enlarges the map to about this many pixels, and moves its window to its place. */
  static void arrange(ImageWindow window, int pixels) {
    ImagePlus image = window.getImagePlus();
    if (image == null) {
      return;
    }
    window.setLayout(new SparingLayout(window.getCanvas()));
    ImageWindows.enlarge(window, pixels);
    if (image.getProperty(PLACE) instanceof Integer place) {
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int left = Math.min(10 + place * (window.getWidth() + 6), screen.width - window.getWidth());
      int top = Math.min(TOP, screen.height - window.getHeight());
      window.setLocation(screen.x + Math.max(0, left), screen.y + Math.max(0, top));
    }
  }

  /**
   * In a window lower than its controls, ImageJ gives the canvas a negative height, and painting
   * throws. A new window passes through that state if the window manager reports its first size
   * late.
   */
  private static final class SparingLayout extends ImageLayout {
    private final ImageCanvas canvas;

    SparingLayout(ImageCanvas canvas) {
      super(canvas);
      this.canvas = canvas;
    }

    @Override
    public void layoutContainer(Container window) {
      int controls = preferredLayoutSize(window).height - canvas.getPreferredSize().height;
      if (window.getHeight() - controls >= canvas.getMagnification()) {
        super.layoutContainer(window);
      }
    }
  }
}
