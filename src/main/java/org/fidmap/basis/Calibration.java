package org.fidmap.basis;

import static org.fidmap.text.Numbers.plain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.basis.Molecule.SpinGroup;
import org.fidmap.scan.Notes;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;

/**
 * Turns what a file holds into a {@link Basis}. Files differ in sense, referencing, scale and much
 * else without saying so, so all of that is measured on the molecules' own singlets.
 */
public final class Calibration {
  private static final int FEWEST_POINTS = 64;

  /** In ppm: a smaller correction is not worth a sentence, and a larger error of NAA is a fault. */
  private static final double NOTABLE_SHIFT = 0.005;

  private static final double SUSPECT_SHIFT = 0.02;

  /** No metabolite has a line within this many ppm of a marker at 0 ppm. */
  private static final double MARKER_GAP = 0.85;

  /** A marker is a clean line of at least this many protons. */
  private static final double WEAKEST_MARKER = 2e-3;

  private static final double MARKER_MISFIT = 0.05;

  /** In radians: real pulses alone turn one singlet against another by less. */
  private static final double PHASE_TOLERANCE = 0.15;

  private final Map<String, Fid> fids = new LinkedHashMap<>();
  private final List<String> corrections = new ArrayList<>();
  private final double mhz;
  private double centrePpm;
  private Notes notes = Notes.NONE;

  private Calibration(StoredBasis stored) {
    mhz = stored.mhz();
    centrePpm = stored.centrePpm();
  }

  /**
   * Calibrates a basis; its notes say what was changed.
   *
   * @param source the file's name
   * @throws InputException if it is empty, has a name twice or is not of 1H
   */
  public static Basis of(StoredBasis stored, String source) {
    if (!(stored.mhz() >= 1 && stored.mhz() <= 5000)) {
      throw new InputException(
          "its spectrometer frequency is " + plain(stored.mhz()) + " MHz; mend it in the file");
    }
    Calibration calibration = new Calibration(stored);
    calibration.take(stored.entries());
    calibration.restoreFirstPoints();
    calibration.orient();
    calibration.findDeadTime();
    Line shape = calibration.scale(stored.centrePpm());
    calibration.removeMarkers();
    return calibration.basis(source, shape);
  }

  private void take(List<StoredBasis.Entry> entries) {
    Set<String> taken = new HashSet<>();
    for (StoredBasis.Entry entry : entries) {
      if (entry.name().isEmpty() || !taken.add(entry.name())) {
        throw new InputException(
            "a molecule's name, '" + entry.name() + "', is empty or given twice; rename it");
      }
    }
    for (StoredBasis.Entry entry : entries) {
      double energy = entry.fid().energy();
      if (!Double.isFinite(energy) || entry.fid().points() < FEWEST_POINTS) {
        throw new InputException(
            entry.name()
                + " has under 64 points, or some that are not numbers; export the basis again");
      }
      if (energy == 0 || MoleculeNames.isWater(entry.name())) {
        corrections.add(entry.name() + " was left out");
      } else {
        String name = MoleculeNames.usual(entry.name(), taken);
        taken.add(name);
        fids.put(name, Fids.withoutZeroFilling(entry.fid(), FEWEST_POINTS));
      }
    }
    if (fids.isEmpty()) {
      throw new InputException("it holds no molecule with a signal; export the basis again");
    }
    if (MoleculeNames.arePhosphorus(fids.keySet())) {
      throw new InputException(
          "its molecules are those of 31P, and a basis must be of 1H; for 31P use --prior");
    }
  }

  private void restoreFirstPoints() {
    int halved = 0;
    for (Map.Entry<String, Fid> entry : fids.entrySet()) {
      Optional<Fid> whole = Fids.withWholeFirstPoint(entry.getValue());
      whole.ifPresent(entry::setValue);
      halved += whole.isPresent() ? 1 : 0;
    }
    if (halved > 0) {
      corrections.add("a halved first point was restored in " + halved + " of them");
    }
  }

  private void orient() {
    ShiftAxis axis = ShiftAxis.find(fids, mhz, centrePpm);
    centrePpm = axis.centrePpm();
    if (axis.mirrored()) {
      fids.replaceAll((name, fid) -> Fids.conjugated(fid));
      corrections.add("its mirrored spectra were turned round");
    }
  }

