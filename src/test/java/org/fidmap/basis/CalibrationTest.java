package org.fidmap.basis;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Simulated molecules, stored with the habits of real files, must come back as they were. */
public class CalibrationTest {
  private static final double MHZ = 123.2;
  private static final Basis TRUTH =
      new Simulator(MHZ).basis(SequenceTiming.of(PulseSequence.PRESS, 0.035));
  private static final List<String> NAMES = List.of("NAA", "Cr", "Glu", "mI", "Lac");
  private static final Acquisition FILE = Acquisition.of(new TimeAxis(2048, 2.5e-4, 0), MHZ, "1H");

  @Test
  public void senseShiftScalePhaseMarkerFirstPointAndWidthAreMeasured() {
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      boolean mirrored = trial % 2 == 1;
      double beta = 2 + 6 * random.nextDouble();
      double gamma = trial % 3 == 0 ? 0 : 20 * random.nextDouble();
      double size = Math.exp(10 * random.nextGaussian());
      double phase = 6 * random.nextDouble();
      Acquisition file = new Acquisition(FILE.axis(), MHZ, "1H", 2 + 3 * random.nextDouble(), 0, 0);
      Fid marker =
          Fid.of(file.axis(), List.of(new Line(trial < 3 ? 0.1 : 9, 0, file.hz(0), beta, gamma)));
      Basis basis =
          calibrated(
              file,
              fid -> {
                Fid stored = Fids.scaled(damped(fid, beta, gamma).plus(marker), size, phase);
                stored.real()[0] /= 2;
                stored.imaginary()[0] /= 2;
                return zeroFilled(mirrored ? Fids.conjugated(stored) : stored);
              });
      assertEquals(beta, basis.beta(), 0.01);
      assertEquals(gamma, basis.gamma(), 0.05);
      assertEquals(List.of(), basis.notes().warnings());
      assertEquals(0, worstError(basis, scan(512, 1 / 2100.0, 0, 4.65)), 2e-3);
    }
  }

  @Test
  public void anyAxisWithinTheFilesTimeIsExact() {
    Basis basis = calibrated(FILE, fid -> damped(fid, 4, 0));
    assertEquals(0, worstError(basis, FILE), 1e-3);
    assertEquals(0, worstError(basis, scan(2000, 1 / 6001.0, 1.3e-3, 4.65)), 1e-3);
    // Before the file's first sample, the signal is a prediction.
    assertEquals(0, worstError(basis, scan(500, 1 / 2500.0, -4e-3, 2.7)), 0.02);
  }

  @Test
  public void aNarrowBandLeavesOutTheLinesBeyondIt() {
    // From 0.6 to 6 ppm, without NAA's amide proton at 7.8 ppm.
    Basis basis = calibrated(FILE, fid -> damped(fid, 4, 0));
    assertEquals(0, worstError(basis, scan(256, 1 / (5.4 * MHZ), 0, 3.3)), 5e-3);
  }

  @Test
  public void aLongerScanGetsTheSignalContinued() {
    Basis basis = calibrated(FILE, fid -> zeroFilled(damped(fid, 4, 0)));
    Acquisition longer = scan(2048, 5e-4, 0, 4.65);
    // Zeros after the file's end would be 0.4 protons off.
    assertEquals(0, worstError(basis, longer), 0.12);
  }

  @Test
  public void anotherFieldKeepsTheShiftsInPpm() {
    Basis basis = calibrated(FILE, fid -> damped(fid, 4, 9));
    Acquisition other = Acquisition.of(new TimeAxis(512, 5e-4, 0), 127.8, "1H");
    Fid expected = damped(molecule(TRUTH, "Cr", other), basis.beta(other), basis.gamma(other));
    assertEquals(0, largest(molecule(basis, "Cr", other).minus(expected)), 1e-3);
    basis.checkSuits(other);
    assertThrows(
        InputException.class, () -> basis.checkSuits(Acquisition.of(FILE.axis(), 297, "1H")));
    assertThrows(
        InputException.class, () -> basis.checkSuits(Acquisition.of(FILE.axis(), MHZ, "31P")));
  }

  @Test
  public void aDeadTimeInTheBasisIsNotAppliedTwice() {
    Acquisition late = scan(2048, 2.5e-4, 1.3e-3, 4.65);
    Basis basis = calibrated(late, fid -> Fids.later(damped(fid, 4, 0), -1.3e-3));
    assertEquals(0, worstError(basis, late), 1e-3);
    Fid unsaid = molecule(basis, "NAA", FILE);
    assertEquals(0, largest(unsaid.minus(molecule(basis, "NAA", late))), 1e-4);
  }

  @Test
  public void namesAreOursAndWaterIsLeftOut() {
    Fid fid = damped(molecule(TRUTH, "mI", FILE), 5, 0);
    Basis basis = named(fid, "Ins", "Scyllo", "PCho", "glu", "Gly", "Glyc", "H2O", "mac", "Lip13");
    assertEquals(
        List.of("mI", "sIns", "PCh", "Glu", "Gly", "Glyc", "Mac", "Lip13"),
        basis.molecules().stream().map(Molecule::name).toList());
    assertEquals(Molecule.Kind.MACROMOLECULE, basis.molecules().get(6).kind());
    assertEquals(Molecule.Kind.LIPID, basis.molecules().get(7).kind());
    assertThrows(InputException.class, () -> named(fid, "Ins", "Ins"));
    assertThrows(InputException.class, () -> named(fid, "PCr", "gATP", "Pi"));
  }

  @Test
  public void aBasisWithoutASingletSaysThatItsScaleIsUnknown() {
    Basis basis = named(damped(molecule(TRUTH, "Glu", FILE), 5, 0), "Glu");
    assertTrue(basis.notes().warnings().get(0).contains("scale"));
  }

  private static Basis named(Fid fid, String... names) {
    List<StoredBasis.Entry> entries =
        Arrays.stream(names).map(name -> new StoredBasis.Entry(name, fid)).toList();
    return Calibration.of(new StoredBasis("test", MHZ, 4.65, Double.NaN, entries), "test");
  }

  private static Basis calibrated(Acquisition file, UnaryOperator<Fid> stored) {
    List<StoredBasis.Entry> entries = new ArrayList<>();
    for (String name : NAMES) {
      entries.add(new StoredBasis.Entry(name, stored.apply(molecule(TRUTH, name, file))));
    }
    return Calibration.of(new StoredBasis("test", MHZ, 4.65, Double.NaN, entries), "test");
  }

  /** The largest error of any sample, in protons. */
  private static double worstError(Basis basis, Acquisition scan) {
    double worst = 0;
    for (String name : NAMES) {
      Fid expected = damped(molecule(TRUTH, name, scan), basis.beta(), basis.gamma());
      worst = Math.max(worst, largest(molecule(basis, name, scan).minus(expected)));
    }
    return worst;
  }

  private static double largest(Fid fid) {
    double most = 0;
    for (int n = 0; n < fid.points(); n++) {
      most = Math.max(most, Math.hypot(fid.real()[n], fid.imaginary()[n]));
    }
    return most;
  }

  private static Fid molecule(Basis basis, String name, Acquisition scan) {
    return basis.find(name).orElseThrow().fid(scan);
  }

  private static Acquisition scan(int points, double dwell, double start, double centre) {
    return new Acquisition(new TimeAxis(points, dwell, start), MHZ, "1H", centre, 0, 0);
  }

  private static Fid damped(Fid fid, double beta, double gamma) {
    Fid copy = Fids.scaled(fid, 1, 0);
    for (int n = 0; n < fid.points(); n++) {
      double t = fid.axis().time(n);
      copy.real()[n] *= Math.exp(-beta * t - gamma * t * t);
      copy.imaginary()[n] *= Math.exp(-beta * t - gamma * t * t);
    }
    return copy;
  }

  private static Fid zeroFilled(Fid fid) {
    int size = 2 * fid.points();
    return new Fid(
        new TimeAxis(size, fid.axis().dwell(), 0),
        Arrays.copyOf(fid.real(), size),
        Arrays.copyOf(fid.imaginary(), size));
  }
}
