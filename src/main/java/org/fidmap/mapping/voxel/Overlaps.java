package org.fidmap.mapping.voxel;

import java.util.List;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.Grower;
import org.fidmap.estimate.JointFit;
import org.fidmap.estimate.Pruner;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Line;

/**
 * Keeps one peak one line. A real peak is never exactly Voigt, and a second line on it would share
 * its amplitude differently in each voxel.
 */
final class Overlaps implements Grower.Rules {

  /** Within this many widths of a main line, another needs an amplitude of so many sd to stay. */
  private static final double NEAR = 1.5;

  private static final double WELL_KNOWN = 8;

  /** A weaker line may cancel no more than this share of its own and a neighbour's energy. */
  private static final double MOST_CANCELLED = 0.5;

  private final Draft draft;
  private final VoxelSignal signal;
  private final Tolerances tolerances;
  private final IntPredicate isMain;

  /** The rules for a voxel's draft, given which tags are those of lines that always stay. */
  Overlaps(Draft draft, VoxelSignal signal, Tolerances tolerances, IntPredicate isMain) {
    this.draft = draft;
    this.signal = signal;
    this.tolerances = tolerances;
    this.isMain = isMain;
  }

  /** A shared line has no shoulder. One that the search found may yet turn out to be two. */
  @Override
  public boolean allows(double hz, double widthHz) {
    for (int j = 0; j < draft.size(); j++) {
      if (draft.tag(j) != Grower.FOUND) {
        Line line = draft.fit().line(j);
        if (tolerances.unresolved(
            hz,
            Math.max(widthHz, tolerances.resolution()),
            line.frequency(),
            tolerances.peakWidth(line))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public int faults() {
    List<Line> lines = draft.fit().lines();
    int faults = 0;
    for (int j = 0; j < lines.size(); j++) {
      faults +=
          draft.tag(j) == Grower.FOUND && (host(lines, j) >= 0 || signal.cannotHold(lines.get(j)))
              ? 1
              : 0;
    }
    return faults;
  }

  /** Drops lines that are another's shoulder, or that the samples cannot hold. True if any went. */
  boolean merge() {
    int before = draft.size();
    while (dropOne()) {
      draft.fitAmplitudes();
      draft.refineUnlessCancelling(JointFit.CLOSE);
    }
    if (draft.size() < before) {
      Pruner.pruneTerms(draft);
    }
    return draft.size() < before;
  }

  private boolean dropOne() {
    List<Line> lines = draft.fit().lines();
    for (int j = lines.size() - 1; j >= 0; j--) {
      int host = isMain.test(draft.tag(j)) ? -1 : host(lines, j);
      if (host >= 0 || signal.cannotHold(lines.get(j))) {
        if (host >= 0 && draft.tag(host) == Grower.FOUND) {
          // The host may need the terms that its shoulder stood in for; the pruning tests them.
          draft.setOrder(host, draft.settings().highestOrder());
        }
        draft.remove(j);
        return true;
      }
    }
    return false;
  }

  private int host(List<Line> lines, int j) {
    double hz = lines.get(j).frequency();
    double width = tolerances.peakWidth(lines.get(j));
    for (int k = 0; k < lines.size(); k++) {
      double otherHz = lines.get(k).frequency();
      double otherWidth = tolerances.peakWidth(lines.get(k));
      if (k != j && tolerances.unresolved(hz, width, otherHz, otherWidth) && outranks(k, j)) {
        return k;
      }
      if (k != j
          && tolerances.alike(width, otherWidth)
          && draft.fit().cancelled(j, k) > MOST_CANCELLED
          && (isMain.test(draft.tag(k)) || draft.fit().energy(k) > 2 * draft.fit().energy(j))) {
        return k;
      }
      if (isMain.test(draft.tag(k))
          && Math.abs(hz - otherHz)
              < (tolerances.alike(width, otherWidth) ? NEAR : Tolerances.UNRESOLVED)
                  * Math.max(width, otherWidth)
          && !isWellKnown(lines.get(j), j)) {
        return k;
      }
    }
    return -1;
  }

  private boolean outranks(int k, int j) {
    boolean shared = draft.tag(k) != Grower.FOUND;
    return isMain.test(draft.tag(k))
        || (shared == (draft.tag(j) != Grower.FOUND)
            ? draft.fit().energy(k) >= draft.fit().energy(j)
            : shared);
  }

  private boolean isWellKnown(Line line, int j) {
    Covariance covariance = draft.fit().information(0).covariance(draft.noise().variance());
    return line.amplitude()
        > WELL_KNOWN * Math.sqrt(covariance.get(j, Line.AMPLITUDE, j, Line.AMPLITUDE));
  }
}
