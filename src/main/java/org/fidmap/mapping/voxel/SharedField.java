package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Draft;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * Lets a voxel's main lines lend each other their shape, most of which the same uneven field gives
 * to all. Where the first samples are lost to a baseline, a weak Voigt line cannot tell β from γ,
 * and its amplitude at t = 0 would be twice as uncertain.
 */
final class SharedField {
  /** The prior's sd for a decay term, as a share of the value that alone would give the width. */
  private static final double GAMMA_SPREAD = 0.03;

  /** Larger, since each metabolite has its own T2: about 0.4 Hz at 3 T. */
  private static final double BETA_SPREAD = 0.06;

  /** A line whose own term lies further off than this many sd keeps to itself. */
  private static final double AGREEMENT = 3;

  private static final int VOIGT = LineClass.VOIGT.order();

  private SharedField() {}

  /** One line's evidence for γ, joined with that of all main lines which agree with it. */
  static TermEvidence joint(TermEvidence own, List<TermEvidence> all) {
    double sum = 0;
    double weights = 0;
    for (TermEvidence other : all) {
      if (Math.abs(other.value() - own.value()) < AGREEMENT * Math.hypot(other.sd(), own.sd())) {
        sum += other.value() / (other.sd() * other.sd());
        weights += 1 / (other.sd() * other.sd());
      }
    }
    return weights > 0 ? new TermEvidence(sum / weights, 1 / Math.sqrt(weights)) : own;
  }

  /** Refits the chosen Voigt lines, with a prior that their terms are like the strongest one's. */
  static void lendShapes(Draft draft, IntPredicate chosen) {
    List<Integer> group = new ArrayList<>();
    int strongest = -1;
    for (int j = 0; j < draft.size(); j++) {
      if (draft.fit().order(j) == VOIGT && chosen.test(j)) {
        group.add(j);
        strongest =
            strongest < 0 || draft.fit().energy(j) > draft.fit().energy(strongest) ? j : strongest;
      }
    }
    if (group.size() < 2) {
      return;
    }
    int leader = strongest;
    List<Line> lines = draft.fit().lines();
    double width = Math.max(lines.get(leader).width(), 1 / draft.fit().axis().duration());
    double[] sds = {
      BETA_SPREAD * Math.PI * width, GAMMA_SPREAD * Math.pow(Math.PI * width / 2, 2) / Math.log(2)
    };
    Covariance covariance = draft.fit().information(0).covariance(draft.noise().variance());
    group.removeIf(j -> !agrees(lines, covariance, j, leader, sds));
    draft.refineAlike(group, sds);
  }

  private static boolean agrees(
      List<Line> lines, Covariance covariance, int j, int leader, double[] sds) {
    for (int term = 1; term <= VOIGT; term++) {
      int p = Line.FREQUENCY + term;
      double variance =
          covariance.get(j, p, j, p)
              + covariance.get(leader, p, leader, p)
              + 2 * sds[term - 1] * sds[term - 1];
      if (Math.abs(lines.get(j).decay(term) - lines.get(leader).decay(term))
          > AGREEMENT * Math.sqrt(variance)) {
        return false;
      }
    }
    return true;
  }
}
