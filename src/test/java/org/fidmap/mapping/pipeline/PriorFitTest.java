package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.PriorScans.PHOSPHORUS;
import static org.fidmap.mapping.pipeline.PriorScans.TABLE;
import static org.fidmap.mapping.pipeline.PriorScans.line;
import static org.fidmap.mapping.pipeline.PriorScans.map;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.SharedData;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.prior.PriorTables;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** What a table's cells and the options do to a fit. */
public class PriorFitTest {
  private static final double[] TRUTH = PriorScans.truth(0, 2.5);
  private static final List<String> NAMES = PriorTables.parse("table", TABLE).names();
  private static final List<Line> KNOWN = PriorScans.lines(TRUTH).subList(0, NAMES.size());

  private static Scan voxel(double noise, List<Line> lines) {
    return TestScans.slice(PHOSPHORUS, 1, noise, (x, y) -> lines);
  }

  private static List<Line> changed(UnaryOperator<Line> change) {
    return new ArrayList<>(KNOWN.stream().map(change).toList());
  }

  private static void assertAmplitudes(List<Line> truth, VoxelFit fit, double share) {
    for (int j = 0; j < NAMES.size(); j++) {
      assertEquals(
          NAMES.get(j), 1, line(fit, NAMES.get(j)).amplitude() / truth.get(j).amplitude(), share);
    }
  }

  @Test
  public void theExampleOfPyAmaresGivesItsResult() throws IOException {
    List<String> rows = Files.readAllLines(SharedData.file("real/text/brain-31p-7t.txt"));
    Acquisition facts = Acquisition.of(new TimeAxis(rows.size(), 1e-4, 3e-4), 120, "31P");
    Fid fid = Fid.of(facts.axis(), List.of());
    for (int n = 0; n < rows.size(); n++) {
      String[] parts = rows.get(n).strip().split("\\s+");
      fid.real()[n] = Double.parseDouble(parts[0]);
      fid.imaginary()[n] = -Double.parseDouble(parts[1]);
    }
    String table = Files.readString(SharedData.file("prior/brain-31p-7t.csv"));
    VoxelFit fit =
        map(
                TestScans.of(facts, 1, List.of(fid)),
                table,
                "raw",
                "no-extra-lines",
                "classes=lorentzian")
            .voxel(0, 0);
    String[] names = {
      "BATP", "AATP", "GATP", "UDPG", "NAD", "PCr", "GPC", "GPE", "Pin", "Pex", "PC", "PE"
    };
    double[] amplitudes = {
      1.395, 1.580, 1.564, 0.068, 0.456, 4.454, 1.356, 0.853, 0.827, 0.278, 0.305, 2.249
    };
    for (int j = 0; j < names.length; j++) {
      assertEquals(names[j], amplitudes[j], line(fit, names[j]).amplitude(), 0.002);
    }
    assertEquals(-8.25, fit.line("NAD").orElseThrow().ppm(), 1e-9);
    assertEquals(54.335, line(fit, "BATP").width(), 1e-9);
    assertEquals(
        114.65,
        fid.minus(Fid.of(facts.axis(), fit.lines().stream().map(NamedLine::line).toList()))
            .energy(),
        0.005);
  }

  @Test
  public void noiseFreeLinesAreExactAtAnyScale() {
    for (double scale : new double[] {1e-12, 1, 1e12}) {
      List<Line> truth =
          changed(line -> line.withAmplitude(scale * line.amplitude(), line.phase()));
      VoxelFit fit = map(voxel(0, truth), TABLE, "raw").voxel(0, 0);
      assertEquals(NAMES.size(), fit.lines().size());
      assertAmplitudes(truth, fit, 1e-5);
    }
  }

