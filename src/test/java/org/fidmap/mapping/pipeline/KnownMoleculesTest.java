package org.fidmap.mapping.pipeline;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.fidmap.SharedData;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantom;
import org.fidmap.phantom.Phantoms;
import org.fidmap.phantom.TrueLine;
import org.fidmap.prior.Knowledge;
import org.fidmap.prior.PriorTable;
import org.fidmap.prior.PriorTables;
import org.fidmap.prior.Quantity;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Default fits of 31P, 2H and 13C. */
public class KnownMoleculesTest {
  private static final Acquisition PHOSPHORUS =
      Acquisition.of(new TimeAxis(1024, 4e-4, 0), 49.9, "31P");
  private static final Set<String> MUSCLE = Set.of("PCr", "GATP", "AATP", "BATP", "Pi");
  private static final Settings FRAMES =
      Settings.DEFAULTS.with(PreparationOptions.KEEP_FRAMES, "true");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  @Test
  public void aResolvedMultipletIsOneRowWithItsSumAndIsDrawnSplitAfterReopening() {
    Scan scan = series(PHOSPHORUS, 1, 0.01, frame -> muscle(1, 0.15, 4.85));
    Path out = temporary.getRoot().toPath().resolve("result");
    ScanFit fit = fit(scan, Settings.DEFAULTS.with(RunOptions.OUT, out.toString()));
    assertEquals(MUSCLE, names(fit));
    NamedLine gamma = fit.voxel(0, 0).line("GATP").orElseThrow();
    assertEquals(0.3, gamma.line().amplitude(), 0.006);
    assertEquals(26, gamma.line().beta(), 1.5);
    assertEquals(-2.48, gamma.ppm(), 0.01);
    assertEquals(gamma.line().amplitude(), derived(fit.voxel(0, 0), "sum", "GATP"), 1e-12);
    Fid residual = FitCurves.of(ResultFolder.read(out).fit(), 0, scan.fid(0, 0)).residual();
    assertEquals(0.01, Math.sqrt(residual.energy() / residual.points()), 0.001);
  }

  @Test
  public void theSavedTableHasEachMemberOfAMultiplet() {
    ScanFit fit =
        fit(series(PHOSPHORUS, 1, 0.01, frame -> muscle(1, 0.15, 4.85)), Settings.DEFAULTS);
    PriorTable table = PriorTables.parse("saved", SavedPrior.of(fit).orElseThrow());
    List<Knowledge> shifts = table.row(Quantity.SHIFT, PHOSPHORUS.mhz());
    assertEquals(9, shifts.size());
    assertEquals(-2.48 + 0.155, shifts.get(table.names().indexOf("GATP")).value(), 0.01);
    assertEquals(-2.48 - 0.155, shifts.get(table.names().indexOf("GATP2")).value(), 0.01);
  }

  @Test
  public void noiseFreeMultipletsAreWholeToo() {
    ScanFit fit = fit(series(PHOSPHORUS, 1, 0, frame -> muscle(1, 0.15, 4.85)), Settings.DEFAULTS);
    assertEquals(0.3, fit.voxel(0, 0).line("GATP").orElseThrow().line().amplitude(), 0.005);
  }

  @Test
  public void basisNoneAndRawKeepFreeLines() {
    Scan scan = series(PHOSPHORUS, 1, 0.01, frame -> muscle(1, 0.15, 4.85));
    assertTrue(
        names(fit(scan, Settings.DEFAULTS.with(BasisOptions.BASIS, "none"))).contains("GATP2"));
    assertFalse(usesMolecules(fit(scan, Settings.DEFAULTS.with(PreparationOptions.RAW, "true"))));
  }

  @Test
  public void phosphateKeepsItsNameAsTheMuscleTurnsAcid() {
    IntFunction<Double> ph = frame -> 7.05 - 0.05 * frame;
    Scan scan =
        series(
            PHOSPHORUS,
            14,
            0.08,
            frame -> {
              double ratio = Math.pow(10, ph.apply(frame) - 6.75);
              return muscle(
                  1 - 0.06 * frame, 0.12 + 0.06 * frame, (3.27 + 5.69 * ratio) / (1 + ratio));
            });
    ScanFit fit = fit(scan, FRAMES);
    assertEquals(MUSCLE, names(fit));
    for (int frame = 0; frame < 14; frame++) {
      assertEquals(ph.apply(frame), derived(fit.voxel(0, frame), "ph", "pH"), 0.02);
    }
  }

