package org.fidmap.mapping;

import java.util.List;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Pruner;
import org.fidmap.signal.Line;

/**
 * Keeps one peak one line. A real peak is never exactly Voigt, and a narrow line on a broader one
 * would share its amplitude differently in each voxel.
 */
final class Overlaps {
  /** Lines whose widths differ by more than this are a peak on a hump, and both stay. */
  private static final double WIDTH_RATIO = 4;

  private Overlaps() {}

  /** Whether two lines would show as one peak. */
  static boolean unresolved(double hz, double width, double otherHz, double otherWidth) {
    double wider = Math.max(width, otherWidth);
    return Math.abs(hz - otherHz) < 0.6 * wider
        && wider < WIDTH_RATIO * Math.min(width, otherWidth);
  }

  /** Drops each found line that is a stronger line's shoulder, and any remnant of the water. */
  static void merge(Draft draft, VoxelSignal signal, Scales scales) {
    boolean changed = false;
    for (int rounds = draft.size(); rounds > 0 && dropOne(draft, signal, scales); rounds--) {
      changed = true;
    }
    if (changed) {
      Pruner.pruneTerms(draft);
    }
  }

  private static boolean dropOne(Draft draft, VoxelSignal signal, Scales scales) {
    List<Line> lines = draft.fit().lines();
    for (int j = lines.size() - 1; j >= 0; j--) {
      if (draft.tag(j) != Grower.FOUND) {
        continue;
      }
      int host = host(draft, lines, j, scales);
      if (host >= 0 || signal.isWater(lines.get(j))) {
        if (host >= 0 && draft.tag(host) == Grower.FOUND) {
          // The host may need the terms that its shoulder stood in for; the pruning tests them.
          draft.setOrder(host, draft.settings().highestOrder());
        }
        draft.remove(j);
        draft.fitAmplitudes();
        draft.refineUnlessCancelling(JointFit.CLOSE);
        return true;
      }
    }
    return false;
  }

  private static int host(Draft draft, List<Line> lines, int j, Scales scales) {
    double width = scales.peakWidth(lines.get(j));
    for (int k = 0; k < lines.size(); k++) {
      Line other = lines.get(k);
      if (k != j
          && unresolved(lines.get(j).frequency(), width, other.frequency(), scales.peakWidth(other))
          && (draft.tag(k) != Grower.FOUND || draft.fit().energy(k) >= draft.fit().energy(j))) {
        return k;
      }
    }
    return -1;
  }
}
