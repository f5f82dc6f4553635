package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.fidmap.mapping.pipeline.TestScans.brain;
import static org.fidmap.mapping.pipeline.TestScans.line;
import static org.fidmap.mapping.pipeline.TestScans.map;
import static org.fidmap.mapping.pipeline.TestScans.shareOfOrder;
import static org.fidmap.mapping.pipeline.TestScans.slice;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Line;
import org.junit.Test;

/** What neighbours may and may not do to a voxel. */
public class PoolingTest {
  private static final Settings INDEPENDENT =
      Settings.DEFAULTS.with(FitOptions.INDEPENDENT, "true");

  private static Line naa(boolean voigt) {
    return voigt ? line(2.01, 1, 0, 4, 120) : line(2.01, 1, 0, 16);
  }

  @Test
  public void weakEvidenceAddsUpToOneClass() {
    Scan scan = slice(PROTON, 14, 0.45, (x, y) -> List.of(naa(true), line(3.03, 1, 0, 16)));
    assertTrue(shareOfOrder(map(scan, INDEPENDENT), "NAA", 2, voxel -> true) < 0.7);
    ScanFit pooled = map(scan, Settings.DEFAULTS);
    assertEquals(1, shareOfOrder(pooled, "NAA", 2, voxel -> true), 0.02);
    assertEquals(1, shareOfOrder(pooled, "Cr", 1, voxel -> true), 0.02);
  }

  @Test
  public void regionsKeepTheirOwnClassUpToTheBorder() {
    for (double noise : new double[] {0.05, 0.15, 0.27}) {
      ScanFit fit =
          map(
              slice(PROTON, 16, noise, (x, y) -> List.of(naa(x < 8), line(3.03, 1, 0, 16))),
              Settings.DEFAULTS);
      assertEquals("noise " + noise, 1, shareOfOrder(fit, "NAA", 2, voxel -> voxel % 16 < 8), 0.03);
      assertEquals(
          "noise " + noise, 1, shareOfOrder(fit, "NAA", 1, voxel -> voxel % 16 >= 8), 0.03);
    }
  }

  @Test
  public void aNarrowLorentzianCoreOverrulesItsSurroundings() {
    ScanFit fit =
        map(
            slice(PROTON, 10, 0.11, (x, y) -> pair(Math.max(0, Math.abs(x - 4.5) - 2) * 18)),
            Settings.DEFAULTS);
    assertEquals(1, shareOfOrder(fit, "NAA", 1, voxel -> Math.abs(voxel % 10 - 4.5) < 2), 0.1);
    assertEquals(1, shareOfOrder(fit, "NAA", 2, voxel -> Math.abs(voxel % 10 - 4.5) > 3), 0);
  }

  @Test
  public void aSmallPatchOfEitherClassOverrulesItsSurroundings() {
    IntPredicate patch = voxel -> Math.hypot(voxel % 14 - 6.5, voxel / 14 - 6.5) < 2.6;
    for (boolean voigt : new boolean[] {true, false}) {
      ScanFit fit =
          map(
              slice(PROTON, 14, 0.11, (x, y) -> pair(patch.test(x + 14 * y) == voigt ? 10 : 0)),
              Settings.DEFAULTS);
      assertEquals(1, shareOfOrder(fit, "NAA", voigt ? 2 : 1, patch), 0.25);
      assertEquals(1, shareOfOrder(fit, "NAA", voigt ? 1 : 2, patch.negate()), 0.04);
    }
  }

  @Test
  public void theClassProbabilityIsHighOnlyWhereTheDataShowTheClass() {
    Scan clear = slice(PROTON, 6, 0.02, (x, y) -> List.of(naa(x < 3), line(3.03, 1, 0, 16)));
    Scan weak = slice(PROTON, 6, 0.9, (x, y) -> List.of(naa(true), line(3.03, 1, 0, 16)));
    assertTrue(meanProbability(map(clear, INDEPENDENT)) > 0.95);
    assertTrue(meanProbability(map(clear, Settings.DEFAULTS)) > 0.95);
    assertTrue(meanProbability(map(weak, INDEPENDENT)) < 0.6);
    assertTrue(meanProbability(map(weak, Settings.DEFAULTS)) > 0.8);
  }

