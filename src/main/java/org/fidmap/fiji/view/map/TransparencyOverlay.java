package org.fidmap.fiji.view.map;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.BitSet;
import org.fidmap.fiji.widget.Look;

/**
 * Lets the background show through absent and hidden voxels. ImageJ has no transparent pixels and
 * would give NaN the colour of the lowest value, so an overlay paints over them.
 */
@SuppressWarnings("serial")
final class TransparencyOverlay extends Roi {
  private TransparencyOverlay(ImagePlus image) {
    super(0, 0, image.getWidth(), image.getHeight());
    // A saved TIFF keeps only the outline, which must not show.
    setStrokeColor(new Color(0, true));
    setName("absent voxels");
  }

  static void addTo(ImagePlus image) {
    Overlay overlay = new Overlay(new TransparencyOverlay(image));
    overlay.selectable(false);
    image.setOverlay(overlay);
  }

  @Override
  public void drawOverlay(Graphics graphics) {
    ImagePlus image = getImage();
    ImageProcessor plane = image == null ? null : image.getProcessor();
    if (image == null || plane == null) {
      return;
    }
    BitSet hidden = MapView.of(image).map(view -> view.hiddenPixels(image)).orElseGet(BitSet::new);
    Graphics2D g = (Graphics2D) graphics.create();
    g.setPaint(Look.chequers());
    int columns = plane.getWidth();
    for (int row = 0; row < plane.getHeight(); row++) {
      int start = 0;
      for (int column = 0; column <= columns; column++) {
        int index = row * columns + column;
        if (column == columns || !(Float.isNaN(plane.getf(index)) || hidden.get(index))) {
          if (start < column) {
            int left = screenX(start);
            int top = screenY(row);
            g.fillRect(left, top, screenX(column) - left, screenY(row + 1) - top);
          }
          start = column + 1;
        }
      }
    }
    g.dispose();
  }
}
