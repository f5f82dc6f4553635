package org.fidmap.preprocess;

import java.util.Arrays;
import java.util.List;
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

  /** The same fall within one sample, onto a floor of coarser rounding. */
  private static final double ROUNDED_CLIFF = 20;

  /** A noise-free line has underflowed by here, in power relative to the peak. */
  private static final double UNDERFLOW = 1e-40;

  private ZeroTail() {}

  /** Cuts the tail that is zero in every FID. */
  static Scan cut(Scan scan, Progress progress) {
    return cut(scan, measuredPoints(scan, progress));
  }

  /**
   * Cuts a tail that holds only the errors of coarse rounding, or of a first-order phase that was
   * undone. It shows in the probes as a sudden and lasting fall in power, which no decay has.
   */
  static Scan cutRounded(Scan scan, List<Fid> probes) {
    int points = scan.acquisition().axis().points();
    double[] power = new double[points];
    for (Fid probe : probes) {
      double scale = 1 / probe.energy();
      for (int n = 0; n < points; n++) {
        power[n] += scale * Samples.power(probe, n);
      }
    }
    int measured = points;
    double steepest = ROUNDED_CLIFF;
    double highest = 0;
    for (int end = points - 1; end >= 2 * FEWEST_POINTS; end--) {
      highest = Math.max(highest, power[end]);
      if (power[end - 1] > steepest * highest && end <= points - FEWEST_POINTS) {
        double earlier = 0;
        for (int n = end - FEWEST_POINTS; n < end; n++) {
          earlier = Math.max(earlier, power[n]);
        }
        double last = Math.max(power[end - 1], power[end - 2]);
        if (earlier < ROUNDED_CLIFF * last) {
          steepest = power[end - 1] / highest;
          measured = end;
        }
      }
    }
    boolean lasting = measured < points && isBelow(power, measured);
    return lasting ? cut(scan, measured) : scan;
  }

  /** Whether the tail lies far below most of the samples before it, and not just below a spike. */
  private static boolean isBelow(double[] power, int end) {
    double before = Periodogram.quantile(Arrays.copyOfRange(power, end / 2, end), 0.25);
    return before > ROUNDED_CLIFF * Arrays.stream(power, end, power.length).average().orElse(0);
  }

  private static Scan cut(Scan scan, int points) {
    TimeAxis axis = scan.acquisition().axis();
    if (points < FEWEST_POINTS || points > axis.points() - SHORTEST_TAIL) {
      return scan;
    }
    String sentence =
        "The last "
            + (axis.points() - points)
            + " of "
            + axis.points()
            + " points are zero filling and were cut, since fitting them would understate the noise.";
    return Frames.mapped(
        scan.withNotes(scan.notes().step(sentence)),
        scan.acquisition().withAxis(new TimeAxis(points, axis.dwell(), axis.start())),
        fid -> fid.slice(0, points));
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