  @Test
  public void uncertaintiesAreTheBoundOfTheTiedModel() {
    VoxelFit fit =
        map(
                voxel(1e-3, PriorScans.lines(TRUTH)),
                TABLE,
                "raw",
                "classes=lorentzian",
                "ratio-to=PCr+Pi")
            .voxel(0, 0);
    RealMatrix bound =
        PriorScans.bound(PriorScans::lines, TRUTH, PHOSPHORUS.axis(), fit.measures().noiseSd());
    Line sd = fit.line("BATP2").orElseThrow().fit().sd();
    int at = PriorScans.BATP;
    assertEquals(0.5, sd.amplitude() / Math.sqrt(bound.getEntry(at, at)), 0.005);
    assertEquals(1, sd.frequency() / Math.sqrt(bound.getEntry(at + 1, at + 1)), 0.01);
    assertEquals(1, sd.beta() / Math.sqrt(bound.getEntry(at + 2, at + 2)), 0.01);
    assertEquals(
        1, sd.phase() / Math.sqrt(bound.getEntry(PriorScans.PHASE, PriorScans.PHASE)), 0.01);
    assertEquals(4, PriorScans.derived(fit, "sum", "BATP").sd() / sd.amplitude(), 1e-9);
    double[] slopes = new double[TRUTH.length];
    slopes[PriorScans.PCR] = -0.25 / (1.25 * 1.25);
    slopes[PriorScans.PI] = 1 / (1.25 * 1.25);
    double[] product = bound.operate(slopes);
    double variance =
        slopes[PriorScans.PCR] * product[PriorScans.PCR]
            + slopes[PriorScans.PI] * product[PriorScans.PI];
    assertEquals(1, PriorScans.derived(fit, "ratio", "Pi/PCr+Pi").sd() / Math.sqrt(variance), 0.01);
  }

  @Test
  public void eachTiedGroupGetsItsOwnClass() {
    List<Line> truth = changed(line -> line);
    for (int j = 1; j <= 2; j++) {
      truth.set(j, new Line(0.2, 2.5, truth.get(j).frequency(), 20, 900));
    }
    truth.set(6, truth.get(6).withOrder(0));
    String table = TABLE.replace(",,,\"(2, 60)\"", ",,,\"(0, 60)\"");
    VoxelFit fit = map(voxel(0.005, truth), table, "raw").voxel(0, 0);
    assertEquals(
        truth.stream().map(Line::order).toList(),
        NAMES.stream().map(name -> line(fit, name).order()).toList());
    assertEquals(900, line(fit, "GATP2").gamma(), 60);
    assertEquals(
        1, line(map(voxel(0.005, truth), table + "g,,0,0", "raw").voxel(0, 0), "GATP2").order());
    assertEquals(
        2, line(map(voxel(0.005, truth), table, "raw", "classes=voigt").voxel(0, 0), "Pi").order());
  }

  @Test
  public void aCubicTermIsFoundOnRequest() {
    List<Line> truth = changed(line -> line);
    truth.set(0, new Line(1, 2.5, 0, 15, 200, 20000));
    VoxelFit fit =
        map(voxel(1e-3, truth), TABLE, "raw", "classes=lorentzian,voigt,cubic").voxel(0, 0);
    assertEquals(20000, line(fit, "PCr").decay(3), 1000);
  }

  @Test
  public void fixedValuesHoldInTheUnitsAndSignsOfPyAmares() {
    String table =
        "Index,A\nInitial Values\nchemicalshift,1\nBounds\namplitude,2\nchemicalshift,1.5\nlinewidth,10\nphase,30\ng,0.25";
    Line truth = new Line(2, -Math.PI / 6, -1.5 * 49.9, 7.5 * Math.PI, 2.5 * Math.PI);
    NamedLine found =
        map(voxel(0.1, List.of(truth)), table, "raw").voxel(0, 0).line("A").orElseThrow();
    for (int p = 0; p < truth.parameterCount(); p++) {
      assertEquals(truth.parameter(p), found.line().parameter(p), 1e-9);
      assertEquals(0, found.fit().sd().parameter(p), 0);
    }
  }

  @Test
  public void widthBoundsHoldTheFullWidthOfAVoigtLine() {
    List<Line> truth = changed(line -> line);
    truth.set(0, new Line(1, 2.5, 0, 10, 1500));
    String table = TABLE.replace("linewidth,\"(2, 60)\"", "linewidth,\"(2, 21)\"");
    Line found = line(map(voxel(0.02, truth), table, "raw", "no-extra-lines").voxel(0, 0), "PCr");
    assertEquals(2, found.order());
    assertEquals(21, found.width(), 1e-3);
  }