  /** A dead time that is built into the basis shows as a phase in proportion to frequency. */
  private void findDeadTime() {
    Optional<Line> cr = measure(ReferenceLine.CREATINE);
    Optional<Line> naa = measure(ReferenceLine.NAA);
    Optional<Line> ch2 = measure(ReferenceLine.CREATINE_CH2);
    if (cr.isEmpty() || naa.isEmpty() || ch2.isEmpty()) {
      return;
    }
    double turn = Math.IEEEremainder(naa.get().phase() - cr.get().phase(), 2 * Math.PI);
    double slope = turn / (naa.get().frequency() - cr.get().frequency());
    double expected = cr.get().phase() + slope * (ch2.get().frequency() - cr.get().frequency());
    double miss = Math.abs(Math.IEEEremainder(ch2.get().phase() - expected, 2 * Math.PI));
    if (Math.abs(turn) > PHASE_TOLERANCE && miss < PHASE_TOLERANCE / 2) {
      double seconds = slope / (2 * Math.PI);
      fids.replaceAll((name, fid) -> Fids.later(fid, seconds));
      corrections.add("its own dead time of " + plain(1000 * seconds, 3) + " ms was allowed for");
    }
  }

  /** Sets the exact centre, the scale and the phase, and gives the singlet that they come from. */
  private Line scale(double declaredCentre) {
    for (ReferenceLine reference : ReferenceLine.ALL) {
      Optional<Line> found = measure(reference);
      if (found.isPresent()) {
        Line line = found.get();
        centrePpm = reference.ppm() + line.frequency() / mhz;
        if (Math.abs(centrePpm - declaredCentre) > NOTABLE_SHIFT) {
          corrections.add(
              "its shifts were moved by " + plain(centrePpm - declaredCentre, 3) + " ppm");
        }
        double size = reference.protons() / line.amplitude();
        fids.replaceAll((name, fid) -> Fids.scaled(fid, size, -line.phase()));
        corrections.add(
            "its scale and its linewidth of "
                + plain(line.width(), 3)
                + " Hz were measured on the singlet of "
                + reference.molecule());
        checkNaa();
        return line;
      }
    }
    notes =
        notes.warning(
            "The basis has no singlet of Cr, PCr, NAA, sIns, Gly, PCh or GPC, so its scale and linewidth are unknown. Amounts are in its own units, concentrations are wrong by that factor, and β and γ leave out its linewidth.");
    return new Line(1, 0, 0);
  }

  private void checkNaa() {
    double ppm =
        measure(ReferenceLine.NAA).map(line -> centrePpm - line.frequency() / mhz).orElse(0.0);
    if (fids.containsKey("NAA") && Math.abs(ppm - ReferenceLine.NAA.ppm()) > SUSPECT_SHIFT) {
      notes =
          notes.warning(
              "The basis has no singlet of NAA at 2.01 ppm once it is referenced. Check the spectrometer frequency and the dwell time in its header.");
    }
  }

  private void removeMarkers() {
    int marked = 0;
    for (Map.Entry<String, Fid> entry : fids.entrySet()) {
      Fid fid = entry.getValue();
      Optional<Line> marker =
          Singlet.measure(fid, centrePpm * mhz, MARKER_GAP * mhz)
              .filter(singlet -> singlet.misfit() < MARKER_MISFIT)
              .map(Singlet::line)
              .filter(line -> line.amplitude() > WEAKEST_MARKER && line.beta() > -1)
              .filter(line -> Math.abs(line.frequency() / mhz - centrePpm) < MARKER_GAP / 8);
      if (marker.isPresent()) {
        entry.setValue(fid.minus(Fid.of(fid.axis(), List.of(marker.get()))));
        marked++;
      }
    }
    if (marked > 0) {
      corrections.add("a marker at 0 ppm was removed from " + marked + " molecules");
    }
  }

  private Basis basis(String source, Line shape) {
    List<Molecule> molecules = new ArrayList<>();
    for (Map.Entry<String, Fid> entry : fids.entrySet()) {
      String name = entry.getKey();
      Waveform signal = new SampledSignal(entry.getValue(), mhz, centrePpm);
      SpinGroup whole =
          MoleculeNames.known(name, signal)
              .orElseGet(() -> SpinGroup.whole(tallestPeak(entry.getValue()), 1, signal));
      molecules.add(new Molecule(name, MoleculeNames.kind(name), List.of(whole)));
    }
    Map<String, Line> singlets = new LinkedHashMap<>();
    for (ReferenceLine reference : ReferenceLine.ALL) {
      measure(reference).ifPresent(line -> singlets.put(reference.molecule(), line));
    }
    String step =
        "The basis "
            + source
            + " gave "
            + molecules.size()
            + " molecules"
            + (corrections.isEmpty() ? "" : "; " + String.join("; ", corrections));
    return new Basis(
        source,
        mhz,
        molecules,
        Math.max(0, shape.beta()),
        shape.gamma(),
        singlets,
        notes.step(step + "."));
  }

  private double tallestPeak(Fid fid) {
    return centrePpm - new MagnitudeSpectrum(fid).peaks(1).get(0) / mhz;
  }

  private Optional<Line> measure(ReferenceLine reference) {
    return reference.measure(fids, mhz, centrePpm).map(Singlet::line);
  }
}
