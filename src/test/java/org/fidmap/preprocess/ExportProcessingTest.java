package org.fidmap.preprocess;

import static org.fidmap.preprocess.TestScans.AXIS;
import static org.fidmap.preprocess.TestScans.distance;
import static org.fidmap.preprocess.TestScans.mentions;
import static org.fidmap.preprocess.TestScans.metabolites;
import static org.fidmap.preprocess.TestScans.noise;
import static org.fidmap.preprocess.TestScans.prepare;
import static org.fidmap.preprocess.TestScans.scan;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fidmap.estimate.Fft;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.Option;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Apodisation;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/**
 * Scans as consoles export them come back as they were measured, and clean ones stay as they are.
 */
public class ExportProcessingTest {
  private static final DoubleUnaryOperator FLAT = u -> 1;
  private static final DoubleUnaryOperator ONE_HERTZ =
      u -> Math.exp(-Math.PI * AXIS.duration() * u);

  @Test
  public void eachKindOfWindowIsDividedOutOfOneVoxel() {
    Map<String, DoubleUnaryOperator> windows =
        Map.of(
            "an exponential window", ONE_HERTZ,
            "a Gaussian window", u -> Math.exp(-4 * u * u),
            "a Hann window", u -> 0.5 + 0.5 * Math.cos(Math.PI * u),
            "a Hamming window", u -> 0.54 + 0.46 * Math.cos(Math.PI * u),
            "a cosine window", u -> Math.cos(Math.PI / 2 * u),
            "(Gaussian)", u -> Math.exp(3 * u - 9 * u * u),
            "sine-bell", u -> Math.sin(Math.PI * (0.25 + 0.75 * u)));
    windows.forEach(
        (name, window) -> {
          Scan prepared = prepare(scan(1, (v, f) -> exported(measured(3), window, 1, 0)));
          assertTrue(name, mentions(prepared.notes().warnings(), name));
          assertRestored(name, measured(3), prepared, 880, 0.02);
        });
  }

  @Test
  public void aShortGridIsFreedOfWindowZeroFillingAndPhase() {
    for (double delay : new double[] {-0.1, 0.5, -1.3, 2, 3.7}) {
      Scan prepared =
          prepare(
              scan(
                  64,
                  (v, f) ->
                      exported(measured(v).slice(0, 64), u -> Math.exp(-1.7 * u * u), 4, delay)));
      assertEquals(64, prepared.acquisition().axis().points());
      assertEquals(Math.max(0, delay), prepared.acquisition().axis().start() / AXIS.dwell(), 1e-4);
      assertRestored("delay " + delay, measured(9).slice(0, 64), prepared, 9, 64, 0.09);
    }
  }

  @Test
  public void theWindowIsFoundWhereStrongLinesFillTheBandOfEveryVoxel() {
    for (int points : new int[] {32, 64}) {
      for (DoubleUnaryOperator window :
          List.<DoubleUnaryOperator>of(u -> Math.exp(-2 * u), u -> Math.exp(-4 * u * u))) {
        Scan prepared = prepare(scan(64, (v, f) -> exported(carbon(v, points), window, 2, 0)));
        assertTrue(mentions(prepared.notes().warnings(), "zero-filled"));
        assertRestored(points + " points", carbon(9, points), prepared, 9, points, 0.04);
      }
      Scan clean = scan(64, (v, f) -> carbon(v, points));
      assertSame(clean, prepare(clean));
    }
  }

  @Test
  public void anOffsetGoesFromShortFidsToo() {
    Fid offset = Fid.of(carbon(0, 64).axis(), List.of(new Line(0.03, 1, 0, 0)));
    Scan prepared = prepare(scan(16, (v, f) -> carbon(v, 64).plus(offset)));
    assertRestored("offset", carbon(3, 64), prepared, 3, 64, 0.003);
  }

  @Test
  public void eachVoxelMayHaveAPhaseOfItsOwn() {
    Scan prepared = prepare(scan(6, (v, f) -> exported(measured(v), FLAT, 2, 0.37 * v - 0.8)));
    for (int voxel = 0; voxel < 6; voxel++) {
      assertRestored("voxel " + voxel, measured(voxel), prepared, voxel, 1024, 1e-4);
    }
  }

