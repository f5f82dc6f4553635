package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Molecule;
import org.fidmap.estimate.spectral.NuisanceBasis;
import org.fidmap.mapping.Role;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/**
 * A basis sampled for one scan, without decay, so that a fitted decay is the total.
 *
 * @param acquisition on the samples that are drawn
 * @param fitted the nuisance on the samples that are fitted, which may be fewer
 * @param molecules the metabolites, those with one singlet next to each other
 * @param broad a file's macromolecules and lipids, which have their width in tissue
 * @param simulated whether the rows are the released singlets, and not the molecules of a file
 */
record TissueSignals(
    Acquisition acquisition,
    NuisanceBasis nuisance,
    NuisanceBasis fitted,
    List<Signal> molecules,
    List<Signal> broad,
    boolean simulated) {
  /** Undoing a file's broadening raises its late samples, and their rounding, by at most e⁷. */
  private static final double MOST_GROWTH = 7;

  /**
   * A shortened FID keeps so many bins in the band, most of which are left to measure the noise.
   */
  private static final int FEWEST_BINS = 96;

  /**
   * One molecule.
   *
   * @param parts the whole signal, or a singlet and then the rest, which real pulses and water
   *     suppression may weaken
   * @param beta the decay that the parts still have, in 1/s; likewise {@code gamma}
   */
  record Signal(
      String name,
      Role role,
      double ppm,
      double protons,
      List<Fid> parts,
      double beta,
      double gamma) {}

  static TissueSignals of(
      Basis basis, boolean simulated, Acquisition scan, NuisanceBasis nuisance) {
    Acquisition acquisition = scan.withAxis(nuisance.band().axis());
    List<Signal> molecules = new ArrayList<>();
    List<Signal> broad = new ArrayList<>();
    for (Molecule molecule : basis.molecules()) {
      double beta = basis.beta(molecule, acquisition);
      double gamma = basis.gamma(molecule, acquisition);
      if (molecule.kind() != Molecule.Kind.METABOLITE) {
        Role role = molecule.kind() == Molecule.Kind.LIPID ? Role.LIPID : Role.BASELINE;
        broad.add(signal(molecule, role, List.of(molecule.fid(acquisition)), beta, gamma));
      } else if (!simulated || MetabolitePrior.isUsual(molecule.name())) {
        List<Fid> parts =
            parts(molecule, acquisition).stream().map(fid -> undamped(fid, beta, gamma)).toList();
        molecules.add(signal(molecule, Role.METABOLITE, parts, 0, 0));
      }
    }
    molecules.sort(Comparator.comparingInt(signal -> MetabolitePrior.singletOf(signal.name())));
    return new TissueSignals(acquisition, nuisance, nuisance, molecules, broad, simulated);
  }

  /**
   * These signals for a fit that leaves out samples after a time in seconds, which hold only noise.
   * It keeps a power of two, whose transform is the fastest.
   */
  TissueSignals until(double time) {
    TimeAxis axis = acquisition.axis();
    double binsPerSample = (double) nuisance.band().bins() / axis.points();
    int points = axis.points();
    for (int fewer = Integer.highestOneBit(points - 1);
        axis.time(fewer) > time && fewer * binsPerSample >= FEWEST_BINS;
        fewer /= 2) {
      points = fewer;
    }
    return new TissueSignals(
        acquisition, nuisance, nuisance.shortened(points), molecules, broad, simulated);
  }

  boolean hasOwnMacromolecules() {
    return broad.stream().anyMatch(signal -> signal.role() == Role.BASELINE);
  }

  double field() {
    return BroadLines.field(acquisition);
  }

  private static Signal signal(
      Molecule molecule, Role role, List<Fid> parts, double beta, double gamma) {
    return new Signal(
        molecule.name(), role, molecule.ppm(), molecule.protons(), parts, beta, gamma);
  }

  private static List<Fid> parts(Molecule molecule, Acquisition acquisition) {
    Fid whole = molecule.fid(acquisition);
    if (molecule.groups().size() == 1
        || MetabolitePrior.singletOf(molecule.name()) == MetabolitePrior.SINGLETS) {
      return List.of(whole);
    }
    Fid singlet = molecule.groups().get(0).fid(acquisition);
    return List.of(singlet, whole.minus(singlet));
  }

  private static Fid undamped(Fid fid, double beta, double gamma) {
    if (beta == 0 && gamma == 0) {
      return fid;
    }
    double[] growth = new double[fid.points()];
    for (int n = 0; n < growth.length; n++) {
      double t = fid.axis().time(n);
      growth[n] = Math.exp(Math.min(MOST_GROWTH, t * (beta + gamma * t)));
    }
    return fid.times(new Fid(fid.axis(), growth, new double[growth.length]));
  }
}
