package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.fidmap.mapping.pipeline.TestScans.brain;
import static org.fidmap.mapping.pipeline.TestScans.line;
import static org.fidmap.mapping.pipeline.TestScans.map;
import static org.fidmap.mapping.pipeline.TestScans.slice;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The B0 map follows the lines, the neighbours and the water, and says where it cannot. */
public class FieldMapTest {
  /** Lipid 0.38 ppm from NAA, twenty times its size and not much wider. */
  private static Line lipid(double shift) {
    return line(1.63, 25, shift, 30, 120);
  }

  @Test
  public void edgeVoxelsDoNotJumpOntoLipid() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                8,
                0.15,
                (x, y) -> {
                  List<Line> lines = brain(2 * x);
                  if (y == 7) {
                    lines.replaceAll(
                        line -> line.withAmplitude(line.amplitude() / 6, line.phase()));
                    lines.add(lipid(2 * x));
                  }
                  return lines;
                }),
            Settings.DEFAULTS);
    for (int voxel = 0; voxel < 64; voxel++) {
      VoxelFit result = fit.voxel(voxel, 0);
      assertEquals(2 * (voxel % 8), result.measures().fieldShiftHz(), 5);
      assertTrue(result.line("NAA").stream().allMatch(naa -> naa.line().amplitude() < 2));
    }
  }

  @Test
  public void aVoxelThatShowsTheWholePatternMayLeaveItsNeighbours() {
    ScanFit fit =
        map(slice(PROTON, 6, 0.1, (x, y) -> brain(x == 3 && y == 3 ? 23 : 0)), Settings.DEFAULTS);
    assertEquals(23, fit.voxel(21, 0).measures().fieldShiftHz(), 1);
    assertEquals(Status.OK, fit.voxel(21, 0).status());
  }

  @Test
  public void aLonePeakIsNamedByTheFieldAroundIt() {
    // By its own spectrum, Cho at −23 Hz could as well be Cr at −46 Hz.
    ScanFit fit =
        map(
            slice(PROTON, 6, 0.1, (x, y) -> x < 5 ? brain(-4.6 * x) : brain(-23).subList(2, 5)),
            Settings.DEFAULTS);
    for (int y = 0; y < 6; y++) {
      assertEquals(
          List.of("Cho"), fit.voxel(5 + 6 * y, 0).lines().stream().map(NamedLine::name).toList());
    }
  }

  @Test
  public void aLonePeakThatContradictsItsNeighboursIsInDoubt() {
    Acquisition phosphorus = Acquisition.of(new TimeAxis(512, 2.5e-4, 0), 49.9, "31P");
    List<Line> muscle =
        List.of(
            new Line(2, 0, 0, 30),
            new Line(0.6, 0, phosphorus.hz(-2.5), 70),
            new Line(0.6, 0, phosphorus.hz(-7.5), 70));
    List<Line> lone = List.of(new Line(1, 0, phosphorus.hz(-2.4), 30));
    ScanFit fit =
        map(
            slice(phosphorus, 6, 0.3, (x, y) -> x == 3 && y == 3 ? lone : muscle),
            Settings.DEFAULTS);
    for (int voxel = 0; voxel < 36; voxel++) {
      assertEquals(
          fit.voxel(voxel, 0).lines().stream().map(NamedLine::name).toList()
              + " "
              + fit.voxel(voxel, 0).measures(),
          voxel == 21,
          fit.voxel(voxel, 0).status() == Status.FIELD_IN_DOUBT);
    }
    assertTrue(fit.notes().warnings().toString().contains("in doubt in 1 voxel"));
  }
}
