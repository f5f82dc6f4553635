package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.util.List;
import javax.swing.JPanel;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.host.ScanLink;
import org.fidmap.fiji.widget.Look;
import org.fidmap.fiji.widget.WarningBanner;
import org.fidmap.signal.Progress;

/** Shows a scan large enough to draw a selection on, above its warnings and the next step. */
final class ScanWindow {

  private static final int WINDOW_PIXELS = 384;

  private ScanWindow() {}

  /** The scan's image, turned to its middle slice and not yet shown. */
  static ImagePlus image(String name, ScanLink link, Progress progress) {
    ImagePlus image = ScanImages.toImage(name, link, progress);
    image.setPosition(1, image.getNSlices() / 2 + 1, 1);
    image.resetDisplayRange();
    return image;
  }

  static void show(ImagePlus image, List<String> warnings) {
    // A Log that opened later would cover the buttons on a small screen.
    FitLog.warn(image.getTitle(), warnings);
    ImageWindows.show(image);
    if (image.getWindow() != null && !GraphicsEnvironment.isHeadless()) {
      EventQueue.invokeLater(() -> addControls(image, warnings));
    }
    IJ.showStatus("Next: Plugins > FIDMap > Fit Line Shapes...");
  }

  private static void addControls(ImagePlus image, List<String> warnings) {
    ImageWindow window = image.getWindow();
    if (window == null || window.isClosed()) {
      return;
    }
    JPanel controls = new JPanel(new BorderLayout());
    controls.add(new WarningBanner(warnings), BorderLayout.NORTH);
    controls.add(
        Look.row(
            ImageWindows.button(image, "Fit Line Shapes...", "Fit the scan, or its selection"),
            ImageWindows.button(image, "Inspect Voxels", "Click a voxel and see its spectrum")));
    ImageWindows.addBelow(window, controls, WINDOW_PIXELS);
  }
}
