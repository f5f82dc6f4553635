package org.fidmap.phantom;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;

/** Gathers the lines of one voxel, which share a field shift, a phase and a Gaussian decay. */
final class Spectrum {
  private final Acquisition acquisition;
  private final double fieldShift;
  private final double phase;
  private final double gamma;
  private final List<TrueLine> lines = new ArrayList<>();

  /** Lines are Lorentzian where {@code gamma} is 0. */
  Spectrum(Acquisition acquisition, double fieldShift, double phase, double gamma) {
    this.acquisition = acquisition;
    this.fieldShift = fieldShift;
    this.phase = phase;
    this.gamma = gamma;
  }

  void singlet(String name, double ppm, double amplitude, double beta) {
    double[] decay = gamma > 0 ? new double[] {beta, gamma} : new double[] {beta};
    double hz = acquisition.hz(ppm) + fieldShift;
    lines.add(new TrueLine(name, ppm, new Line(amplitude, phase, hz, decay)));
  }

  /** Members {@code splitting} Hz apart, which share the amplitude as binomial coefficients do. */
  void multiplet(
      String name, double ppm, double amplitude, double beta, int members, double splitting) {
    Multiplet multiplet = new Multiplet(members, splitting);
    for (int i = 0; i < members; i++) {
      singlet(
          name,
          ppm + multiplet.offset(i) / acquisition.mhz(),
          amplitude * multiplet.share(i),
          beta);
    }
  }

  List<TrueLine> lines() {
    return List.copyOf(lines);
  }
}
