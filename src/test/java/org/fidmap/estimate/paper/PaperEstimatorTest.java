package org.fidmap.estimate.paper;

import static org.fidmap.estimate.paper.Signals.AXIS;
import static org.fidmap.estimate.paper.Signals.noisy;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fidmap.SharedData;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Decision.Step;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.Estimator;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.FittedLine;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The five steps together. */
public class PaperEstimatorTest {
  private static final EstimatorSettings DEFAULTS = EstimatorSettings.DEFAULTS;

  private final Random random = new Random(1);
  private final Estimator estimator = new PaperEstimator(DEFAULTS);

  @Test
  public void thePapersLinesGetTheirClassesWithoutTheirCount() {
    int right = 0;
    for (int trial = 0; trial < 100; trial++) {
      Estimate estimate = estimator.estimate(noisy(AXIS, threeLines(1), 1e-3, random));
      right += orders(estimate).equals(List.of(1, 0, 2)) ? 1 : 0;
    }
    assertTrue("right in " + right, right >= 95);
  }

  @Test
  public void everyStepIsRecordedOnTheFinalLine() {
    FittedLine voigt = sorted(estimator.estimate(noisy(AXIS, threeLines(1), 1e-4, random))).get(2);
    List<Decision> steps = voigt.decisions().subList(0, 4);
    assertEquals(
        List.of(Step.SURE_IR, Step.SINUSOID_FIT, Step.D_SURE, Step.LORENTZIAN_FIT),
        steps.stream().map(Decision::step).toList());
    assertTrue(steps.stream().allMatch(Decision::passed));
    Line truth = threeLines(1).get(2);
    assertEquals(
        PseudoTrue.sinusoid(truth, AXIS).amplitude(), steps.get(1).line().amplitude(), 0.02);
    assertEquals(PseudoTrue.lorentzian(truth, AXIS).beta(), steps.get(3).line().beta(), 0.1);
  }

  @Test
  public void noiseFreeLinesAreExactAtAnyScaleLengthAndDeadTime() {
    for (double scale : new double[] {1e-12, 1, 1e12}) {
      for (TimeAxis axis :
          List.of(AXIS, new TimeAxis(333, 1e-3, 0.0125), new TimeAxis(4099, 1e-3, 0))) {
        List<Line> lines = threeLines(scale);
        assertExact(lines, estimator.estimate(Fid.of(axis, lines)));
      }
    }
  }

  @Test
  public void broadCloseWeakAndEdgeLinesAreEachOneLine() {
    List<Line> lines =
        List.of(
            new Line(1, 0, -499.9, 30, 900),
            new Line(5, 1, -200, 200),
            new Line(1e-3, 2, 30),
            new Line(1, 0.5, 200),
            new Line(1, -2, 207));
    assertExact(lines, estimator.estimate(Fid.of(AXIS, lines)));
  }

  @Test
  public void aCubicTermIsFoundOnRequestAndOnlyWhereItIs() {
    List<Line> lines = List.of(new Line(1, 0, -100, 6, 40), new Line(1, 1, 150, 4, 20, 600));
    Estimator cubic = new PaperEstimator(DEFAULTS.withClasses(EnumSet.allOf(LineClass.class)));
    assertExact(lines, cubic.estimate(Fid.of(AXIS, lines)));
    assertEquals(List.of(2, 3), orders(cubic.estimate(noisy(AXIS, lines, 1e-5, random))));
  }

  @Test
  public void onlyAllowedClassesAreGiven() {
    Fid fid = noisy(AXIS, threeLines(1), 5e-4, random);
    assertEquals(List.of(1, 1, 2), orders(fid, LineClass.LORENTZIAN, LineClass.VOIGT));
    assertEquals(List.of(2, 0, 2), orders(fid, LineClass.SINUSOID, LineClass.VOIGT));
    assertEquals(List.of(2, 2, 2), orders(fid, LineClass.VOIGT));
    assertEquals(List.of(3, 3, 3), orders(fid, LineClass.CUBIC));
    assertEquals(Set.of(1), Set.copyOf(orders(fid, LineClass.LORENTZIAN)));
    assertEquals(Set.of(0), Set.copyOf(orders(fid, LineClass.SINUSOID)));
  }

  @Test
  public void theMostLinesCountsOnlyTheBand() {
    Fid fid = noisy(AXIS, threeLines(1), 1e-3, random);
    assertEquals(2, new PaperEstimator(DEFAULTS.withMaxLines(2)).estimate(fid).lines().size());
    EstimatorSettings narrow =
        new EstimatorSettings(DEFAULTS.classes(), 0.005, 0.005, 1, new Band(200, 300), Band.NONE);
    assertEquals(List.of(1, 0, 2), orders(new PaperEstimator(narrow).estimate(fid)));
  }

