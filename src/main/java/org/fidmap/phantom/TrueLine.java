package org.fidmap.phantom;

import java.util.Optional;
import org.fidmap.basis.Molecule;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/**
 * A line that a phantom's voxel holds, or a molecule.
 *
 * @param name the members of a multiplet share theirs
 * @param ppm the shift without the voxel's field shift
 * @param line for a molecule, its main resonance as if that were a singlet
 */
public record TrueLine(String name, double ppm, Line line, Optional<Carrier> carrier) {
  /** A molecule's undamped FID, and the frequency and the protons of its main resonance. */
  public record Carrier(Fid fid, double hz, double protons) {
    static Carrier of(Molecule molecule, Acquisition acquisition) {
      return new Carrier(
          molecule.fid(acquisition), acquisition.hz(molecule.ppm()), molecule.protons());
    }
  }

  TrueLine(String name, double ppm, Line line) {
    this(name, ppm, line, Optional.empty());
  }

  /** A molecule's amplitude of one proton; NaN for a plain line. */
  public double amount() {
    return line.amplitude() / carrier.map(Carrier::protons).orElse(Double.NaN);
  }
}
