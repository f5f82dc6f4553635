package org.fidmap.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;

/** A scan seen along one of its extra axes. A "rest" is a frame of all the other axes. */
final class Frames {
  private final Scan scan;
  private final int axis;
  private final int stride;

  Frames(Scan scan, int axis) {
    this.scan = scan;
    this.axis = axis;
    int product = 1;
    for (int i = 0; i < axis; i++) {
      product *= scan.axes().get(i).size();
    }
    this.stride = product;
  }

  /** The number of the first axis with this tag, or -1. */
  static int find(Scan scan, String tag) {
    for (int i = 0; i < scan.axes().size(); i++) {
      if (scan.axes().get(i).tag().equals(tag)) {
        return i;
      }
    }
    return -1;
  }

  static Scan withoutSingleAxes(Scan scan) {
    List<ExtraAxis> axes = new ArrayList<>(scan.axes());
    return axes.removeIf(axis -> axis.size() == 1)
        ? new Scan(scan.acquisition(), scan.grid(), axes, scan.samples(), scan.notes())
        : scan;
  }

  /** The scan at one place on an axis. */
  static Scan select(Scan scan, int axis, int index) {
    Frames frames = new Frames(scan, axis);
    return frames.reduced(
        (voxel, rest, real, imaginary) ->
            scan.read(voxel, frames.frame(rest, index), real, imaginary));
  }

  /** The scan with each FID changed as it is read, into one on this acquisition's time axis. */
  static Scan mapped(Scan scan, Acquisition acquisition, UnaryOperator<Fid> change) {
    return new Scan(
        acquisition,
        scan.grid(),
        scan.axes(),
        (voxel, frame, real, imaginary) -> {
          Fid fid = change.apply(scan.fid(voxel, frame));
          System.arraycopy(fid.real(), 0, real, 0, real.length);
          System.arraycopy(fid.imaginary(), 0, imaginary, 0, real.length);
        },
        scan.notes());
  }

  /** The first frame alone. */
  static Scan first(Scan scan) {
    if (scan.axes().isEmpty()) {
      return scan;
    }
    String sentence = "Only the first of " + scan.frames() + " frames was used.";
    return new Scan(
        scan.acquisition(), scan.grid(), List.of(), scan::read, scan.notes().warning(sentence));
  }

  Scan scan() {
    return scan;
  }

  int size() {
    return scan.axes().get(axis).size();
  }

  int rests() {
    return scan.frames() / size();
  }

  /** All FIDs along the axis. */
  List<Fid> read(int voxel, int rest) {
    List<Fid> fids = new ArrayList<>(size());
    for (int index = 0; index < size(); index++) {
      fids.add(scan.fid(voxel, frame(rest, index)));
    }
    return fids;
  }

  /** The scan without this axis, with samples from a source whose frames are rests. */
  Scan reduced(FidLoader source) {
    List<ExtraAxis> axes = new ArrayList<>(scan.axes());
    axes.remove(axis);
    return new Scan(scan.acquisition(), scan.grid(), axes, source, scan.notes());
  }

  private int frame(int rest, int index) {
    return rest % stride + stride * (index + size() * (rest / stride));
  }
}