  @Test
  public void theFalseAlarmRateIsTheShareOfNoiseWithALine() {
    Estimator lenient = new PaperEstimator(withRates(0.1, 0.005));
    int alarms = 0;
    for (int trial = 0; trial < 1000; trial++) {
      alarms += lenient.estimate(noisy(AXIS, List.of(), 1, random)).lines().isEmpty() ? 0 : 1;
    }
    assertEquals(0.1, alarms / 1000.0, 0.04);
  }

  @Test
  public void theLevelBoundsTheShareOfNeedlessTerms() {
    Estimator lenient = new PaperEstimator(withRates(1e-6, 0.3));
    int promoted = 0;
    for (int trial = 0; trial < 300; trial++) {
      Fid fid = noisy(AXIS, List.of(new Line(1, 0, random.nextDouble(-400, 400))), 0.01, random);
      promoted += orders(lenient.estimate(fid)).equals(List.of(0)) ? 0 : 1;
    }
    assertTrue("promoted " + promoted, promoted > 5 && promoted < 90);
  }

  @Test
  public void tinyAndOddInputsGiveFiniteResults() {
    for (int points = 1; points < 40; points++) {
      TimeAxis axis = new TimeAxis(points, 1e-3, 0);
      Fid spike = Fid.of(axis, List.of());
      spike.real()[points / 2] = 1;
      for (Fid fid :
          List.of(
              spike,
              noisy(axis, threeLines(1), 1e-3, random),
              Fid.of(axis, List.of(new Line(1, 0, 0))))) {
        Estimate estimate = estimator.estimate(fid);
        assertTrue(Double.isFinite(estimate.noiseSd()));
        assertTrue(fid.minus(Fid.of(axis, estimate.shapes())).energy() <= fid.energy());
      }
    }
  }

  @Test
  public void aBrainVoxelWithItsWaterAndBaselineShowsItsThreeSinglets() {
    Scan scan =
        ScanFiles.open(SharedData.file("real/nifti-mrs/brain-1h-mrsi.nii.gz"), Settings.DEFAULTS);
    Estimate estimate = estimator.estimate(scan.fid(scan.grid().index(4, 7, 1), 0));
    for (double ppm : new double[] {2.01, 3.03, 3.21}) {
      List<Line> near =
          estimate.shapes().stream()
              .filter(line -> Math.abs(scan.acquisition().ppm(line.frequency()) - ppm) < 0.03)
              .filter(line -> line.width() > 4 && line.width() < 10)
              .toList();
      assertEquals(1, near.size());
    }
    assertEquals(1, estimate.fitQuality(), 0.5);
  }

  private List<Line> threeLines(double size) {
    double hz = 1000 / (2 * Math.PI);
    return List.of(
        new Line(size, random.nextDouble(-3, 3), 0.5 * hz, 5),
        new Line(size, random.nextDouble(-3, 3), 0.7 * hz),
        new Line(size, random.nextDouble(-3, 3), 1.5 * hz, 1000 / 150.0, 10));
  }

  private static EstimatorSettings withRates(double falseAlarm, double level) {
    return new EstimatorSettings(DEFAULTS.classes(), falseAlarm, level, 40, Band.ALL, Band.NONE);
  }

  private static void assertExact(List<Line> lines, Estimate estimate) {
    assertEquals(lines.stream().map(Line::order).toList(), orders(estimate));
    for (int j = 0; j < lines.size(); j++) {
      for (int p = 0; p < lines.get(j).parameterCount(); p++) {
        double truth = lines.get(j).parameter(p);
        double tolerance = 1e-4 * (p == Line.PHASE ? 1 : Math.abs(truth));
        assertEquals(truth, sorted(estimate).get(j).line().parameter(p), tolerance);
      }
    }
  }

  private static List<Integer> orders(Fid fid, LineClass... classes) {
    return orders(new PaperEstimator(DEFAULTS.withClasses(Set.of(classes))).estimate(fid));
  }

  private static List<Integer> orders(Estimate estimate) {
    return sorted(estimate).stream().map(fitted -> fitted.line().order()).toList();
  }

  private static List<FittedLine> sorted(Estimate estimate) {
    return estimate.lines().stream()
        .sorted(Comparator.comparingDouble(fitted -> fitted.line().frequency()))
        .toList();
  }
}
