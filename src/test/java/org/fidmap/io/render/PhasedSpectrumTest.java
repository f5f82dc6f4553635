package org.fidmap.io.render;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** A Lorentzian's absorption peak stands at its shift and is amplitude / β high. */
public class PhasedSpectrumTest {
  private static final double[] SHIFTS = {-16.2, -7.5, -2.5, 0, 4.8};
  private static final double BETA = 30;
  private static final double FIELD_SHIFT_HZ = 40;

  @Test
  public void turnsEveryLineUprightWhateverItsPhase() {
    assertPeaks(0, 0, 0);
  }

  @Test
  public void undoesTheDeadTime() {
    assertPeaks(0.0011, 0, 0);
  }

  @Test
  public void undoesADeadTimeThatTheHeaderLacks() {
    assertPeaks(0, 0.0011, 0);
  }

  @Test
  public void broadensByTheAskedWidth() {
    assertPeaks(0, 0, 5);
  }

  private static void assertPeaks(double deadTime, double hiddenDelay, double broadening) {
    Acquisition facts = Acquisition.of(new TimeAxis(4001, 0.00025, deadTime), 50, "31P");
    List<NamedLine> lines = new ArrayList<>();
    for (double ppm : SHIFTS) {
      double hz = facts.hz(ppm) + FIELD_SHIFT_HZ;
      Line line = new Line(2, 2.5 + 2 * Math.PI * hz * hiddenDelay, hz, BETA);
      lines.add(new NamedLine("", Role.METABOLITE, ppm, new FittedLine(line, line, 0, List.of())));
    }
    VoxelFit fit =
        new VoxelFit(
            Status.OK, "", new VoxelMeasures(1, 1, FIELD_SHIFT_HZ, 1, 0, 0), lines, List.of());
    Fid data = Fid.of(facts.axis(), lines.stream().map(NamedLine::line).toList());
    FitCurves curves =
        FitCurves.of(
            ScanFit.of(facts, Grid.unlocated(1, 1, 1), Settings.DEFAULTS, Notes.NONE, List.of(fit)),
            0,
            data);
    PhasedSpectrum spectrum = new PhasedSpectrum(curves, facts, fit, broadening);
    double[] ppm = spectrum.ppm();
    assertTrue(ppm[0] > ppm[1]);
    for (int i = 0; i < SHIFTS.length; i++) {
      double[] real = spectrum.real(curves.lines().get(i));
      int peak = 0;
      for (int k = 0; k < real.length; k++) {
        peak = real[k] > real[peak] ? k : peak;
      }
      double height = 2 * Math.exp(-BETA * deadTime) / (BETA + Math.PI * broadening);
      assertEquals(SHIFTS[i], ppm[peak], 0.01);
      assertEquals(height, real[peak], 0.01 * height);
      assertEquals(height, spectrum.magnitude(curves.lines().get(i))[peak], 0.01 * height);
    }
    DisplayRange shown = spectrum.shiftsOfInterest();
    assertTrue(shown.low() < -16.2 && shown.low() > -25 && shown.high() > 4.8 && shown.high() < 15);
  }
}
