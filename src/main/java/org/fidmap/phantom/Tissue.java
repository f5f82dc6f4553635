package org.fidmap.phantom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.basis.Simulator;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * A head at 3 T under PRESS with an echo time of 30 ms: whole molecules, macromolecules, scalp
 * lipid and residual water. Lines are Lorentzian at the back of the head. As in a real scan, the
 * header does not give the first echo time, and molecules lie a little off their published shifts.
 */
final class Tissue implements Design {
  static final int USUAL_POINTS = 512;

  /** The amplitude of one proton at 1 mM, which gives NAA's singlet an amplitude near 1. */
  private static final double PER_MM = 0.03;

  private static final Acquisition FACTS =
      new Acquisition(new TimeAxis(USUAL_POINTS, 1 / 1250.0, 0), 123.25, "1H", 4.65, 0.03, 2)
          .withProtocol(Protocol.UNKNOWN.withSequence(PulseSequence.PRESS));
  private static final double FIRST_ECHO_TIME = 0.013;
  private static final double LORENTZIAN_BORDER = -0.55;
  private static final double IRON_BETA = 6;

  /** Concentrations in mM, the molecule's β in 1/s, and how far it is off its shift in ppm. */
  private record Content(
      String name, double white, double grey, double lesion, double beta, double offset) {}

  private static final List<Content> METABOLITES =
      List.of(
          new Content("NAA", 9.5, 11, 2.5, 7, 0),
          new Content("NAAG", 2, 0.8, 0.3, 7, 0.001),
          new Content("Cr", 3, 4.3, 2.4, 9.5, 0.001),
          new Content("PCr", 3, 4, 2.1, 9.5, 0.001),
          new Content("GPC", 1.3, 0.9, 2.6, 8, -0.002),
          new Content("PCh", 0.5, 0.4, 1.4, 8, -0.002),
          new Content("Glu", 6.5, 11, 4, 9, 0.002),
          new Content("Gln", 1.8, 3.2, 4.5, 9, -0.001),
          new Content("mI", 5, 6.2, 8.5, 8.5, 0.001),
          new Content("sIns", 0.25, 0.3, 0.3, 8.5, 0),
          new Content("Gly", 0.4, 0.6, 2, 8.5, 0),
          new Content("GSH", 1.1, 1.5, 1.2, 12, 0.002),
          new Content("GABA", 0.6, 1.4, 0.4, 11, 0),
          new Content("Asp", 1.3, 2.4, 1, 10, -0.002),
          new Content("Asc", 0.7, 1, 0.8, 9, 0),
          new Content("Tau", 1, 1.7, 1.5, 10, 0),
          new Content("PE", 1, 1.6, 2.2, 10, 0.002),
          new Content("Glc", 1, 1.1, 0.8, 10, 0),
          new Content("Lac", 0.4, 0.5, 4, 7, 0.001),
          new Content("Ala", 0.2, 0.3, 0.9, 8, 0));

  /** A broad line: its shift, its protons in mM, and its own γ in 1/s². */
  private record Broad(String name, double ppm, double protons, double gamma) {}

  private static final List<Broad> MACROMOLECULES =
      List.of(
          new Broad("MM09", 0.92, 21, 700),
          new Broad("MM12", 1.22, 7, 500),
          new Broad("MM14", 1.41, 13, 800),
          new Broad("MM17", 1.69, 14, 1500),
          new Broad("MM20", 2.04, 26, 1300),
          new Broad("MM23", 2.28, 14, 1000),
          new Broad("MM27", 2.69, 4, 1500),
          new Broad("MM30", 3.0, 8, 600),
          new Broad("MM32", 3.22, 5, 700),
          new Broad("MM38", 3.8, 11, 2500),
          new Broad("MM40", 4.0, 7, 1500));
  private static final double MACROMOLECULE_BETA = 38;

  private final Acquisition acquisition;
  private final boolean unsuppressed;
  private final Map<String, TrueLine.Carrier> carriers = new HashMap<>();

  /** With {@code unsuppressed}, it is the water reference of the same head. */
  Tissue(int points, boolean unsuppressed) {
    this.unsuppressed = unsuppressed;
    acquisition = acquisition(points);
    SequenceTiming timing =
        SequenceTiming.of(PulseSequence.PRESS, FACTS.echoTime()).withFirstEchoTime(FIRST_ECHO_TIME);
    Basis basis = new Simulator(FACTS.mhz()).basis(timing);
    for (Molecule molecule : basis.molecules()) {
      carriers.put(molecule.name(), TrueLine.Carrier.of(molecule, acquisition));
    }
  }

