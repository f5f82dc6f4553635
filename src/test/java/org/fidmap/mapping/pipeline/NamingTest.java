package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.fidmap.mapping.pipeline.TestScans.brain;
import static org.fidmap.mapping.pipeline.TestScans.line;
import static org.fidmap.mapping.pipeline.TestScans.map;
import static org.fidmap.mapping.pipeline.TestScans.slice;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.setup.NameTable;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Following and naming lines under an uneven field. */
public class NamingTest {
  private static final List<Settings> BOTH_MODES =
      List.of(Settings.DEFAULTS, Settings.DEFAULTS.with(FitOptions.INDEPENDENT, "true"));

  private static List<String> names(VoxelFit voxel) {
    return voxel.lines().stream().map(NamedLine::name).toList();
  }

  private static List<String> commonNames(ScanFit fit) {
    return fit.lines().stream()
        .filter(line -> line.voxels() > 0.9 * fit.voxels().size())
        .map(ScanLine::name)
        .toList();
  }

  @Test
  public void namesHoldInAScanThatIsOffAndUneven() {
    for (Settings settings : BOTH_MODES) {
      for (double off : new double[] {-0.25, 0, 0.25}) {
        ScanFit fit =
            map(slice(PROTON, 7, 0.1, (x, y) -> brain(off * PROTON.mhz() + 5 * (x - 3))), settings);
        for (int voxel = 0; voxel < 49; voxel++) {
          VoxelFit found = fit.voxels().get(voxel);
          assertEquals(
              off * PROTON.mhz() + 5 * (voxel % 7 - 3), found.measures().fieldShiftHz(), 0.5);
          assertEquals(3.03, found.line("Cr").orElseThrow().ppm(), 0.005);
          assertEquals(0.7, found.line("Cho").orElseThrow().line().amplitude(), 0.15);
        }
      }
    }
  }

