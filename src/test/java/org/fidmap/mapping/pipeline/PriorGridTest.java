package org.fidmap.mapping.pipeline;

import static org.fidmap.mapping.pipeline.PriorScans.PHOSPHORUS;
import static org.fidmap.mapping.pipeline.PriorScans.derived;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.scan.Scan;
import org.junit.BeforeClass;
import org.junit.Test;

/** A 31P grid with multiplets, a field that varies by 2 ppm, and a line that the table lacks. */
public class PriorGridTest {
  private static final int SIDE = 28;
  private static final double NOISE = 0.1;
  private static final double[] TRUTH = PriorScans.truth(0, 0);
  private static final Map<String, Integer> PLACES =
      Map.of(
          "PCr",
          PriorScans.PCR,
          "GATP",
          PriorScans.GATP,
          "BATP",
          PriorScans.BATP,
          "Pi",
          PriorScans.PI,
          "GPC",
          PriorScans.LEFT_OUT);

  private static Scan scan;
  private static ScanFit fit;

  @BeforeClass
  public static void fitTheGrid() {
    scan =
        TestScans.slice(
            PHOSPHORUS,
            SIDE,
            NOISE,
            (x, y) -> PriorScans.lines(PriorScans.truth(field(x, y), 0.2 * x - 0.1 * y)));
    fit = PriorScans.map(scan, PriorScans.TABLE, "ratio-to=gatp");
  }

  private static double field(int x, int y) {
    return (60.0 * x + 40.0 * y * y / SIDE) / SIDE - 45;
  }

  @Test
  public void amplitudesReachTheirBound() {
    RealMatrix bound = PriorScans.bound(PriorScans::lines, TRUTH, PHOSPHORUS.axis(), NOISE);
    PLACES.forEach(
        (name, at) -> {
          double squares =
              fit.voxels().stream()
                  .mapToDouble(
                      voxel -> Math.pow(PriorScans.line(voxel, name).amplitude() - TRUTH[at], 2))
                  .average()
                  .orElseThrow();
          double ratio = Math.sqrt(squares / bound.getEntry(at, at));
          assertTrue(name + " " + ratio, ratio > 0.9 && ratio < 1.15);
        });
  }

  @Test
  public void amplitudeIntervalsCover() {
    List<Double> shares = new ArrayList<>();
    PLACES.forEach(
        (name, at) ->
            shares.add(
                coverage(
                    TRUTH[at],
                    voxel -> {
                      NamedLine line = voxel.line(name).orElseThrow();
                      return new Derived(
                          "", name, line.line().amplitude(), line.fit().sd().amplitude());
                    })));
    shares.forEach(share -> assertEquals(0.95, share, 0.02));
  }

  @Test
  public void intervalsOfSumsRatiosAndPhCover() {
    assertEquals(0.95, coverage(0.44, voxel -> derived(voxel, "sum", "BATP")), 0.02);
    assertEquals(0.95, coverage(2.5, voxel -> derived(voxel, "ratio", "PCr/GATP")), 0.02);
    assertEquals(0.95, coverage(7.0646, voxel -> derived(voxel, "ph", "pH")), 0.02);
  }

  @Test
  public void theLeftOutLineIsFoundAndMarkedEverywhere() {
    int others = 0;
    for (VoxelFit voxel : fit.voxels()) {
      assertEquals(Role.EXTRA, voxel.line("GPC").orElseThrow().role());
      assertEquals(2.95, voxel.line("GPC").orElseThrow().ppm(), 0.1);
      others += voxel.lines().size() - 8;
    }
    assertTrue("false lines: " + others, others < 0.015 * SIDE * SIDE);
  }

  @Test
  public void shiftsFollowTheField() {
    for (int voxel = 0; voxel < SIDE * SIDE; voxel++) {
      assertEquals(
          field(voxel % SIDE, voxel / SIDE), fit.voxel(voxel, 0).measures().fieldShiftHz(), 1);
    }
  }

  @Test
  public void theThreadCountChangesNothing() {
    Scan small =
        TestScans.slice(
            PHOSPHORUS, 6, 2 * NOISE, (x, y) -> PriorScans.lines(PriorScans.truth(field(x, y), x)));
    assertEquals(
        PriorScans.map(small, PriorScans.TABLE, "threads=1").voxels(),
        PriorScans.map(small, PriorScans.TABLE, "threads=3").voxels());
  }

  private static double coverage(double truth, Function<VoxelFit, Derived> value) {
    return fit.voxels().stream()
            .map(value)
            .filter(found -> Math.abs(found.value() - truth) < 1.96 * found.sd())
            .count()
        / (double) fit.voxels().size();
  }
}
