package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.PriorScans.PHOSPHORUS;
import static org.fidmap.mapping.pipeline.PriorScans.derived;
import static org.fidmap.mapping.pipeline.PriorScans.line;
import static org.fidmap.mapping.pipeline.PriorScans.settings;
import static org.fidmap.mapping.pipeline.TestScans.PROTON;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** Ties, derived maps and the saved table of fits that have no prior. */
public class BlindQuantitiesTest {
  private static Scan brain(int side, double noise) {
    return TestScans.slice(
        PROTON,
        side,
        noise,
        (x, y) -> {
          List<Line> lines = TestScans.brain(x - y);
          lines.add(TestScans.line(3.92, 0.6, x - y, 6, 120));
          return lines;
        });
  }

  private static double squaredError(ScanFit fit) {
    return fit.voxels().stream()
        .mapToDouble(voxel -> Math.pow(line(voxel, "Cho").amplitude() - 0.7, 2))
        .average()
        .orElseThrow();
  }

  @Test
  public void tiesHoldAndLowerTheError() {
    Scan scan = brain(12, 0.15);
    ScanFit tied = TestScans.map(scan, settings("tie-gamma", "tie-phase=zero"));
    double variance = 0;
    for (VoxelFit voxel : tied.voxels()) {
      assertEquals(line(voxel, "NAA").gamma(), line(voxel, "Cho").gamma(), 0);
      assertEquals(line(voxel, "NAA").phase(), line(voxel, "Cho").phase(), 1e-12);
      variance +=
          Math.pow(voxel.line("Cho").orElseThrow().fit().sd().amplitude(), 2)
              / tied.voxels().size();
    }
    assertTrue(squaredError(tied) < 0.6 * squaredError(TestScans.map(scan, settings())));
    assertEquals(1, Math.sqrt(squaredError(tied) / variance), 0.2);
  }

  @Test
  public void aFirstOrderPhaseLiesOnAStraightLine() {
    List<Line> truth =
        List.of(-300, 20, 150, 500).stream()
            .map(hz -> new Line(1, 0.3 + 0.002 * hz, hz, 30))
            .toList();
    List<NamedLine> found =
        TestScans.map(
                TestScans.slice(PHOSPHORUS, 1, 0.1, (x, y) -> truth),
                settings("raw", "tie-phase=first"))
            .voxel(0, 0)
            .lines();
    Line first = found.get(0).line();
    double slope =
        (found.get(3).line().phase() - first.phase())
            / (found.get(3).line().frequency() - first.frequency());
    assertEquals(0.002, slope, 1e-4);
    for (NamedLine named : found) {
      assertEquals(
          first.phase() + slope * (named.line().frequency() - first.frequency()),
          named.line().phase(),
          1e-9);
    }
  }

  @Test
  public void aRatioTakesAMultipletsSumAndNoOtherNumberedName() {
    VoxelFit muscle =
        TestScans.map(
                TestScans.slice(
                    PHOSPHORUS, 1, 0.005, (x, y) -> PriorScans.lines(PriorScans.truth(10, 0))),
                settings("ratio-to=GATP"))
            .voxel(0, 0);
    assertEquals(2.5, derived(muscle, "ratio", "PCr/GATP").value(), 0.05);
    assertEquals(7.0646, derived(muscle, "ph", "pH").value(), 0.003);
    VoxelFit brain = TestScans.map(brain(1, 0.02), settings("ratio-to=Cr")).voxel(0, 0);
    assertEquals(1.2 / 0.9, derived(brain, "ratio", "NAA/Cr").value(), 0.04);
  }

  @Test
  public void aMultipletFoundAsOneLineStillHasItsSum() {
    Scan scan =
        TestScans.slice(
            PHOSPHORUS,
            2,
            0.005,
            (x, y) ->
                x == 0
                    ? PriorScans.lines(PriorScans.truth(0, 0))
                    : List.of(new Line(1, 0, 0, 30), new Line(0.4, 0, PHOSPHORUS.hz(-2.5), 60)));
    for (VoxelFit voxel : TestScans.map(scan, settings("independent", "basis=none")).voxels()) {
      assertEquals(0.4, derived(voxel, "sum", "GATP").value(), 0.01);
    }
  }

  @Test
  public void aReferenceThatIsNowhereGetsAWarning() {
    assertTrue(
        TestScans.map(brain(1, 0.05), settings("ratio-to=Tau"))
            .notes()
            .warnings()
            .toString()
            .contains("no ratios"));
  }

  @Test
  public void amplitudesAreScaledToEachVoxelsWaterDespiteADistortedFirstSample() {
    Scan water =
        TestScans.slice(
            PROTON,
            2,
            0.05,
            (x, y) ->
                y == 1
                    ? List.of()
                    : List.of(
                        TestScans.line(4.68, 2000 * (1 + x), 0, 14, 120),
                        TestScans.line(4.62, 1000 * (1 + x), 0, 8, 60)));
    Scan filtered =
        new Scan(
            PROTON,
            water.grid(),
            List.of(),
            (voxel, frame, real, imaginary) -> {
              water.read(voxel, frame, real, imaginary);
              real[0] /= 2;
              imaginary[0] /= 2;
            },
            water.notes());
    ScanFit fit =
        ScanMapper.map(
            brain(2, 0.02),
            settings("water-mm=40000", "relaxation-factor=0.5"),
            MapInputs.NONE.withWater(filtered),
            Progress.NONE);
    Derived naa = derived(fit.voxel(0, 0), "concentration_mm", "NAA");
    NamedLine line = fit.voxel(0, 0).line("NAA").orElseThrow();
    assertEquals(1.2 / 3000 * 2 / 3 * 20000, naa.value(), 0.1);
    assertEquals(
        line.fit().sd().amplitude() / line.line().amplitude(), naa.sd() / naa.value(), 1e-5);
    assertEquals(
        0.7 / 6000 * 2 / 9 * 20000,
        derived(fit.voxel(1, 0), "concentration_mm", "Cho").value(),
        0.02);
    assertEquals(List.of(), fit.voxel(2, 0).derived());
    assertTrue(fit.notes().steps().toString().contains("40000 mM of water"));
  }

  @Test
  public void theSavedTableRepeatsTheBlindFit() {
    Scan scan = brain(4, 0.05);
    ScanFit blind = TestScans.map(scan, settings());
    ScanFit again = PriorScans.map(scan, SavedPrior.of(blind).orElseThrow(), "ratio-to=Cr");
    for (int voxel = 0; voxel < 16; voxel++) {
      assertEquals(
          line(blind.voxel(voxel, 0), "NAA").amplitude(),
          line(again.voxel(voxel, 0), "NAA").amplitude(),
          0.01);
      assertEquals(1.2 / 0.9, derived(again.voxel(voxel, 0), "ratio", "NAA/Cr").value(), 0.1);
    }
  }
}
