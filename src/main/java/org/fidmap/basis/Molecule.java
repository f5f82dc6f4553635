package org.fidmap.basis;

import java.util.List;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;

/**
 * One signal of a basis.
 *
 * @param groups its independent parts, the one with the main resonance first. A molecule from a
 *     file has one
 */
public record Molecule(String name, Kind kind, List<SpinGroup> groups) {
  /** Macromolecules and lipids come with their width in tissue; metabolites do not. */
  public enum Kind {
    METABOLITE,
    MACROMOLECULE,
    LIPID
  }

  /**
   * Protons of a molecule that couple to none of its others, such as NAA's acetyl group.
   *
   * @param name such as {@code acetyl} or {@code CH2}; {@code all} for an undivided molecule
   * @param ppm the shift of a singlet, or of the molecule's main resonance if this is the first
   *     group; else the mean shift
   * @param protons how many resonate at that shift, or in the group where the shift is a mean
   * @param singlet whether the group is one line
   */
  public record SpinGroup(
      String name, double ppm, double protons, boolean singlet, Waveform waveform) {
    static SpinGroup whole(double ppm, double protons, Waveform signal) {
      return new SpinGroup("all", ppm, protons, false, signal);
    }

    /** See {@link Molecule#fid}. */
    public Fid fid(Acquisition acquisition) {
      return waveform.fid(acquisition);
    }
  }

  public Molecule {
    groups = List.copyOf(groups);
  }

  /** The shift of the main resonance. */
  public double ppm() {
    return groups.get(0).ppm();
  }

  /** The protons of the main resonance; 1 for a molecule of a file that we do not know. */
  public double protons() {
    return groups.get(0).protons();
  }

  /**
   * The samples on the acquisition's time axis, dead time included, in the NIfTI-MRS sign. One
   * proton has amplitude 1 at t = 0. Resonances outside the bandwidth are left out, as a receiver's
   * filter leaves them out. Each call computes the samples anew.
   */
  public Fid fid(Acquisition acquisition) {
    Fid sum = groups.get(0).fid(acquisition);
    for (SpinGroup group : groups.subList(1, groups.size())) {
      sum = sum.plus(group.fid(acquisition));
    }
    return sum;
  }
}