  @Test
  public void acidicPhosphateIsNotTakenForGpeAtLowField() {
    Acquisition facts = Acquisition.of(new TimeAxis(512, 8e-4, 0), 25.9, "31P");
    IntFunction<Double> phosphate = frame -> 0.1 + 0.12 * frame;
    for (double beta : new double[] {12, 35}) {
      Scan scan =
          series(
              facts,
              8,
              0.08,
              frame -> {
                List<Line> lines = new ArrayList<>();
                lines.add(new Line(1.1 - phosphate.apply(frame), 0, 0, beta));
                lines.add(
                    new Line(phosphate.apply(frame), 0, facts.hz(4.85 - 0.15 * frame), beta + 10));
                for (double ppm : new double[] {-2.5, -7.55}) {
                  lines.addAll(
                      new Multiplet(2, 16).lines(new Line(0.3, 0, facts.hz(ppm), beta + 15)));
                }
                return lines;
              });
      ScanFit fit = fit(scan, FRAMES);
      assertEquals(Set.of("PCr", "GATP", "AATP", "Pi"), names(fit));
      for (int frame = 0; frame < 8; frame++) {
        assertEquals(
            phosphate.apply(frame),
            fit.voxel(0, frame).line("Pi").orElseThrow().line().amplitude(),
            0.1);
      }
    }
  }

  @Test
  public void noiseAddsNoRareLinesBesideTheMolecules() {
    Scan scan = series(PHOSPHORUS, 40, 0.1, frame -> muscle(1, 0.15, 4.85));
    assertEquals(MUSCLE, names(fit(scan, FRAMES.with(FitOptions.FALSE_ALARM, "0.1"))));
  }

  @Test
  public void aLiverGetsNoPcrAndAStrangerIsStillFound() {
    List<Line> lines = muscle(0, 0.25, 5.0);
    lines.add(new Line(0.2, 0, PHOSPHORUS.hz(-12), 30));
    ScanFit fit = fit(series(PHOSPHORUS, 1, 0.03, frame -> lines), Settings.DEFAULTS);
    assertTrue(usesMolecules(fit));
    assertEquals(5, names(fit).size());
    NamedLine stranger = fit.voxel(0, 0).lines().get(1);
    assertEquals(-12, stranger.ppm(), 0.05);
    assertEquals(0.2, stranger.line().amplitude(), 0.02);
    assertFalse(names(fit).contains("PCr"));
  }

  @Test
  public void anUndeclaredDeadTimeIsFoundFromThePhases() {
    List<Line> late = new ArrayList<>();
    for (Line line : muscle(1, 0.15, 4.85)) {
      late.add(line.withAmplitude(line.amplitude(), 2 * Math.PI * line.frequency() * 0.0023));
    }
    ScanFit fit = fit(series(PHOSPHORUS, 4, 0.05, frame -> late), FRAMES);
    assertEquals(MUSCLE, names(fit));
    assertTrue(
        fit.notes().warnings().toString(), fit.notes().warnings().get(0).contains("2.30 ms"));
  }

  @Test
  public void otherLinesAndUnphysicalPhasesKeepFreeLines() {
    List<Line> turned = new ArrayList<>();
    List<Line> solution = new ArrayList<>();
    double[] phases = {0, 2, -1, 3, 1};
    double[] shifts = {0, -2.5, -7.55, -16.2, 4.85};
    for (int j = 0; j < shifts.length; j++) {
      turned.add(new Line(0.5, phases[j], PHOSPHORUS.hz(shifts[j]), 20));
      solution.add(new Line(0.5, 0, PHOSPHORUS.hz(0.5 + 1.3 * j), 6));
    }
    for (List<Line> lines : List.of(turned, solution)) {
      ScanFit fit = fit(series(PHOSPHORUS, 1, 0.02, frame -> lines), Settings.DEFAULTS);
      assertTrue(fit.notes().steps().toString().contains("molecules were not used"));
      assertEquals(5, fit.voxel(0, 0).lines().size());
    }
  }

  @Test
  public void deuteriumGetsOnlyTheMoleculesThatItHas() {
    Acquisition facts = Acquisition.of(new TimeAxis(512, 1e-3, 0), 45.7, "2H");
    List<Line> lines =
        List.of(new Line(1, 1, facts.hz(4.7), 35), new Line(0.06, 1, facts.hz(2.35), 45));
    ScanFit fit = fit(series(facts, 16, 0.15, frame -> lines), FRAMES);
    assertEquals(Set.of("HDO", "Glx"), names(fit));
    double mean =
        fit.voxels().stream()
            .mapToDouble(voxel -> voxel.line("Glx").orElseThrow().line().amplitude())
            .average()
            .orElseThrow();
    assertEquals(0.06, mean, 0.02);
  }

  @Test
  public void bicarbonateKeepsItsNameWhereItFoldsIn() {
    Acquisition facts =
        new Acquisition(
            new TimeAxis(128, 0.00184, 0.001), 32.135, "13C", 178, Double.NaN, Double.NaN);
    List<Line> lines = new ArrayList<>();
    double[][] truth = {{171, 1}, {183.2, 0.3}, {179.4, 0.08}, {161, 0.1}};
    for (double[] line : truth) {
      double hz = facts.hz(line[0]);
      lines.add(new Line(line[1], 2 * Math.PI * hz * 0.0007, hz, 30));
    }
    ScanFit fit = fit(series(facts, 4, 0.02, frame -> lines), FRAMES);
    assertEquals(Set.of("Pyr", "Lac", "PyrH", "Bic"), names(fit));
    assertEquals(0.1, fit.voxel(0, 0).line("Bic").orElseThrow().line().amplitude(), 0.02);
    assertFalse(fit.notes().steps().toString().contains("except"));
  }

