package org.fidmap.basis;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import org.fidmap.basis.SpinSystem.Coupling;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The simulator against what theory gives in closed form. */
public class SimulatorTest {
  private static final double MHZ = 123.2;
  private static final Simulator SIMULATOR = new Simulator(MHZ);
  private static final Acquisition SCAN = Acquisition.of(new TimeAxis(256, 5e-4, 0), MHZ, "1H");

  @Test
  public void everyProtonHasAmplitudeOneWithoutAnEcho() {
    Basis basis = SIMULATOR.basis(SequenceTiming.of(PulseSequence.FID, Double.NaN));
    assertEquals(21, basis.molecules().size());
    for (Metabolite metabolite : Metabolite.ALL) {
      double protons = 0;
      for (SpinSystem system : metabolite.systems()) {
        protons += system.copies() * system.shifts().size();
      }
      Fid fid = basis.find(metabolite.name()).orElseThrow().fid(SCAN);
      assertEquals(metabolite.name(), protons, fid.real()[0], 2e-3);
      assertEquals(metabolite.name(), 0, fid.imaginary()[0], 1e-9);
    }
  }

  @Test
  public void aSingletIsOneLineInEverySequenceOnAnyAxis() {
    Acquisition late = new Acquisition(new TimeAxis(99, 8e-4, 1.3e-3), MHZ, "1H", 3, 0.1, 1);
    Fid line = Fid.of(late.axis(), List.of(new Line(3, 0, late.hz(2.008))));
    for (PulseSequence sequence : PulseSequence.values()) {
      Molecule naa = SIMULATOR.basis(SequenceTiming.of(sequence, 0.097)).find("NAA").orElseThrow();
      assertTrue(naa.groups().get(0).singlet());
      assertEquals(sequence.label(), 0, naa.groups().get(0).fid(late).minus(line).energy(), 1e-12);
    }
  }

  @Test
  public void linesOutsideTheBandwidthAreNotAliased() {
    Acquisition narrow = SCAN.withAxis(new TimeAxis(64, 1 / (2 * MHZ), 0));
    Molecule cr = SIMULATOR.basis(SequenceTiming.of(PulseSequence.FID, 0)).find("Cr").orElseThrow();
    Fid line = Fid.of(narrow.axis(), List.of(new Line(2, 0, narrow.hz(3.913))));
    assertEquals(0, cr.fid(narrow).minus(line).energy(), 1e-12);
  }

  @Test
  public void weaklyCoupledSpinsAreModulatedByTheirCoupling() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double coupling = 3 + 12 * random.nextDouble();
      double echo = 0.3 * random.nextDouble();
      Eigenstates pair =
          new Eigenstates(new double[] {0, -1e6}, List.of(new Coupling(0, 1, coupling)));
      SequenceTiming press =
          SequenceTiming.of(PulseSequence.PRESS, echo)
              .withFirstEchoTime(echo * random.nextDouble());
      double expected = Math.cos(Math.PI * coupling * echo);
      assertEquals(expected, top(pair, press), 1e-4);
      assertEquals(expected, top(pair, SequenceTiming.of(PulseSequence.SLASER, echo)), 1e-4);
    }
  }

  @Test
  public void steamCarriesZeroQuantumCoherenceThroughTheMixingTime() {
    double apart = 1e6;
    double echo = 0.07;
    Eigenstates pair = new Eigenstates(new double[] {0, -apart}, List.of(new Coupling(0, 1, 7)));
    double half = Math.PI * 7 * echo / 2;
    // After whole turns of the shift difference, the zero-quantum paths of the two spins cancel.
    SequenceTiming whole = SequenceTiming.of(PulseSequence.STEAM, echo);
    assertEquals(Math.pow(Math.cos(half), 2), top(pair, whole), 1e-3);
    // With half a turn in each half of the echo they add, and the mixing time sets their sign.
    SequenceTiming odd = SequenceTiming.of(PulseSequence.STEAM, echo + 1 / apart);
    double swing = top(pair, odd) - top(pair, odd.withMixingTime(0.01 + 0.5 / apart));
    assertEquals(2 * Math.pow(Math.sin(half), 2), Math.abs(swing), 1e-3);
  }

  @Test
  public void aFirstEchoLongerThanTheWholeIsRefused() {
    SequenceTiming timing = SequenceTiming.of(PulseSequence.PRESS, 0.03);
    assertThrows(InputException.class, () -> timing.withFirstEchoTime(0.04));
    assertThrows(InputException.class, () -> SequenceTiming.of(PulseSequence.PRESS, Double.NaN));
  }

  /** The signal of the spin at 0 ppm at the top of the echo. */
  private static double top(Eigenstates system, SequenceTiming timing) {
    Sticks.Builder lines = new Sticks.Builder(MHZ);
    DensityMatrix.simulate(system, timing, 1, lines);
    return lines.build().fid(SCAN).real()[0];
  }
}
