package org.fidmap.fiji.view.anatomy;

import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.io.anatomy.Anatomy;
import org.fidmap.io.anatomy.ViewGrids;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.scan.Grid;

/** The anatomy as the inspector lays it under a map. */
public final class Backdrops {
  private static final int PIXELS = 384;

  private Backdrops() {}

  /** For each slice of a scan, a grey picture of the anatomy through its middle, edge to edge. */
  public static List<BufferedImage> of(Anatomy anatomy, Grid scan) {
    Grid fine = ViewGrids.refined(scan, Math.max(1, PIXELS / Math.max(scan.nx(), scan.ny())));
    DisplayRange range = anatomy.range();
    List<BufferedImage> pictures = new ArrayList<>();
    boolean met = false;
    for (int z = 0; z < fine.nz(); z++) {
      FloatProcessor plane = new FloatProcessor(fine.nx(), fine.ny(), anatomy.cut(fine, z));
      met |= plane.getStats().pixelCount > 0;
      plane.setMinAndMax(range.low(), range.high());
      pictures.add(plane.getBufferedImage());
    }
    if (!met) {
      throw anatomy.missed();
    }
    return pictures;
  }
}
