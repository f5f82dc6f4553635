package org.fidmap.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.Zoom;
import org.fidmap.fiji.host.Invocation;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.host.ScanLink;

/** Shows a scan, large enough to draw a selection on. */
final class ScanWindow {
  static final String OUTPUT = "scan";

  private static final int WINDOW_PIXELS = 384;
  private static final int GREATEST_ZOOM = 32;

  private ScanWindow() {}

  static void show(Invocation call, String name, ScanLink link) {
    ImagePlus image = ScanImages.toImage(WindowManager.makeUniqueName(name), link, call.progress());
    image.setPosition(1, image.getNSlices() / 2 + 1, 1);
    image.resetDisplayRange();
    image.show();
    int zoom = WINDOW_PIXELS / Math.max(image.getWidth(), image.getHeight());
    if (image.getCanvas() != null && zoom > 1) {
      Zoom.set(image, Math.min(GREATEST_ZOOM, zoom));
    }
    FitLog.warnings(name, link.scan().notes());
    IJ.showStatus("Next: Plugins > FIDMap > Fit Line Shapes...");
    call.output(OUTPUT, image);
  }
}