  @Test
  public void aLoneLineTakesItsNameFromTheNeighboursField() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                9,
                0.1,
                (x, y) ->
                    Math.abs(x - 4) < 2 && Math.abs(y - 4) < 2
                        ? List.of(line(3.21, 2, 3 * x, 5, 120))
                        : brain(3 * x)),
            Settings.DEFAULTS);
    for (int voxel : new int[] {30, 31, 40, 50}) {
      assertEquals(List.of("Cho"), names(fit.voxels().get(voxel)));
    }
  }

  @Test
  public void aLineWithoutANameGetsOneShiftInAllVoxels() {
    for (Settings settings : BOTH_MODES) {
      ScanFit fit =
          map(
              slice(
                  PROTON,
                  6,
                  0.1,
                  (x, y) ->
                      Stream.concat(brain(3 * y).stream(), Stream.of(line(2.352, 0.3, 3 * y, 20)))
                          .toList()),
              settings);
      assertEquals(List.of("NAA", "2.35ppm", "Cr", "Cho"), commonNames(fit));
    }
  }

  @Test
  public void aLineInAFewVoxelsIsKeptThereAlone() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                20,
                0.1,
                (x, y) -> {
                  List<Line> lines = brain(x - 10);
                  if (x == 3 && y < 4) {
                    lines.add(line(1.32, 0.4, x - 10, 12));
                  }
                  if (x == 15 && y == 9) {
                    lines.add(line(7.3, 0.4, x - 10, 12));
                  }
                  return lines;
                }),
            Settings.DEFAULTS);
    assertEquals(
        List.of(4),
        fit.lines().stream()
            .filter(line -> line.name().equals("Lac"))
            .map(ScanLine::voxels)
            .toList());
    assertEquals(List.of("NAA", "Cr", "Cho", "7.30ppm"), names(fit.voxel(9 * 20 + 15, 0)));
  }

  @Test
  public void scalpIsLipidAndHasNoMetabolite() {
    for (Settings settings : BOTH_MODES) {
      ScanFit fit =
          map(
              slice(
                  PROTON,
                  8,
                  0.1,
                  (x, y) ->
                      x < 2
                          ? List.of(
                              line(1.3, 20, 4 * y - 14, 75, 100), line(0.9, 4, 4 * y - 14, 90))
                          : brain(4 * y - 14)),
              settings);
      for (int y = 0; y < 8; y++) {
        assertEquals(List.of("Lip09", "Lip13"), names(fit.voxel(8 * y, 0)));
        assertEquals(Role.LIPID, fit.voxel(8 * y, 0).lines().get(0).role());
      }
    }
  }

  @Test
  public void aLactateDoubletIsNotTakenForTheScalpsLipid() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                8,
                0.05,
                (x, y) -> {
                  List<Line> lines =
                      x < 2
                          ? new ArrayList<>(List.of(line(1.3, 20, 0, 70, 100), line(0.9, 4, 0, 90)))
                          : brain(0);
                  if (x == 5 && y < 2) {
                    lines.addAll(
                        List.of(line(1.31, 0.4, -3.5, 7, 60), line(1.31, 0.4, 3.5, 7, 60)));
                  }
                  return lines;
                }),
            Settings.DEFAULTS);
    for (int voxel : new int[] {5, 13}) {
      assertEquals(
          Set.of("Lac", "Lac2", "NAA", "Cr", "Cho"), Set.copyOf(names(fit.voxel(voxel, 0))));
    }
  }

  @Test
  public void aDoubletIsResolvedAlsoWhereItIsBroaderThanUsual() {
    Scan phantom = Phantoms.of(Settings.DEFAULTS.with(SimulateOptions.SIZE, "16")).scan();
    ScanFit fit = map(phantom, Settings.DEFAULTS.with(BasisOptions.BASIS, BasisOptions.NONE));
    for (int voxel : new int[] {6 * 16 + 10, 6 * 16 + 11}) {
      for (String member : List.of("Lac", "Lac2")) {
        // Two Voigt lines a width apart share their amplitude poorly, and their sd says so.
        FittedLine line = fit.voxel(voxel, 0).line(member).orElseThrow().fit();
        assertEquals(0.25, line.line().amplitude(), line.sd().amplitude() > 0.05 ? 0.08 : 0.05);
      }
    }
  }

  @Test
  public void aStrongLineFarFromItsNeighboursFieldKeepsItsName() {
    Acquisition phosphorus = Acquisition.of(new TimeAxis(512, 2.5e-4, 0), 49.9, "31P");
    ScanFit fit =
        map(
            slice(
                phosphorus,
                6,
                0.3,
                (x, y) ->
                    x == 3 && y == 3
                        ? List.of(new Line(1, 0, phosphorus.hz(-2.1), 30))
                        : List.of(
                            new Line(2, 0, 0, 30),
                            new Line(0.6, 0, phosphorus.hz(-2.5), 70),
                            new Line(0.6, 0, phosphorus.hz(-7.5), 70))),
            Settings.DEFAULTS);
    assertEquals(1, fit.voxel(21, 0).line("PCr").orElseThrow().line().amplitude(), 0.15);
    assertEquals(Status.FIELD_IN_DOUBT, fit.voxel(21, 0).status());
  }

  @Test
  public void oneLineNearTwoPpmIsNotNaaAndLeavesTheScale() {
    for (int side : new int[] {1, 4}) {
      for (double ppm : new double[] {1.9, 2.0}) {
        ScanFit fit =
            map(
                slice(PROTON, side, 0.05, (x, y) -> List.of(line(ppm, 1, 0, 12))),
                Settings.DEFAULTS);
        NamedLine only = fit.voxel(0, 0).lines().get(0);
        assertEquals(ppm == 2 ? "2.00ppm" : "1.90ppm", only.name());
        assertEquals(ppm, only.ppm(), 0.003);
      }
    }
  }

  @Test
  public void theReferenceLineOfAPhosphorusSolutionIsNotPcr() {
    Acquisition facts = Acquisition.of(new TimeAxis(2048, 2e-4, 0), 162, "31P");
    List<Line> lines = new ArrayList<>(List.of(new Line(5, 0, facts.hz(0.45), 6)));
    for (double ppm : new double[] {1.9, 9.5, -10.8}) {
      lines.add(new Line(0.5, 0, facts.hz(ppm), 8));
    }
    VoxelFit fit = map(slice(facts, 1, 0.1, (x, y) -> lines), Settings.DEFAULTS).voxel(0, 0);
    assertEquals(List.of("-10.80ppm", "0.45ppm", "1.90ppm", "9.50ppm"), names(fit));
  }

  @Test
  public void aMirroredCarbonScanIsWarnedOfAndATrueOneIsNot() {
    Acquisition carbon = new Acquisition(new TimeAxis(512, 2e-4, 0), 32.1, "13C", 177, 0, 0);
    for (int sign : new int[] {1, -1}) {
      for (double lactate : new double[] {3, 14}) {
        List<Line> lines =
            List.of(
                new Line(10, 0, sign * carbon.hz(171), 25),
                new Line(lactate, 0, sign * carbon.hz(183.2), 25),
                new Line(1, 0, sign * carbon.hz(176.6), 25),
                new Line(0.8, 0, sign * carbon.hz(179.4), 25));
        ScanFit fit = map(slice(carbon, 2, 0.1, (x, y) -> lines), Settings.DEFAULTS);
        assertEquals(sign < 0, fit.notes().warnings().toString().contains("mirror"));
      }
    }
  }

  @Test
  public void waterBesideFatIsKept() {
    for (double fat : new double[] {2, 30, 250}) {
      List<Line> liver =
          List.of(line(4.68, 100, 0, 70), line(1.3, fat, 0, 80), line(0.9, fat / 7, 0, 80));
      VoxelFit fit = map(slice(PROTON, 1, 0.1, (x, y) -> liver), Settings.DEFAULTS).voxel(0, 0);
      assertEquals(100, fit.line("Water").orElseThrow().line().amplitude(), 1);
      assertEquals(fat, fit.line("Lip13").orElseThrow().line().amplitude(), 0.1 * fat);
    }
  }

  @Test
  public void aLineWhereTissueHasNoneIsNoMetabolite() {
    Acquisition wide = PROTON.withAxis(new TimeAxis(1024, 1 / 2400.0, 0));
    List<Line> lines = brain(0);
    lines.add(line(-3, 0.5, 0, 10));
    NamedLine spike =
        map(slice(wide, 1, 0.05, (x, y) -> lines), Settings.DEFAULTS).voxel(0, 0).lines().get(0);
    assertEquals(-3, spike.ppm(), 0.01);
    assertEquals(Role.BASELINE, spike.role());
  }

  @Test
  public void anInvertedLineIsNotMyoInositol() {
    for (double turn : new double[] {0, Math.PI}) {
      List<Line> lines = brain(0);
      lines.add(line(3.56, 0.5, 0, 12).withAmplitude(0.5, 0.4 + turn));
      VoxelFit fit = map(slice(PROTON, 1, 0.05, (x, y) -> lines), Settings.DEFAULTS).voxel(0, 0);
      assertEquals(turn == 0 ? "mI" : "3.56ppm", fit.lines().get(3).name());
    }
  }

  @Test
  public void aSolutionGetsNoTissueNames() {
    assertSolutionIsNamedByShifts(1, 3);
  }

  @Test
  public void aSolutionIsKnownAlthoughItsStrongestLineIsBroad() {
    assertSolutionIsNamedByShifts(3, 15);
  }

  private static void assertSolutionIsNamedByShifts(double lastAmplitude, double lastBeta) {
    Acquisition solution = Acquisition.of(new TimeAxis(8192, 2e-4, 0), 500, "1H");
    List<Line> lines = new ArrayList<>();
    for (double ppm : new double[] {0.7, 1.1, 1.95, 2.4, 2.97, 3.7, 6.1}) {
      lines.add(new Line(1, 0, solution.hz(ppm), 3));
    }
    lines.add(new Line(lastAmplitude, 0, solution.hz(7.2), lastBeta));
    VoxelFit fit = map(slice(solution, 1, 0.1, (x, y) -> lines), Settings.DEFAULTS).voxel(0, 0);
    assertEquals(List.of("0.70ppm", "1.10ppm", "1.95ppm"), names(fit).subList(0, 3));
  }

  @Test
  public void otherNucleiHaveTheirTables() {
    assertNamed(
        Acquisition.of(new TimeAxis(512, 2.5e-4, 0.002), 49.9, "31P"),
        0.3,
        List.of("BATP", "AATP", "GATP", "PCr", "Pi"),
        -16.1,
        -7.5,
        -2.5,
        0,
        4.9);
    assertNamed(
        Acquisition.of(new TimeAxis(512, 1e-3, 0), 45.7, "2H"),
        0.1,
        List.of("Lac", "Glx", "Glc", "HDO"),
        1.3,
        2.4,
        3.8,
        4.7);
    assertNamed(
        new Acquisition(new TimeAxis(512, 5e-4, 0), 32.1, "13C", 175, 0, 0),
        0.4,
        List.of("Bic", "Pyr", "Ala", "Lac"),
        161,
        171,
        176.6,
        183.2);
  }

  private static void assertNamed(
      Acquisition acquisition, double ppmAVoxel, List<String> names, double... shifts) {
    Scan scan =
        slice(
            acquisition,
            6,
            0.2,
            (x, y) ->
                Arrays.stream(shifts)
                    .mapToObj(ppm -> new Line(1, 1, acquisition.hz(ppm + ppmAVoxel * (x - 1)), 40))
                    .toList());
    for (Settings settings : BOTH_MODES) {
      assertEquals(names, commonNames(map(scan, settings)));
    }
  }

  @Test
  public void theUsersTableReplacesTheBuiltInOne() {
    NameTable table =
        new NameTable(
            List.of(
                new NameTable.Entry("first", 2.0, 0.08, 0.5, Role.METABOLITE),
                new NameTable.Entry("second", 3.2, 0.08, 0.5, Role.METABOLITE)));
    ScanFit fit =
        ScanMapper.map(
            slice(PROTON, 3, 0.05, (x, y) -> brain(10)),
            Settings.DEFAULTS,
            MapInputs.NONE.withNames(table),
            Progress.NONE);
    assertEquals(List.of("first", "3.02ppm", "second"), commonNames(fit));
  }

  @Test
  public void aMirroredSpectrumIsWarnedOf() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                3,
                0.05,
                (x, y) ->
                    brain(0).stream().map(line -> line.withFrequency(-line.frequency())).toList()),
            Settings.DEFAULTS);
    assertTrue(
        fit.notes().warnings().toString(),
        fit.notes().warnings().stream().anyMatch(warning -> warning.contains("--conjugate")));
  }
}
