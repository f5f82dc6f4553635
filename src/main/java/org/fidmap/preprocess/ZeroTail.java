package org.fidmap.preprocess;

import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/**
 * Cuts the zeros that were appended to every FID. Fitted, they would pass for noise-free samples.
 */
final class ZeroTail {
  /** Coarsely quantised noise ends in a few zeros by chance. */
  private static final int SHORTEST_TAIL = 4;

  private static final int FEWEST_POINTS = 8;

  /** Zeros that went through a Fourier transform in single precision stay below this, in power. */
  private static final double ROUNDING = 1e-12;

  /** The fall in power that tells a cut from a decay. */
  private static final double CLIFF = 1e4;

  /** A noise-free line has underflowed by here, in power relative to the peak. */
  private static final double UNDERFLOW = 1e-40;

  private ZeroTail() {}

  static Scan cut(Scan scan, Progress progress) {
    TimeAxis axis = scan.acquisition().axis();
    int points = measuredPoints(scan, progress);
    if (points < FEWEST_POINTS || points > axis.points() - SHORTEST_TAIL) {
      return scan;
    }
    FidLoader source =
        (voxel, frame, real, imaginary) -> {
          Fid whole = scan.fid(voxel, frame);
          System.arraycopy(whole.real(), 0, real, 0, points);
          System.arraycopy(whole.imaginary(), 0, imaginary, 0, points);
        };
    String sentence =
        "The last "
            + (axis.points() - points)
            + " of "
            + axis.points()
            + " points are zero filling and were cut, since fitting them would understate the noise.";
    return new Scan(
        scan.acquisition().withAxis(new TimeAxis(points, axis.dwell(), axis.start())),
        scan.grid(),
        scan.axes(),
        source,
        scan.notes().step(sentence));
  }

  /** The longest measured part of any FID. The first FID without a tail ends the search. */
  private static int measuredPoints(Scan scan, Progress progress) {
    int enough = scan.acquisition().axis().points() - SHORTEST_TAIL;
    int voxels = scan.grid().voxels();
    int longest = 0;
    for (int frame = 0; frame < scan.frames(); frame++) {
      for (int voxel = 0; voxel < voxels; voxel++) {
        longest = Math.max(longest, measuredPoints(scan.fid(voxel, frame)));
        if (longest > enough) {
          return longest;
        }
        progress.report(
            "Looking for zero filling",
            (long) frame * voxels + voxel + 1,
            (long) scan.frames() * voxels);
      }
    }
    return longest;
  }

  private static int measuredPoints(Fid fid) {
    double peak = 0;
    for (int n = 0; n < fid.points(); n++) {
      peak = Math.max(peak, Samples.power(fid, n));
    }
    if (!Probes.usable(peak)) {
      return 0;
    }
    int end = fid.points();
    double tail = 0;
    while (Samples.power(fid, end - 1) <= ROUNDING * peak) {
      tail = Math.max(tail, Samples.power(fid, --end));
    }
    double before = Math.max(Samples.power(fid, end - 1), Samples.power(fid, Math.max(0, end - 2)));
    if (before > CLIFF * tail) {
      return end;
    }
    end = fid.points();
    while (Samples.power(fid, end - 1) == 0) {
      end--;
    }
    return Samples.power(fid, end - 1) > UNDERFLOW * peak ? end : fid.points();
  }
}
