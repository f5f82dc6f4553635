package org.fidmap.mapping.tissue;

import java.util.List;
import java.util.Map;

/**
 * What is usual for a molecule in adult brain. The concentrations lie in the ranges of Govindaraju
 * et al. (2000). They only steady the weak molecules: the strong ones get no prior.
 *
 * @param concentration in mM
 * @param spread the sd of its prior in mM, which has heavy tails; infinite for no prior
 * @param t2 in seconds at 3 T. Only the differences between molecules are used, as a prior
 */
record MetabolitePrior(double concentration, double spread, double t2) {
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** A molecule of a basis file that healthy brain has little of. */
  private static final MetabolitePrior RARE = new MetabolitePrior(0, 1, 0.16);

  private static final Map<String, MetabolitePrior> BRAIN =
      Map.ofEntries(
          Map.entry("NAA", new MetabolitePrior(10, FREE, 0.28)),
          Map.entry("NAAG", new MetabolitePrior(1.5, 0.9, 0.25)),
          Map.entry("Cr", new MetabolitePrior(4, FREE, 0.16)),
          Map.entry("PCr", new MetabolitePrior(4, 2, 0.15)),
          Map.entry("GPC", new MetabolitePrior(1, FREE, 0.22)),
          Map.entry("PCh", new MetabolitePrior(0.6, 0.4, 0.22)),
          Map.entry("Glu", new MetabolitePrior(9.5, FREE, 0.18)),
          Map.entry("Gln", new MetabolitePrior(3, 2.5, 0.17)),
          Map.entry("mI", new MetabolitePrior(6, FREE, 0.19)),
          Map.entry("Gly", new MetabolitePrior(0.7, 0.7, 0.16)),
          Map.entry("sIns", new MetabolitePrior(0.3, 0.2, 0.2)),
          Map.entry("GABA", new MetabolitePrior(1.3, 0.7, 0.16)),
          Map.entry("GSH", new MetabolitePrior(1.6, 0.9, 0.14)),
          Map.entry("Asp", new MetabolitePrior(2, 1.1, 0.16)),
          Map.entry("Asc", new MetabolitePrior(0.9, 0.5, 0.16)),
          Map.entry("Tau", new MetabolitePrior(1.5, 0.9, 0.19)),
          Map.entry("PE", new MetabolitePrior(1.5, 0.8, 0.16)),
          Map.entry("Glc", new MetabolitePrior(1, 0.6, 0.16)),
          Map.entry("Lac", new MetabolitePrior(0.6, 2.5, 0.24)),
          Map.entry("Ala", new MetabolitePrior(0.4, 0.8, 0.16)));

  /** The sums that are known far better than their members. The first three are of singlets. */
  static final List<Sum> SUMS =
      List.of(
          new Sum("tNAA", List.of("NAA", "NAAG"), 3),
          new Sum("tCr", List.of("Cr", "PCr"), 3),
          new Sum("tCho", List.of("GPC", "PCh", "Cho"), 9),
          new Sum("Glx", List.of("Glu", "Gln"), 0),
          new Sum("mI+Gly", List.of("mI", "Gly"), 0));

  static final int SINGLETS = 3;

  /** Molecules whose amounts are added up, and the protons of their common singlet. */
  record Sum(String name, List<String> members, int singletProtons) {}

  static MetabolitePrior of(String name) {
    return BRAIN.getOrDefault(name.equals("Cho") ? "GPC" : name, RARE);
  }

  static boolean isUsual(String name) {
    return BRAIN.containsKey(name);
  }

  /** The place in {@link #SUMS} of a molecule's singlet, or {@link #SINGLETS} if it has none. */
  static int singletOf(String name) {
    int singlet = 0;
    while (singlet < SINGLETS && !SUMS.get(singlet).members().contains(name)) {
      singlet++;
    }
    return singlet;
  }

  /** How much faster than NAA's singlet the molecule decays at 3 T, in 1/s. */
  double relativeDecay() {
    return 1 / t2 - 1 / of("NAA").t2;
  }
}