  @Test
  public void theClassProbabilityIsTheShareOfRightClasses() {
    Random random = new Random(3);
    List<Line> truth = new ArrayList<>();
    Scan scan =
        slice(
            PROTON,
            20,
            0.4,
            (x, y) -> {
              double share = random.nextBoolean() ? random.nextDouble() : 0;
              truth.add(line(2.01, 1, 0, 16 * (1 - share), 92 * share));
              return List.of(truth.get(truth.size() - 1), line(3.03, 1, 0, 16));
            });
    ScanFit fit = map(scan, INDEPENDENT);
    double right =
        (shareOfOrder(fit, "NAA", 2, voxel -> truth.get(voxel).gamma() > 0)
                + shareOfOrder(fit, "NAA", 1, voxel -> truth.get(voxel).gamma() == 0))
            / 2;
    assertEquals(right, meanProbability(fit), 0.07);
  }

  private static List<Line> pair(double gamma) {
    return List.of(line(2.01, 1.3, 0, 11, gamma), line(3.03, 1, 0, 11, gamma));
  }

  private static double meanProbability(ScanFit fit) {
    return fit.voxels().stream()
        .flatMap(voxel -> voxel.line("NAA").stream())
        .mapToDouble(NamedLine::classProbability)
        .average()
        .orElseThrow();
  }

  @Test
  public void oneClearVoxelKeepsItsClass() {
    for (boolean voigt : new boolean[] {true, false}) {
      ScanFit fit =
          map(
              slice(
                  PROTON,
                  7,
                  0.05,
                  (x, y) -> List.of(naa((x == 3 && y == 3) == voigt), line(3.03, 1, 0, 16))),
              Settings.DEFAULTS);
      assertEquals(1, shareOfOrder(fit, "NAA", voigt ? 2 : 1, voxel -> voxel == 24), 0);
      assertEquals(1, shareOfOrder(fit, "NAA", voigt ? 1 : 2, voxel -> voxel != 24), 0);
    }
  }

  @Test
  public void aWeakLineIsFoundMoreOftenWhereItIsExpected() {
    Scan scan =
        slice(
            PROTON,
            12,
            0.2,
            (x, y) -> {
              List<Line> lines = brain(0);
              lines.add(line(3.92, 0.115, 0, 16));
              return lines;
            });
    long alone =
        map(scan, INDEPENDENT).voxels().stream()
            .filter(voxel -> voxel.line("Cr2").isPresent())
            .count();
    long pooled =
        map(scan, Settings.DEFAULTS).voxels().stream()
            .filter(voxel -> voxel.line("Cr2").isPresent())
            .count();
    assertTrue(alone + " against " + pooled, pooled > alone + 30);
  }

  @Test
  public void estimatesAreNotSmoothed() {
    ScanFit fit =
        map(
            slice(
                PROTON,
                8,
                0.02,
                (x, y) -> List.of(line(2.01, 1 + (x + y) % 2, 0, 4, 120), line(3.03, 1, 0, 16))),
            Settings.DEFAULTS);
    for (int voxel = 0; voxel < 64; voxel++) {
      NamedLine naa = fit.voxel(voxel, 0).line("NAA").orElseThrow();
      assertEquals(
          1 + (voxel % 8 + voxel / 8) % 2, naa.line().amplitude(), 4 * naa.fit().sd().amplitude());
    }
  }

  @Test
  public void theRecordedDecisionsAgreeWithEachClass() {
    ScanFit fit =
        map(
            slice(PROTON, 12, 0.3, (x, y) -> List.of(naa(x < 6), line(3.03, 1, 0, 16))),
            Settings.DEFAULTS);
    for (VoxelFit voxel : fit.voxels()) {
      NamedLine naa = voxel.line("NAA").orElseThrow();
      List<Decision> onGamma =
          naa.fit().decisions().stream().filter(decision -> decision.term() == 2).toList();
      assertEquals(naa.line().order() == 2, onGamma.get(onGamma.size() - 1).passed());
    }
  }
}
