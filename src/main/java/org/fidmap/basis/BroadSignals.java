package org.fidmap.basis;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.basis.Molecule.Kind;
import org.fidmap.basis.Molecule.SpinGroup;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;

/** Macromolecules and lipids as Gaussian lines, with the shifts and least widths of LCModel. */
public final class BroadSignals {
  private static final List<Molecule> STANDARD =
      List.of(
          of("MM09", Kind.MACROMOLECULE, new Gaussian(0.91, 0.14, 3)),
          of("MM12", Kind.MACROMOLECULE, new Gaussian(1.21, 0.15, 2)),
          of("MM14", Kind.MACROMOLECULE, new Gaussian(1.43, 0.17, 2)),
          of("MM17", Kind.MACROMOLECULE, new Gaussian(1.67, 0.15, 2)),
          of(
              "MM20",
              Kind.MACROMOLECULE,
              new Gaussian(2.08, 0.15, 1.33),
              new Gaussian(2.25, 0.2, 0.33),
              new Gaussian(1.95, 0.15, 0.33),
              new Gaussian(3.0, 0.2, 0.4)),
          of("Lip09", Kind.LIPID, new Gaussian(0.89, 0.14, 3)),
          of("Lip13a", Kind.LIPID, new Gaussian(1.28, 0.15, 2)),
          of("Lip13b", Kind.LIPID, new Gaussian(1.28, 0.089, 2)),
          of(
              "Lip20",
              Kind.LIPID,
              new Gaussian(2.04, 0.15, 1.33),
              new Gaussian(2.25, 0.15, 0.67),
              new Gaussian(2.8, 0.2, 0.87)));

  /** The FWHM is in ppm. */
  private record Gaussian(double ppm, double fwhm, double protons) {}

  private BroadSignals() {}

  /** MM09 to MM20 and Lip09 to Lip20. */
  public static List<Molecule> standard() {
    return STANDARD;
  }

  private static Molecule of(String name, Kind kind, Gaussian... peaks) {
    Waveform signal = acquisition -> fid(peaks, acquisition);
    return new Molecule(
        name, kind, List.of(SpinGroup.whole(peaks[0].ppm(), peaks[0].protons(), signal)));
  }

  private static Fid fid(Gaussian[] peaks, Acquisition acquisition) {
    List<Line> lines = new ArrayList<>();
    for (Gaussian peak : peaks) {
      double hz = acquisition.hz(peak.ppm());
      double gamma = Math.pow(Math.PI * peak.fwhm() * acquisition.mhz(), 2) / (4 * Math.log(2));
      if (Math.abs(hz) <= acquisition.axis().bandwidth() / 2) {
        lines.add(new Line(peak.protons(), 0, hz, 0, gamma));
      }
    }
    return Fid.of(acquisition.axis(), lines);
  }
}
