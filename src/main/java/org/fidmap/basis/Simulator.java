package org.fidmap.basis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fidmap.basis.Molecule.SpinGroup;
import org.fidmap.scan.Notes;

/**
 * Simulates the built-in 1H metabolites by density matrix, with ideal pulses and no relaxation.
 * Making one diagonalises the spin systems for its field, so keep it to try several sequences. It
 * may be shared between threads.
 */
public final class Simulator {
  /** A spin system, diagonalised for each state of its heteronuclei. */
  private record Solved(SpinSystem system, List<Eigenstates> states) {}

  private final double mhz;
  private final List<List<Solved>> metabolites = new ArrayList<>();

  public Simulator(double mhz) {
    this.mhz = mhz;
    for (Metabolite metabolite : Metabolite.ALL) {
      List<Solved> groups = new ArrayList<>();
      for (SpinSystem system : metabolite.systems()) {
        List<Eigenstates> states = new ArrayList<>();
        for (double[] hz : system.frequencies(mhz)) {
          states.add(new Eigenstates(hz, system.couplings()));
        }
        groups.add(new Solved(system, states));
      }
      metabolites.add(groups);
    }
  }

  /** The names of the built-in metabolites. */
  public static List<String> names() {
    return Metabolite.ALL.stream().map(Metabolite::name).toList();
  }

  /** The undamped metabolites, with t = 0 at the top of the echo. */
  public Basis basis(SequenceTiming timing) {
    List<Molecule> molecules = new ArrayList<>();
    for (int m = 0; m < metabolites.size(); m++) {
      Metabolite metabolite = Metabolite.ALL.get(m);
      List<SpinGroup> groups = new ArrayList<>();
      for (Solved solved : metabolites.get(m)) {
        SpinSystem system = solved.system();
        boolean main = groups.isEmpty();
        groups.add(
            new SpinGroup(
                system.name(),
                main ? metabolite.ppm() : mean(system.shifts()),
                main ? metabolite.protons() : system.copies() * system.shifts().size(),
                system.shifts().size() == 1,
                lines(solved, timing)));
      }
      molecules.add(new Molecule(metabolite.name(), Molecule.Kind.METABOLITE, groups));
    }
    return new Basis(timing.describe(), mhz, molecules, 0, 0, Map.of(), Notes.NONE);
  }

  private Sticks lines(Solved solved, SequenceTiming timing) {
    Sticks.Builder lines = new Sticks.Builder(mhz);
    double share = solved.system().copies() / solved.states().size();
    for (Eigenstates states : solved.states()) {
      DensityMatrix.simulate(states, timing, share, lines);
    }
    return lines.build();
  }

  private static double mean(List<Double> values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.size();
  }
}