  @Test
  public void aShiftedFidMovesEvenFixedShifts() {
    String table = TABLE.replace("\"(-0.1, 0.1)\"", "0");
    List<Line> truth = changed(line -> line.withFrequency(line.frequency() + 70));
    VoxelFit fit = map(voxel(0.01, truth), table, "raw").voxel(0, 0);
    assertEquals(70, fit.measures().fieldShiftHz(), 0.1);
    assertTrue(fit.line("PCr").orElseThrow().fit().sd().frequency() > 0);
    assertAmplitudes(truth, fit, 0.03);
  }

  @Test
  public void aLineFarFromItsStartIsFoundWithinItsBounds() {
    List<Line> truth = changed(line -> line);
    truth.set(0, new Line(0.3, 2.5, 0, 30));
    truth.set(6, new Line(1, 2.5, PHOSPHORUS.hz(3.95), 20));
    VoxelFit fit = map(voxel(0.02, truth), TABLE).voxel(0, 0);
    assertEquals(NAMES.size(), fit.lines().size());
    assertAmplitudes(truth, fit, 0.06);
  }

  @Test
  public void aTableOfOneWeakMultipletIsNotDrawnOntoTheTallestLine() {
    String table =
        "Index,GATP,GATP2\nInitial Values\namplitude,1,GATP\nchemicalshift,-2.35,GATP-16Hz\nlinewidth,15,GATP\nphase,0,GATP";
    VoxelFit fit = map(voxel(0.02, KNOWN), table).voxel(0, 0);
    assertEquals(0.2, line(fit, "GATP").amplitude(), 0.02);
    assertEquals(Role.EXTRA, fit.line("PCr").orElseThrow().role());
  }

  @Test
  public void aLonePeakInAnotherFieldIsNotTakenForItsNeighboursAtp() {
    List<Line> chestWall = List.of(new Line(0.25, 0, PHOSPHORUS.hz(-2.45), 40));
    ScanFit fit =
        map(TestScans.slice(PHOSPHORUS, 4, 0.12, (x, y) -> x < 3 ? KNOWN : chestWall), TABLE);
    for (int y = 0; y < 4; y++) {
      assertEquals(0.25, line(fit.voxel(3 + 4 * y, 0), "PCr").amplitude(), 0.1);
    }
  }

  @Test
  public void anAbsentLineIsReportedNearZero() {
    NamedLine absent =
        map(voxel(0.05, KNOWN.subList(0, 6)), TABLE).voxel(0, 0).line("Pi").orElseThrow();
    assertTrue(
        absent.line().amplitude() >= 0
            && absent.line().amplitude() < 3 * absent.fit().sd().amplitude());
    assertTrue(Double.isFinite(absent.fit().sd().frequency() + absent.fit().widthSd()));
  }

  @Test
  public void noiseIsEmptyUnlessTheFitIsRaw() {
    Scan noise = TestScans.slice(PHOSPHORUS, 10, 1, (x, y) -> List.of());
    assertTrue(
        map(noise, TABLE).voxels().stream().filter(voxel -> voxel.status() == Status.EMPTY).count()
            >= 97);
    assertTrue(
        map(noise, TABLE, "raw").voxels().stream().allMatch(voxel -> voxel.line("Pi").isPresent()));
  }

  @Test
  public void extraLinesCanBeTurnedOff() {
    Scan scan = voxel(0.05, PriorScans.lines(TRUTH));
    assertEquals(NAMES.size() + 1, map(scan, TABLE).lines().size());
    assertEquals(NAMES.size(), map(scan, TABLE, "no-extra-lines").lines().size());
  }

  @Test
  public void aFirstOrderPhaseTakesUpAnUnknownDeadTime() {
    List<Line> truth =
        changed(
            line ->
                line.withAmplitude(line.amplitude(), 1 + 2 * Math.PI * 0.0023 * line.frequency()));
    ScanFit fit =
        map(TestScans.slice(PHOSPHORUS, 3, 0.01, (x, y) -> truth), TABLE, "tie-phase=first");
    fit.voxels().forEach(voxel -> assertAmplitudes(truth, voxel, 0.03));
  }