  @Test
  public void samplesThatRoundingHasEmptiedAreCut() {
    Fid filtered = exported(measured(1), u -> Math.exp(-12 * u * u), 1, 0);
    Scan prepared = prepare(scan(1, (v, f) -> rounded(filtered, 1e-3)));
    int points = prepared.acquisition().axis().points();
    assertTrue("kept " + points, points < 650);
    assertRestored("rounded", measured(1), prepared, 450, 0.03);
  }

  @Test
  public void aDeclaredWindowIsTakenOutOfANoiseFreeScan() {
    Fid clean = metabolites(1, 0, 0);
    Scan plain = scan(1, (v, f) -> exported(clean, ONE_HERTZ, 1, 0));
    assertSame(plain, prepare(plain));
    Scan prepared = prepare(declaring(plain, new Apodisation("exponential", 1, 0)));
    assertRestored("declared", clean, prepared, 1024, 1e-6);
    assertTrue(prepared.acquisition().protocol().apodisation().isEmpty());
  }

  @Test
  public void steadyNoiseOverrulesTheHeader() {
    Scan scan = declaring(scan(1, (v, f) -> measured(2)), new Apodisation("exponential", 3, 0));
    assertRestored("not applied", measured(2), prepare(scan), 1024, 0);
    assertTrue(mentions(prepare(scan).notes().warnings(), "does not show it"));
    assertEquals(false, Preparation.hasFilteredNoise(prepare(scan)));
  }

  @Test
  public void anOffsetGoesWhetherItCameBeforeTheFilterOrAfter() {
    Fid offset = Fid.of(AXIS, List.of(new Line(0.3, 1, 0, 0)));
    Fid signal = measured(4).plus(Fid.of(AXIS, List.of(new Line(2, 0, 0, 30))));
    for (Fid exported :
        List.of(
            signal.plus(offset),
            exported(signal.plus(offset), ONE_HERTZ, 2, 0),
            exported(signal, ONE_HERTZ, 1, 0).plus(offset))) {
      Scan prepared = prepare(scan(1, (v, f) -> exported));
      assertTrue(prepared.notes().toString(), mentions(prepared.notes().warnings(), "offset"));
      assertRestored("offset", signal, prepared, 1024, 0.03);
    }
  }

  @Test
  public void aLineAtZeroHertzIsNoOffset() {
    for (double size : new double[] {0.05, 0.3, 3, 300}) {
      for (double beta : new double[] {3, 10}) {
        Fid line = Fid.of(AXIS, List.of(new Line(size, 1, 0, beta)));
        Scan scan = scan(1, (v, f) -> measured(5).plus(line));
        assertSame(size + " " + beta, scan, prepare(scan));
      }
    }
    Scan alone = scan(1, (v, f) -> Fid.of(AXIS, List.of(new Line(1, 0, 0, 0))).plus(noise(0.1, 1)));
    assertSame(alone, prepare(alone));
  }

  @Test
  public void cleanScansAreLeftAloneHoweverCrowdedOrUndamped() {
    Random random = new Random(11);
    for (int trial = 0; trial < 120; trial++) {
      List<Line> lines = new ArrayList<>();
      double size = Math.pow(10, 4 * random.nextDouble() - 1);
      for (int i = trial % 3 == 0 ? 80 : 4; i > 0; i--) {
        double beta = trial % 4 == 0 ? 0 : 2 + 40 * random.nextDouble();
        lines.add(new Line(size, 6 * random.nextDouble(), 2000 * random.nextDouble() - 1000, beta));
      }
      Fid fid = Fid.of(AXIS, lines).plus(noise(trial % 5 == 0 ? 0 : 1, trial));
      Scan scan = scan(1, (v, f) -> exported(fid, FLAT, 1, 0));
      assertEquals("trial " + trial, scan.notes(), prepare(scan).notes());
    }
  }

  @Test
  public void rawAndAsExportedOnlyCutZeros() {
    Fid exported = exported(measured(1), ONE_HERTZ, 2, 0);
    for (Option<Boolean> flag : List.of(PreparationOptions.RAW, PreparationOptions.AS_EXPORTED)) {
      Settings settings = Settings.DEFAULTS.with(flag, "true");
      Scan prepared =
          Preparation.prepare(scan(1, (v, f) -> exported), null, settings, Progress.NONE).scan();
      assertRestored(flag.key(), exported, prepared, 1024, 0);
      assertEquals(List.of(), prepared.notes().warnings());
    }
  }

