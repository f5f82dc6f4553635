package org.fidmap.mapping.derived;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fidmap.SharedData;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.mapping.derived.WaterAmplitude.Amplitude;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Water of amplitude 1, in shapes that no few lines describe. */
public class WaterAmplitudeTest {
  private static final Acquisition USUAL = Acquisition.of(new TimeAxis(1024, 5e-4, 0), 123.2, "1H");
  private static final List<Acquisition> SCANS =
      List.of(
          USUAL,
          Acquisition.of(new TimeAxis(512, 1e-3, 0), 63.8, "1H"),
          Acquisition.of(new TimeAxis(1024, 1 / 3000.0, 1.3e-3), 297, "1H"),
          Acquisition.of(new TimeAxis(2048, 2.5e-4, -3e-3), 127.7, "1H"));

  private final Random random = new Random(1);

  @Test
  public void anyMixtureOfFieldsAndTissuesGivesTheWholeAmplitude() {
    for (Acquisition scan : SCANS) {
      WaterAmplitude water = new WaterAmplitude(scan);
      for (int trial = 0; trial < 50; trial++) {
        int count = 1 + random.nextInt(6);
        double centre = scan.hz(4.65 + 0.2 * random.nextGaussian());
        double spread = 0.12 * scan.mhz() * random.nextDouble();
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
          double hz = centre + spread * random.nextDouble(-1, 1);
          lines.add(
              new Line(1.0 / count, trial, hz, random.nextDouble(2, 60), random.nextDouble(500)));
        }
        Fid fid = noisy(Fid.of(scan.axis(), lines), 2e-4);
        fid.real()[0] /= 2;
        fid.imaginary()[0] /= 2;
        // At 7 T, lines 70 Hz apart have lost much of their sum when the dead time ends.
        double tolerance = scan.axis().start() > 0 ? 0.03 : 0.01;
        assertEquals(scan.mhz() + " " + trial, 1, water.of(fid).orElseThrow().value(), tolerance);
      }
    }
  }

  @Test
  public void eddyCurrentsDoNotMatter() {
    for (Acquisition scan : SCANS) {
      Fid fid = Fid.of(scan.axis(), List.of());
      for (int n = 0; n < fid.points(); n++) {
        double t = scan.axis().time(n);
        double phase = 2 * Math.exp(-t / 0.008) + 0.3 * Math.sin(2 * Math.PI * 60 * t);
        fid.real()[n] = Math.exp(-15 * t) * Math.cos(phase);
        fid.imaginary()[n] = Math.exp(-15 * t) * Math.sin(phase);
      }
      assertEquals(1, new WaterAmplitude(scan).of(fid).orElseThrow().value(), 0.01);
    }
  }

  @Test
  public void fatIsNotCounted() {
    for (Acquisition scan : SCANS) {
      for (double fat : new double[] {0.03, 0.3, 1.5}) {
        List<Line> lines = new ArrayList<>(List.of(new Line(1, 1, scan.hz(4.68), 15, 80)));
        Map.of(1.3, 0.7, 0.9, 0.1, 1.6, 0.06, 2.1, 0.12)
            .forEach((ppm, share) -> lines.add(new Line(fat * share, 1, scan.hz(ppm), 50)));
        double found =
            new WaterAmplitude(scan).of(Fid.of(scan.axis(), lines)).orElseThrow().value();
        assertEquals(scan.mhz() + " " + fat, 1, found, 0.005 + 0.04 * fat);
      }
    }
  }

  @Test
  public void weakWaterIsUnbiasedAndItsVarianceHonest() {
    WaterAmplitude water = new WaterAmplitude(USUAL);
    Fid clean = Fid.of(USUAL.axis(), List.of(new Line(1, 2, 11, 12, 90)));
    for (double noise : new double[] {0.01, 0.15}) {
      double mean = 0;
      double scatter = 0;
      for (int trial = 0; trial < 400; trial++) {
        Amplitude found = water.of(noisy(clean, noise)).orElseThrow();
        mean += found.value() / 400;
        scatter += Math.pow(found.value() - 1, 2) / found.variance() / 400;
      }
      assertEquals(1, mean, 0.002 + noise / 10);
      assertEquals(1, scatter, 0.25);
    }
  }

  @Test
  public void noiseAndNothingAreNoWater() {
    WaterAmplitude water = new WaterAmplitude(USUAL);
    Fid empty = Fid.of(USUAL.axis(), List.of());
    assertTrue(water.of(empty).isEmpty());
    assertTrue(water.of(noisy(empty, Double.NaN)).isEmpty());
    for (int trial = 0; trial < 300; trial++) {
      assertTrue(water.of(noisy(empty, 1)).isEmpty());
    }
  }

  @Test
  public void theChallengesWaterIsItsWholeFirstSample() {
    for (String set : List.of("01", "03", "05", "13", "22", "23")) {
      Scan scan =
          ScanFiles.open(SharedData.file("challenge/" + set + "-water.nii"), Settings.DEFAULTS);
      Fid fid = scan.fid(0, 0);
      double found = new WaterAmplitude(scan.acquisition()).of(fid).orElseThrow().value();
      assertEquals(set, 1, found / Math.hypot(fid.real()[0], fid.imaginary()[0]), 0.002);
    }
  }

  private Fid noisy(Fid fid, double sd) {
    Fid noise = Fid.of(fid.axis(), List.of());
    for (int n = 0; n < fid.points(); n++) {
      noise.real()[n] = sd * random.nextGaussian();
      noise.imaginary()[n] = sd * random.nextGaussian();
    }
    return fid.plus(noise);
  }
}