  @Test
  public void aHyperpolarisedSeriesHasHonestBounds() {
    Phantom phantom =
        Phantoms.of(
            Settings.DEFAULTS
                .with(SimulateOptions.PHANTOM, "pyruvate")
                .with(SimulateOptions.SIZE, "6")
                .with(SimulateOptions.FRAMES, "6"));
    ScanFit fit = fit(phantom.scan(), FRAMES);
    assertEquals(Set.of("Pyr", "Lac", "Ala", "PyrH", "Bic"), names(fit));
    int tried = 0;
    int covered = 0;
    for (int cell = 0; cell < fit.voxels().size(); cell++) {
      for (TrueLine truth : phantom.lines(cell % 36, cell / 36)) {
        for (NamedLine found : fit.voxels().get(cell).line(truth.name()).stream().toList()) {
          double error = found.line().amplitude() - truth.line().amplitude();
          covered += Math.abs(error) < 2 * found.fit().sd().amplitude() ? 1 : 0;
          tried++;
        }
      }
    }
    assertTrue(covered + " of " + tried, tried > 400 && covered > 0.9 * tried);
  }

  @Test
  public void theRealHeartShowsGammaAtpAndNoPdeAbovePcr() {
    Path file = SharedData.file("real/siemens-dicom/heart-31p-csi-a.IMA");
    ScanFit plain = FitRun.ofFile(file, Settings.DEFAULTS).run(Progress.NONE).fit();
    List<VoxelFit> good = plain.voxels().stream().filter(v -> v.measures().snr() > 15).toList();
    assertTrue(good.size() > 15);
    for (VoxelFit voxel : good) {
      NamedLine gamma = voxel.line("GATP").orElseThrow();
      assertTrue(gamma.line().amplitude() > 1.5 * gamma.fit().sd().amplitude());
    }
    Settings table = Settings.DEFAULTS.with(PriorOptions.PRIOR, "31p-heart");
    for (VoxelFit voxel : FitRun.ofFile(file, table).run(Progress.NONE).fit().voxels()) {
      if (voxel.status() == Status.OK) {
        assertTrue(
            voxel.line("PDE").orElseThrow().line().amplitude()
                < voxel.line("PCr").orElseThrow().line().amplitude());
      }
    }
  }

  private static List<Line> muscle(double pcr, double phosphate, double phosphatePpm) {
    List<Line> lines = new ArrayList<>();
    lines.add(new Line(pcr, 0, 0, 14));
    lines.add(new Line(phosphate, 0, PHOSPHORUS.hz(phosphatePpm), 24));
    lines.addAll(new Multiplet(2, 15.6).lines(new Line(0.3, 0, PHOSPHORUS.hz(-2.48), 26)));
    lines.addAll(new Multiplet(2, 16.1).lines(new Line(0.3, 0, PHOSPHORUS.hz(-7.55), 26)));
    lines.addAll(new Multiplet(3, 16).lines(new Line(0.3, 0, PHOSPHORUS.hz(-16.1), 30)));
    return lines;
  }

  private static Scan series(
      Acquisition facts, int frames, double sd, IntFunction<List<Line>> lines) {
    return new Scan(
        facts,
        Grid.unlocated(1, 1, 1),
        List.of(new ExtraAxis(ExtraAxis.REPEAT, frames)),
        (voxel, frame, real, imaginary) -> {
          Fid fid = Fid.of(facts.axis(), lines.apply(frame));
          Random random = new Random(new Random(frame * 7919L).nextLong());
          for (int n = 0; n < real.length; n++) {
            real[n] = fid.real()[n] + sd * Math.sqrt(0.5) * random.nextGaussian();
            imaginary[n] = fid.imaginary()[n] + sd * Math.sqrt(0.5) * random.nextGaussian();
          }
        },
        Notes.NONE);
  }

  private static ScanFit fit(Scan scan, Settings settings) {
    return FitRun.ofScan(scan, "scan", settings).run(Progress.NONE).fit();
  }

  private static boolean usesMolecules(ScanFit fit) {
    return fit.notes().steps().toString().contains("molecules that the data show");
  }

  private static Set<String> names(ScanFit fit) {
    return fit.lines().stream().map(ScanLine::name).collect(Collectors.toSet());
  }

  private static double derived(VoxelFit voxel, String quantity, String name) {
    return voxel.derived().stream()
        .filter(value -> value.quantity().equals(quantity) && value.name().equals(name))
        .mapToDouble(Derived::value)
        .findFirst()
        .orElse(Double.NaN);
  }
}