  @Test
  public void aScanWhoseProcessingIsKeptStopsEarlyAndSaysSo() {
    Scan scan = scan(4, (v, f) -> exported(carbon(v, 64), u -> Math.exp(-1.7 * u * u), 4, -0.1));
    assertTrue(Preparation.hasFilteredNoise(scan));
    assertEquals(false, Preparation.hasFilteredNoise(prepare(scan)));
    Settings kept = Settings.DEFAULTS.with(PreparationOptions.AS_EXPORTED, "true");
    ScanFit fit = FitRun.ofScan(scan, "scan", kept).run(Progress.NONE).fit();
    assertTrue(mentions(fit.notes().warnings(), "No model explains"));
  }

  private static void assertRestored(
      String what, Fid measured, Scan prepared, int leastPoints, double tolerance) {
    assertRestored(what, measured, prepared, 0, leastPoints, tolerance);
  }

  private static void assertRestored(
      String what, Fid measured, Scan prepared, int voxel, int leastPoints, double tolerance) {
    Fid restored = prepared.fid(voxel, 0);
    assertTrue(what + " has " + restored.points(), restored.points() >= leastPoints);
    assertEquals(what, 0, distance(restored, measured.slice(0, restored.points())), tolerance);
  }

  private static Fid measured(int seed) {
    return metabolites(1, 0, 0).plus(noise(0.1, seed));
  }

  /** Four strong lines across the band, which fall to about a tenth in 64 samples. */
  private static Fid carbon(int voxel, int points) {
    List<Line> lines = new ArrayList<>();
    for (double[] line : new double[][] {{1, 820}, {0.3, -610}, {0.1, -170}, {0.1, 260}}) {
      lines.add(new Line(line[0], voxel, line[1] + 3 * (voxel % 8), 80));
    }
    return Fid.of(AXIS, lines).plus(noise(0.01, voxel)).slice(0, points);
  }

  private static Scan declaring(Scan scan, Apodisation apodisation) {
    Protocol protocol =
        new Protocol(Optional.empty(), Double.NaN, OptionalInt.empty(), Optional.of(apodisation));
    return Frames.mapped(scan, scan.acquisition().withProtocol(protocol), fid -> fid);
  }

  private static Fid rounded(Fid fid, double step) {
    Fid rounded = Fid.of(fid.axis(), List.of());
    for (int n = 0; n < fid.points(); n++) {
      rounded.real()[n] = step * Math.rint(fid.real()[n] / step);
      rounded.imaginary()[n] = step * Math.rint(fid.imaginary()[n] / step);
    }
    return rounded;
  }

  /** Windowed, zero-filled, delayed by a first-order phase, and stored in single precision. */
  private static Fid exported(Fid fid, DoubleUnaryOperator window, int filling, double delay) {
    int points = filling * fid.points();
    double[] pairs = new double[2 * points];
    for (int n = 0; n < fid.points(); n++) {
      double weight = window.applyAsDouble((double) n / fid.points());
      pairs[2 * n] = weight * fid.real()[n];
      pairs[2 * n + 1] = weight * fid.imaginary()[n];
    }
    if (delay != 0) {
      Fft.forward(pairs);
      for (int k = 0; k < points; k++) {
        double angle = -2 * Math.PI * delay * (2 * k < points ? k : k - points) / points;
        double re = pairs[2 * k];
        pairs[2 * k] = re * Math.cos(angle) - pairs[2 * k + 1] * Math.sin(angle);
        pairs[2 * k + 1] = re * Math.sin(angle) + pairs[2 * k + 1] * Math.cos(angle);
      }
      Fft.inverse(pairs);
    }
    Fid exported = Fid.of(new TimeAxis(points, fid.axis().dwell(), 0), List.of());
    for (int n = 0; n < points; n++) {
      exported.real()[n] = (float) pairs[2 * n];
      exported.imaginary()[n] = (float) pairs[2 * n + 1];
    }
    return exported;
  }
}
