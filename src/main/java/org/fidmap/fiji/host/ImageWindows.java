package org.fidmap.fiji.host;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageLayout;
import ij.gui.ImageWindow;
import java.awt.BorderLayout;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.JButton;
import javax.swing.JComponent;
import org.fidmap.fiji.widget.Look;

/** Shows images so that a recorded macro replays with windows, in batch mode and headless. */
public final class ImageWindows {
  private static final Pattern STEM_AND_EXTENSION =
      Pattern.compile("(?is)(.+?)((\\.[a-z]{3,4})?(\\.gz)?)");
  private static final int GREATEST_ZOOM = 32;

  /** Leaves ImageJ's own window in view. */
  private static final int TOP = 100;

  /**
   * Windows with fewer controls leave this many pixels too, so that maps side by side are alike.
   */
  private static final int USUAL_CONTROLS_HEIGHT = 330;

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

  /** Makes an image the active one, and shows it if it is new. */
  public static void bringToFront(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null) {
      window.toFront();
      WindowManager.setCurrentWindow(window);
      WindowManager.setTempCurrentImage(null);
    } else if (image.getID() < 0 && image.equals(WindowManager.getImage(image.getID()))) {
      WindowManager.setTempCurrentImage(image);
    } else {
      image.setTitle(unique(image.getTitle()));
      image.show();
    }
  }

  /** A button that runs a menu command on this image. */
  public static JButton button(ImagePlus image, String command, String help) {
    JButton button = Look.control(new JButton(command), command, help);
    button.setMargin(new Insets(2, 4, 2, 4));
    button.addActionListener(
        event -> {
          WindowManager.setCurrentWindow(image.getWindow());
          IJ.doCommand(command);
        });
    return button;
  }

  /**
   * Puts controls of this width under an image, and enlarges a small image to about as many pixels.
   * For the event thread only: from another, the new size races with the window's first layout.
   */
  public static void addBelow(ImageWindow window, JComponent controls, int pixels) {
    // ImageJ's window paints only native children, so a native panel holds the Swing ones.
    Panel holder = new Panel(new BorderLayout());
    holder.add(controls);
    holder.setPreferredSize(new Dimension(pixels, controls.getPreferredSize().height));
    // A canvas is passed over unless told so. The first control would then get the keyboard, and
    // ImageJ's shortcuts would do nothing.
    window.getCanvas().setFocusable(true);
    window.add(holder);
    window.setLayout(new MinimumHeightLayout(window.getCanvas()));
    int others = window.getPreferredSize().height - window.getCanvas().getPreferredSize().height;
    int room =
        GUI.getMaxWindowBounds(window).height - TOP - Math.max(others, USUAL_CONTROLS_HEIGHT);
    enlarge(window, Math.max(pixels / 2, Math.min(pixels, room)));
    window.pack();
  }

  /** Moves a window to a place in a row across the screen, counted from 0. */
  public static void moveTo(ImageWindow window, int place) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int left = Math.min(10 + place * (window.getWidth() + 6), screen.width - window.getWidth());
    int top = Math.min(TOP, screen.height - window.getHeight());
    window.setLocation(screen.x + Math.max(0, left), screen.y + Math.max(0, top));
  }

  /** Enlarges by a whole factor, so that voxels keep one size. */
  private static void enlarge(ImageWindow window, int pixels) {
    ImagePlus image = window.getImagePlus();
    if (image == null || Math.max(image.getWidth(), image.getHeight()) >= pixels) {
      return;
    }
    int longest = Math.max(image.getWidth(), image.getHeight());
    int zoom = Math.max(1, Math.min(GREATEST_ZOOM, pixels / longest));
    ImageCanvas canvas = window.getCanvas();
    canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    canvas.setMagnification(zoom);
    canvas.setSize(zoom * image.getWidth(), zoom * image.getHeight());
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

  /**
   * In a window lower than its controls, ImageJ gives the canvas a negative height, and painting
   * throws. A new window passes through that state if the window manager reports its first size
   * late.
   */
  private static final class MinimumHeightLayout extends ImageLayout {
    private final ImageCanvas canvas;

    MinimumHeightLayout(ImageCanvas canvas) {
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
