package org.fidmap.mapping.prior;

import static org.fidmap.mapping.prior.KnownResonance.Rank.MAIN;
import static org.fidmap.mapping.prior.KnownResonance.Rank.MARKER;
import static org.fidmap.mapping.prior.KnownResonance.Rank.MINOR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.model.Variable;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Multiplet;

/**
 * The resonances that living tissue shows for a nucleus other than 1H. Their names and shifts are
 * those that free lines are named by. The first that a scan has is its reference.
 *
 * @param markers how many of the markers a scan must show
 * @param fewest how many resonances it must show in all
 */
public record KnownMetabolites(List<KnownResonance> all, int markers, int fewest) {
  /** ATP's couplings in Hz, as in the shipped tables. */
  private static final double ALPHA_BETA = 16.3;

  private static final double BETA_GAMMA = 15.4;

  public KnownMetabolites {
    all = List.copyOf(all);
  }

  /** Those that a scan's band can show apart; absent for a nucleus that has none. */
  public static Optional<KnownMetabolites> of(Acquisition facts) {
    return switch (facts.nucleus()) {
      case "31P" -> Optional.of(new KnownMetabolites(sampled(phosphorus(), facts), 2, 3));
      case "2H" -> Optional.of(new KnownMetabolites(sampled(deuterium(), facts), 1, 2));
      case "13C" -> Optional.of(new KnownMetabolites(sampled(carbon(), facts), 1, 2));
      default -> Optional.empty();
    };
  }

  /** Whether so many of them are enough to tell that a scan is of their kind. */
  public boolean areShownBy(List<KnownResonance> found) {
    return found.size() >= fewest
        && found.stream().filter(one -> one.rank() == MARKER).count() >= markers;
  }

  /** Blood's 2,3-DPG is left out: the data cannot tell it from alkaline Pi beside PC. */
  private static List<KnownResonance> phosphorus() {
    return List.of(
        singlet("PCr", MAIN, ppm(0, 0.3, 0.05), 0, 1),
        singlet("GATP", MARKER, ppm(-2.5, 0.45, 0.08), 8, 0.6)
            .withMultiplet(new Multiplet(2, BETA_GAMMA)),
        singlet("AATP", MARKER, ppm(-7.55, 0.45, 0.08), 8, 0.6)
            .withMultiplet(new Multiplet(2, ALPHA_BETA)),
        // β-ATP moves with magnesium.
        singlet("BATP", MARKER, ppm(-16.2, 0.8, 0.25), 12, 0.5)
            .withMultiplet(new Multiplet(3, (ALPHA_BETA + BETA_GAMMA) / 2)),
        // Pi moves with pH, here from 5.9 to 7.8.
        singlet("Pi", MAIN, new Variable(4.85, 3.57, 5.5).withPrior(4.85, 0.4), 4, 0.3),
        singlet("PE", MAIN, ppm(6.77, 0.35, 0.12), 8, 0.2),
        singlet("GPC", MAIN, ppm(2.95, 0.3, 0.08), 8, 0.15),
        singlet("GPE", MINOR, ppm(3.5, 0.15, 0.04), 8, 0),
        singlet("PC", MINOR, ppm(6.24, 0.2, 0.06), 8, 0.15),
        singlet("NAD", MINOR, ppm(-8.3, 0.2, 0.06), 15, 0));
  }

  private static List<KnownResonance> deuterium() {
    return List.of(
        singlet("HDO", MARKER, ppm(4.7, 0.25, 0.05), 0, 1),
        singlet("Glc", MAIN, ppm(3.8, 0.3, 0.08), 3, 0.4),
        singlet("Glx", MAIN, ppm(2.35, 0.3, 0.08), 3, 0.4),
        singlet("Lac", MAIN, ppm(1.35, 0.3, 0.08), 3, 0.2));
  }

  private static List<KnownResonance> carbon() {
    return List.of(
        singlet("Pyr", MARKER, ppm(171.0, 0.5, 0.1), 0, 1),
        singlet("Lac", MAIN, ppm(183.2, 0.6, 0.15), 2, 0.7),
        singlet("PyrH", MAIN, ppm(179.4, 0.6, 0.15), 0, 0.4),
        singlet("Ala", MAIN, ppm(176.6, 0.6, 0.15), 2, 0.4),
        singlet("Bic", MAIN, ppm(161.0, 0.6, 0.15), 0, 0.4),
        singlet("Urea", MAIN, ppm(163.5, 0.6, 0.2), 4, 0.2),
        singlet("CO2", MINOR, ppm(125.5, 1, 0.3), 0, 0));
  }

  private static Variable ppm(double usual, double reach, double sd) {
    return Variable.around(usual, reach).withPrior(usual, sd);
  }

  private static KnownResonance singlet(
      String name, KnownResonance.Rank rank, Variable ppm, double extraWidth, double weight) {
    return new KnownResonance(name, rank, ppm, Multiplet.SINGLET, extraWidth, weight, false);
  }

  /** A narrow band is often chosen so that a line folds into a gap, as bicarbonate does in 13C. */
  private static List<KnownResonance> sampled(List<KnownResonance> all, Acquisition facts) {
    List<KnownResonance> inBand = all.stream().filter(one -> folds(one, facts) == 0).toList();
    List<KnownResonance> sampled = new ArrayList<>(inBand);
    for (KnownResonance one : all) {
      if (folds(one, facts) == 1
          && one.rank() != MINOR
          && sampled.stream().noneMatch(other -> mayMeet(one, other, facts))) {
        sampled.add(one);
      }
    }
    return sampled;
  }

  /** How often a resonance folds on its way into the band. */
  public static long folds(KnownResonance one, Acquisition facts) {
    return Math.round(Math.abs(facts.hz(one.ppm().start())) / facts.axis().bandwidth());
  }

  private static boolean mayMeet(KnownResonance one, KnownResonance other, Acquisition facts) {
    double apart =
        (one.ppm().low() + one.ppm().high() - other.ppm().low() - other.ppm().high()) / 2;
    double reach =
        (one.ppm().high() - one.ppm().low() + other.ppm().high() - other.ppm().low()) / 2;
    return Math.abs(facts.axis().wrap(apart * facts.mhz())) < reach * facts.mhz();
  }
}