  @Test
  public void theTablesLinesCanShareGamma() {
    List<Line> truth =
        changed(line -> new Line(line.amplitude(), 0, line.frequency(), line.beta() - 20, 600));
    VoxelFit fit = map(voxel(0.02, truth), TABLE, "tie-gamma").voxel(0, 0);
    assertEquals(600, line(fit, "PCr").gamma(), 40);
    assertEquals(line(fit, "PCr").gamma(), line(fit, "BATP3").gamma(), 0);
    assertAmplitudes(truth, fit, 0.05);
  }

  @Test
  public void invertedLactateIsFittedBesideResidualWater() {
    Scan scan =
        TestScans.slice(
            TestScans.PROTON,
            4,
            0.05,
            (x, y) -> {
              List<Line> lines = TestScans.brain(3 * x);
              lines.add(TestScans.line(3.913, 0.5, 3 * x, 6, 120));
              lines.add(TestScans.line(1.314, -0.3, 3 * x - 3.4665, 4, 120));
              lines.add(TestScans.line(1.314, -0.3, 3 * x + 3.4665, 4, 120));
              return lines;
            });
    for (VoxelFit voxel : map(scan, PriorTables.shippedText("1h-brain-long-te")).voxels()) {
      assertEquals(0.6, PriorScans.derived(voxel, "sum", "Lac").value(), 0.04);
      assertEquals(6, voxel.lines().size());
      assertEquals(0.5, line(voxel, "CrCH").amplitude(), 0.04);
      assertEquals(1.2 / 0.9, PriorScans.derived(voxel, "ratio", "NAA/Cr").value(), 0.07);
    }
  }

  @Test
  public void aMirroredSpectrumGetsAWarning() {
    List<Line> mirrored = changed(line -> new Line(0.3, 0, -line.frequency(), 40));
    assertTrue(
        map(voxel(0.02, mirrored), TABLE).notes().warnings().toString().contains("--conjugate"));
  }

  @Test
  public void aTableThatCannotSuitTheScanIsRefused() {
    refused("is a table for 2H", PriorTables.shippedText("2h"));
    refused("--centre-ppm", "Index,A\nInitial Values\nchemicalshift,170");
    refused("choose from PCr, GATP, BATP, Pi", TABLE, "ratio-to=ATP");
    refused("row 11 (g), column 2 (PCr)", TABLE + "g,0", "classes=voigt");
    refused("--method", TABLE, "method=paper");
  }

  private static void refused(String expected, String table, String... words) {
    String message =
        assertThrows(InputException.class, () -> map(voxel(0.1, KNOWN), table, words)).getMessage();
    assertTrue(message, message.contains(expected));
  }

  @Test
  public void aScalpsLipidIsNotDrawnOntoATablesLine() {
    String table =
        """
        Index,NAA,Cr,Cho
        Initial Values,,,
        amplitude,10,6,6
        chemicalshift,2.01,3.03,3.21
        linewidth,6,6,6
        phase,0,NAA,NAA
        g,0,0,0
        Bounds,,,
        amplitude,"(0,","(0,","(0,"
        chemicalshift,"(1.97, 2.05)","(2.99, 3.07)","(3.17, 3.25)"
        linewidth,"(1, 30)","(1, 30)","(1, 30)"
        phase,,,
        g,,,
        """;
    List<Line> scalp = List.of(TestScans.line(1.62, 12, 0, 75));
    Scan scan =
        TestScans.slice(TestScans.PROTON, 5, 0.1, (x, y) -> x < 2 ? scalp : TestScans.brain(0));
    ScanFit fit = map(scan, table);
    for (int voxel = 0; voxel < 25; voxel++) {
      assertEquals(voxel % 5 < 2 ? 0 : 1.2, line(fit.voxel(voxel, 0), "NAA").amplitude(), 0.4);
    }
  }

  @Test
  public void aCleanPhosphorusScanGetsNoBaselineAndNoWarning() {
    Scan calf =
        Phantoms.of(
                Settings.DEFAULTS
                    .with(SimulateOptions.PHANTOM, "muscle")
                    .with(SimulateOptions.SIZE, "4"))
            .scan();
    ScanFit fit =
        ScanMapper.map(
            calf,
            PriorScans.settings("max-lines=12"),
            MapInputs.NONE.withPrior(PriorTables.open("31p-muscle")),
            Progress.NONE);
    assertEquals(List.of(), fit.notes().warnings());
    assertEquals(0, fit.voxel(5, 0).measures().baselineTime(), 0);
  }
}
