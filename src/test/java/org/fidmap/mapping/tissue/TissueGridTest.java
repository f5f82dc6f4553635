package org.fidmap.mapping.tissue;

import static org.fidmap.mapping.tissue.TissuePhantoms.HEALTHY;
import static org.fidmap.mapping.tissue.TissuePhantoms.SIDE;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.pipeline.FitCurves;
import org.fidmap.option.FitOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.phantom.Phantom;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A slice of the tissue phantom with an abscess and a lone abnormal voxel, by default options. */
public class TissueGridTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final Phantom PHANTOM = TissuePhantoms.of("tissue", 0.08);
  private static final int ABSCESS = 7 * SIDE + 8;
  private static final int LONE = 9 * SIDE + 4;
  private static final int SATURATED = 9 * SIDE + 7;
  private static final double SUCCINATE = 0.6;

  private static Scan scan;
  private static ScanFit fit;
  private static Path result;
  private static int[] brain;

  @BeforeClass
  public static void fitOnce() {
    scan = TissuePhantoms.changed(PHANTOM.scan(), TissueGridTest::diseased);
    result = FOLDER.getRoot().toPath().resolve("result");
    Settings settings =
        Settings.DEFAULTS.with(RunOptions.THREADS, "3").with(RunOptions.OUT, result.toString());
    fit = TissuePhantoms.fit(scan, settings);
    brain =
        IntStream.range(0, SIDE * SIDE)
            .filter(voxel -> voxel != LONE && TissuePhantoms.naa(PHANTOM, voxel).isPresent())
            .toArray();
  }

  /** Succinate in one voxel, twice the choline in another, and no 3.92 ppm line in a third. */
  private static Fid diseased(int voxel, Fid fid) {
    if (voxel != ABSCESS && voxel != LONE && voxel != SATURATED) {
      return fid;
    }
    Line naa = truth(voxel);
    double ppm = voxel == LONE ? 3.21 : voxel == ABSCESS ? 2.4 : 3.92;
    double hz = PHANTOM.scan().acquisition().hz(ppm) + PHANTOM.fieldShift(voxel);
    double size = voxel == LONE ? 9 * choline() : voxel == ABSCESS ? SUCCINATE : -2 * creatine();
    return fid.plus(Fid.of(fid.axis(), List.of(new Line(size, naa.phase(), hz, naa.decays()))));
  }

  private static double choline() {
    return TissuePhantoms.trueAmount(PHANTOM, LONE, List.of("GPC", "PCh"));
  }

  private static double creatine() {
    return TissuePhantoms.trueAmount(PHANTOM, SATURATED, List.of("Cr", "PCr"));
  }

  private static Line truth(int voxel) {
    return TissuePhantoms.naa(PHANTOM, voxel).orElseThrow().line();
  }

  private static Line naa(ScanFit of, int voxel) {
    return of.voxel(voxel, 0).line("NAA").orElseThrow().line();
  }

  private static Derived amount(int voxel, String name) {
    return TissuePhantoms.derived(fit.voxel(voxel, 0), "amount", name);
  }

  private static double mean(IntToDoubleFunction value) {
    return Arrays.stream(brain).mapToDouble(value).average().orElseThrow();
  }

  private static double rms(IntToDoubleFunction error) {
    return Math.sqrt(mean(voxel -> Math.pow(error.applyAsDouble(voxel), 2)));
  }

  @Test
  public void sumsAreAccurateAndTheirIntervalsCover() {
    double covered = 0;
    for (MetabolitePrior.Sum sum : MetabolitePrior.SUMS) {
      IntToDoubleFunction truth = v -> TissuePhantoms.trueAmount(PHANTOM, v, sum.members());
      double error = rms(v -> amount(v, sum.name()).value() / truth.applyAsDouble(v) - 1);
      assertTrue(sum.name() + " " + error, error < (sum.singletProtons() > 0 ? 0.07 : 0.13));
      IntToDoubleFunction score =
          v ->
              (amount(v, sum.name()).value() - truth.applyAsDouble(v)) / amount(v, sum.name()).sd();
      assertTrue(sum.name() + " " + rms(score), rms(score) > 0.3);
      covered += mean(v -> Math.abs(score.applyAsDouble(v)) < 1.96 ? 1 : 0);
    }
    assertTrue("covered " + covered, covered / MetabolitePrior.SUMS.size() > 0.9);
  }

  @Test
  public void neighboursMakeTheDecayBetterKnownThanOneVoxelDoes() {
    ScanFit alone =
        TissuePhantoms.fit(scan, Settings.DEFAULTS.with(FitOptions.INDEPENDENT, "true"));
    double pooled = rms(v -> naa(fit, v).beta() - truth(v).beta());
    double single = rms(v -> naa(alone, v).beta() - truth(v).beta());
    assertTrue(pooled + " against " + single, pooled < 1.5 && pooled < 0.8 * single);
    assertTrue(rms(v -> naa(fit, v).gamma() - truth(v).gamma()) < 15);
    assertTrue(fit.notes().steps().stream().anyMatch(step -> step.contains("Gaussian process")));
    assertTrue(alone.notes().steps().stream().noneMatch(step -> step.contains("Gaussian process")));
  }

  @Test
  public void classesFollowTheTissue() {
    int[] lorentzian = Arrays.stream(brain).filter(v -> truth(v).order() == 1).toArray();
    long found = Arrays.stream(lorentzian).filter(v -> naa(fit, v).order() == 1).count();
    assertTrue(found + " of " + lorentzian.length, 2 * found > lorentzian.length);
    assertTrue(mean(v -> naa(fit, v).order() == truth(v).order() ? 1 : 0) > 0.9);
  }

  @Test
  public void succinateIsALineAndNotGlutamate() {
    for (int voxel : brain) {
      List<NamedLine> extra =
          fit.voxel(voxel, 0).lines().stream().filter(line -> line.role() == Role.EXTRA).toList();
      assertEquals("voxel " + voxel, voxel == ABSCESS ? 1 : 0, extra.size());
      for (NamedLine line : extra) {
        assertEquals(2.4, line.ppm(), 0.01);
        assertEquals(SUCCINATE, line.line().amplitude(), 0.15 * SUCCINATE);
      }
    }
    double glx = TissuePhantoms.trueAmount(PHANTOM, ABSCESS, List.of("Glu", "Gln"));
    assertEquals(glx, amount(ABSCESS, "Glx").value(), 0.2 * glx);
  }

  @Test
  public void aLoneAbnormalVoxelStaysAbnormal() {
    assertEquals(2, amount(LONE, "tCho").value() / choline(), 0.2);
  }

  @Test
  public void aLineThatWaterSuppressionTookIsAbsentAndNotCancelled() {
    Line methylene = fit.voxel(SATURATED, 0).line("Cr2").orElseThrow().line();
    assertEquals(0.15, methylene.amplitude() / (2 * creatine()), 0.15);
    assertEquals(1, amount(SATURATED, "tCr").value() / creatine(), 0.1);
  }

  @Test
  public void brainIsOkAndAirAndScalpAreEmpty() {
    assertEquals(1, mean(v -> fit.voxel(v, 0).status() == Status.OK ? 1 : 0), 0);
    for (int voxel = 0; voxel < SIDE * SIDE; voxel++) {
      if (TissuePhantoms.naa(PHANTOM, voxel).isEmpty()) {
        assertEquals("voxel " + voxel, Status.EMPTY, fit.voxel(voxel, 0).status());
      }
    }
  }

  @Test
  public void theThreadCountChangesNothing() {
    ScanFit other = TissuePhantoms.fit(scan, Settings.DEFAULTS.with(RunOptions.THREADS, "1"));
    for (int voxel = 0; voxel < SIDE * SIDE; voxel++) {
      assertEquals(fit.voxel(voxel, 0).derived(), other.voxel(voxel, 0).derived());
    }
  }

  @Test
  public void aReopenedResultDrawsTheSameCurves() {
    Fid data = scan.fid(HEALTHY, 0);
    FitCurves before = FitCurves.of(fit, HEALTHY, data);
    FitCurves after = FitCurves.of(ResultFolder.read(result).fit(), HEALTHY, data);
    assertArrayEquals(before.model().real(), after.model().real(), 1e-9);
    assertArrayEquals(before.macromolecules().real(), after.macromolecules().real(), 1e-9);
    for (int row = 0; row < before.lines().size(); row++) {
      assertArrayEquals(before.lines().get(row).real(), after.lines().get(row).real(), 1e-9);
    }
    assertTrue(before.macromolecules().energy() > 0);
    assertTrue(before.residual().energy() < 1.3 * data.points() * 0.08 * 0.08);
  }
}
