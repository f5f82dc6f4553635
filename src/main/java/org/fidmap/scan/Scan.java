package org.fidmap.scan;

import java.util.List;
import org.fidmap.signal.Fid;

/**
 * A grid of FIDs, read on demand. A frame is one combination of the extra axes, with the first axis
 * fastest; a scan without extra axes has one frame.
 */
public record Scan(
    Acquisition acquisition, Grid grid, List<ExtraAxis> axes, FidSource source, Notes notes) {
  public Scan {
    axes = List.copyOf(axes);
  }

  public int frames() {
    int frames = 1;
    for (ExtraAxis axis : axes) {
      frames *= axis.size();
    }
    return frames;
  }

  public Fid fid(int voxel, int frame) {
    int points = acquisition.axis().points();
    double[] real = new double[points];
    double[] imaginary = new double[points];
    source.read(voxel, frame, real, imaginary);
    return new Fid(acquisition.axis(), real, imaginary);
  }

  public Scan withNotes(Notes others) {
    return new Scan(acquisition, grid, axes, source, others);
  }
}
