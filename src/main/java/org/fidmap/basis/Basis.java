package org.fidmap.basis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.text.Numbers;

/**
 * Molecules on one scale, on which a proton has amplitude 1 at t = 0.
 *
 * @param source the file's name, or the sequence that was simulated
 * @param mhz the spectrometer frequency that it was made for
 * @param beta the Lorentzian decay that its metabolites already have, in 1/s; 0 if simulated
 * @param gamma their Gaussian decay, in 1/s²; 0 if simulated
 * @param singlets by molecule, as measured in a file, whose lines need not all be equally wide
 * @param notes what was done to a file's signals, and what is doubtful about them
 */
public record Basis(
    String source,
    double mhz,
    List<Molecule> molecules,
    double beta,
    double gamma,
    Map<String, Line> singlets,
    Notes notes) {
  /**
   * The largest relative difference in field. A basis is stretched to keep its shifts, which
   * stretches its couplings too: by 0.4 Hz in 7 Hz at this limit. It admits 2.89 T for 3 T.
   */
  private static final double FIELD_TOLERANCE = 0.06;

  public Basis {
    molecules = List.copyOf(molecules);
    singlets = Map.copyOf(singlets);
  }

  public Optional<Molecule> find(String name) {
    return molecules.stream().filter(molecule -> molecule.name().equals(name)).findFirst();
  }

  public Basis withWarning(String sentence) {
    return new Basis(source, mhz, molecules, beta, gamma, singlets, notes.warning(sentence));
  }

  /** The β in the FIDs that the metabolites give for this acquisition. */
  public double beta(Acquisition acquisition) {
    return beta * acquisition.mhz() / mhz;
  }

  /** The γ in the FIDs that the metabolites give for this acquisition. */
  public double gamma(Acquisition acquisition) {
    return gamma * Math.pow(acquisition.mhz() / mhz, 2);
  }

  /** The β of one molecule's main resonance, where that could be measured; else the common one. */
  public double beta(Molecule molecule, Acquisition acquisition) {
    Line own = singlets.get(molecule.name());
    return (own == null ? beta : Math.max(0, own.beta())) * acquisition.mhz() / mhz;
  }

  /** The same for γ. */
  public double gamma(Molecule molecule, Acquisition acquisition) {
    Line own = singlets.get(molecule.name());
    return (own == null ? gamma : own.gamma()) * Math.pow(acquisition.mhz() / mhz, 2);
  }

  /**
   * Checks that the basis can describe a scan.
   *
   * @throws InputException for another nucleus, or a field that is too far off
   */
  public void checkSuits(Acquisition scan) {
    if (!scan.nucleus().equals("1H")) {
      throw new InputException(
          "a basis holds 1H molecules, and the scan's nucleus is "
              + scan.nucleus()
              + "; leave out --basis, or use --prior");
    }
    if (Math.abs(scan.mhz() / mhz - 1) > FIELD_TOLERANCE) {
      throw new InputException(
          "the basis is for "
              + Numbers.plain(mhz, 5)
              + " MHz and the scan was taken at "
              + Numbers.plain(scan.mhz(), 5)
              + " MHz, so its multiplets would be wrong; give a basis for the scan's field, or use --basis auto");
    }
  }
}