  @Override
  public int usualPoints() {
    return USUAL_POINTS;
  }

  @Override
  public Acquisition acquisition(int points) {
    return FACTS.withAxis(new TimeAxis(points, FACTS.axis().dwell(), 0));
  }

  @Override
  public double fieldShift(Place place) {
    return 6 * place.x() - 4 * place.y() + 3 * place.z() + 22 * nearSinus(place);
  }

  @Override
  public List<TrueLine> lines(Place place, SplittableRandom random) {
    Head head = Head.at(place);
    if (!head.isBrain() && !head.isScalp()) {
      return List.of();
    }
    double gamma = place.y() < LORENTZIAN_BORDER ? 0 : 55 + 25 * place.y() + 160 * nearSinus(place);
    double phase = -0.4 + 0.5 * place.x() + 0.2 * place.y();
    double shift = fieldShift(place);
    Spectrum spectrum = new Spectrum(FACTS, shift, phase, gamma);
    List<TrueLine> lines = new ArrayList<>();
    if (head.isBrain()) {
      double scale = PER_MM * (1 - head.csf());
      for (Content content : METABOLITES) {
        double growth = content.name().equals("Lac") ? 1 + place.time() : 1;
        double mm = head.mixed(content.white(), content.grey(), growth * content.lesion());
        double beta = content.beta() + (head.iron() ? IRON_BETA : 0);
        lines.add(molecule(content, scale * mm, new Line(1, phase, shift, decay(beta, gamma))));
      }
      for (Broad broad : MACROMOLECULES) {
        double size = scale * broad.protons() * head.mixed(0.9, 1.1, 0.8);
        double hz = FACTS.hz(broad.ppm()) + shift;
        Line line = new Line(size, phase, hz, MACROMOLECULE_BETA, gamma + broad.gamma());
        lines.add(new TrueLine(broad.name(), broad.ppm(), line));
      }
    }
    addWater(spectrum, head, random);
    // Lipid that comes from elsewhere has another phase and another field.
    Spectrum lipid =
        new Spectrum(
            FACTS, shift + random.nextDouble(-6, 6), phase + random.nextDouble(-1, 1), 300);
    lipid.singlet("Lip09", 0.9, 1.6 * head.scalpSignal(), 45);
    lipid.singlet("Lip13", 1.3, 9 * head.scalpSignal(), 50);
    lipid.singlet("Lip21", 2.1, 1.4 * head.scalpSignal(), 70);
    lines.addAll(lipid.lines());
    lines.addAll(spectrum.lines());
    lines.sort(Comparator.comparingDouble(TrueLine::ppm));
    return lines;
  }

  private void addWater(Spectrum spectrum, Head head, SplittableRandom random) {
    // Drawn in either case, so that both scans have the same lipid.
    double main = random.nextDouble(3, 7);
    double shoulder = random.nextDouble(1, 2);
    if (!unsuppressed) {
      spectrum.singlet("Water", 4.64, main, 15);
      spectrum.singlet("Water", 4.71, shoulder, 30);
    } else if (head.isBrain()) {
      double tissue = (1 - head.csf()) * head.mixed(35880, 43300, 45000);
      spectrum.singlet("Water", 4.65, 2 * PER_MM * tissue, 14 + (head.iron() ? IRON_BETA : 0));
      spectrum.singlet("Water", 4.65, 2 * PER_MM * head.csf() * 53840, 4);
    } else {
      spectrum.singlet("Water", 4.65, 2 * PER_MM * 15000, 35);
    }
  }

  private TrueLine molecule(Content content, double amount, Line shape) {
    TrueLine.Carrier carrier = Objects.requireNonNull(carriers.get(content.name()));
    double ppm = acquisition.ppm(carrier.hz()) + content.offset();
    Line line =
        new Line(
            amount * carrier.protons(),
            shape.phase(),
            acquisition.hz(ppm) + shape.frequency(),
            shape.decays());
    return new TrueLine(content.name(), ppm, line, Optional.of(carrier));
  }

  private static double[] decay(double beta, double gamma) {
    return gamma > 0 ? new double[] {beta, gamma} : new double[] {beta};
  }

  private static double nearSinus(Place place) {
    return Math.exp(-Math.pow(place.from(0, 0.85).radius(0.45, 0.4, 2), 2));
  }
}
