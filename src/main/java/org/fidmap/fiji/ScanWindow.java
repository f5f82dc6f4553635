package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import java.awt.EventQueue;
import org.fidmap.fiji.host.ImageWindows;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.host.ScanLink;

/** Shows a scan, large enough to draw a selection on. */
final class ScanWindow {
  static final String OUTPUT = "scan";

  private static final int WINDOW_PIXELS = 384;

  private ScanWindow() {}

  static void show(Invocation call, String name, ScanLink link) {
    ImagePlus image = ScanImages.toImage(name, link, call.progress());
    image.setPosition(1, image.getNSlices() / 2 + 1, 1);
    image.resetDisplayRange();
    ImageWindows.show(image);
    ImageWindow window = image.getWindow();
    if (window != null && Math.max(image.getWidth(), image.getHeight()) < WINDOW_PIXELS) {
      EventQueue.invokeLater(() -> ImageWindows.enlarge(window, WINDOW_PIXELS));
    }
    FitLog.warnings(name, link.scan().notes());
    IJ.showStatus("Next: Plugins > FIDMap > Fit Line Shapes...");
    call.output(OUTPUT, image);
  }
}
