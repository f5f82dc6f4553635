package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.List;

/**
 * Which atoms stand for one line. A sparse estimator covers a line that its model lacks with
 * several atoms, which would leave no misfit for the spectrum test to see.
 */
final class AtomClusters {
  /** Sinusoids that cover a decay lie about a bin apart. */
  private static final double LINK_BINS = 2;

  /** A sinusoid started this near to a decaying line slides into it. */
  private static final double SKIRT_BINS = 6;

  private static final double ALIKE = 0.5;

  /** An atom with less than this share of a line's energy, within its width, mends its shape. */
  private static final double MINOR = 0.05;

  /**
   * A cluster, by its strongest atom.
   *
   * @param reach the distance in ω to the furthest atom with over half of that one's energy
   */
  record Cluster(Atom top, double reach) {}

  private AtomClusters() {}

  /** The clusters of atoms that are sorted strongest first. */
  static List<Cluster> of(List<Atom> atoms, int points) {
    List<List<Atom>> groups = new ArrayList<>();
    for (Atom atom : atoms) {
      List<Atom> home =
          groups.stream()
              .filter(group -> group.stream().anyMatch(other -> joins(atom, other, points)))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (home.isEmpty()) {
        groups.add(home);
      }
      home.add(atom);
    }
    return groups.stream().map(AtomClusters::cluster).toList();
  }

  /** Whether a seed from the residual of these atoms is only the misfit of one of them. */
  static boolean wouldJoin(Atom seed, List<Atom> atoms, int points) {
    double skirt = seed.damped() ? 0 : SKIRT_BINS * 2 * Math.PI / points;
    return atoms.stream()
        .anyMatch(atom -> seed.distance(atom) < skirt || joins(seed, atom, points));
  }

  static boolean joins(Atom atom, Atom stronger, int points) {
    double bin = 2 * Math.PI / points;
    if (!atom.damped() && !stronger.damped()) {
      return atom.distance(stronger) < LINK_BINS * bin;
    }
    boolean mends =
        stronger.damped()
            && atom.energy() < MINOR * stronger.energy()
            && atom.distance(stronger) < 2 * stronger.rate() + bin;
    return mends || atom.coherence(stronger, points) > ALIKE;
  }

  private static Cluster cluster(List<Atom> group) {
    Atom top = group.get(0);
    double reach = 0;
    for (Atom atom : group) {
      reach = atom.energy() > top.energy() / 2 ? Math.max(reach, atom.distance(top)) : reach;
    }
    return new Cluster(top, reach);
  }
}
