package org.fidmap.estimate;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.fidmap.Signals;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The default method on FIDs with known lines. */
public class StepwiseSelectionTest {
  private static final TimeAxis AXIS = new TimeAxis(256, 1e-3, 0);
  private static final List<Line> THREE =
      List.of(new Line(1, 0.3, 111), new Line(0.7, -2, -80, 12), new Line(1.5, 1, 240, 8, 200));

  private final Random random = new Random(7);
  private final Estimator estimator = new StepwiseSelection(EstimatorSettings.DEFAULTS);

  private static void assertRecovers(
      List<Line> truth, Estimate estimate, TimeAxis axis, double sds) {
    assertEquals(estimate.shapes().toString(), truth.size(), estimate.lines().size());
    for (Line line : truth) {
      FittedLine found = Signals.nearest(estimate, line, axis);
      assertEquals(line.lineClass(), found.line().lineClass());
      for (int p = 0; p < line.parameterCount(); p++) {
        assertEquals(
            line + " " + p,
            0,
            Signals.error(found.line(), line, p, axis),
            sds * found.sd().parameter(p));
      }
    }
  }

  @Test
  public void recoversNoiseFreeLinesAtAnyScaleLengthAndDeadTime() {
    for (double scale : new double[] {1e-12, 1, 1e12}) {
      for (int points : new int[] {37, 255, 1000, 5001}) {
        for (double deadTime : new double[] {0, 0.0123}) {
          TimeAxis axis = new TimeAxis(points, 1e-3, deadTime);
          List<Line> lines =
              THREE.stream()
                  .map(line -> line.withAmplitude(line.amplitude() * scale, line.phase()))
                  .toList();
          Estimate estimate = estimator.estimate(Fid.of(axis, lines));
          assertRecovers(lines, estimate, axis, 1);
          assertTrue(estimate.noiseSd() < 1e-6 * scale);
        }
      }
    }
  }

  @Test
  public void aMultipletIsNotLeftAsOneBroadLine() {
    Estimator strict =
        new StepwiseSelection(
            new EstimatorSettings(
                EstimatorSettings.DEFAULTS.classes(), 1e-5, 1e-5, 40, Band.ALL, Band.NONE));
    for (double[] pattern : new double[][] {{1, 1}, {2, 1}, {1, 2, 1}}) {
      for (double widthsApart : new double[] {0.9, 1.1, 1.4}) {
        double beta = 30 + 20 * random.nextDouble();
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < pattern.length; k++) {
          lines.add(new Line(pattern[k], 0.7, 100 + k * widthsApart * beta / Math.PI, beta));
        }
        assertRecovers(lines, strict.estimate(Signals.noisy(AXIS, lines, 0.005, random)), AXIS, 4);
      }
    }
  }

  @Test
  public void roundingToSinglePrecisionAddsNoLine() {
    Fid fid = Fid.of(AXIS, THREE);
    for (int n = 0; n < fid.points(); n++) {
      fid.real()[n] = (float) fid.real()[n];
      fid.imaginary()[n] = (float) fid.imaginary()[n];
    }
    assertRecovers(THREE, estimator.estimate(fid), AXIS, 1);
  }

  @Test
  public void findsLinesAtTheBandEdge() {
    for (double hz : new double[] {-500, -499.7, 499.9}) {
      List<Line> lines = List.of(new Line(1, 1, hz, 10, 150));
      Estimate estimate = estimator.estimate(Signals.noisy(AXIS, lines, 0.01, random));
      assertRecovers(lines, estimate, AXIS, 4);
      assertTrue(Math.abs(estimate.shapes().get(0).frequency()) <= 500);
    }
  }

  @Test
  public void theFalseAlarmRateIsTheOneAskedFor() {
    Estimator lenient =
        new StepwiseSelection(
            new EstimatorSettings(
                EstimatorSettings.DEFAULTS.classes(), 0.05, 0.005, 40, Band.ALL, Band.NONE));
    for (int points : new int[] {48, 200, 512}) {
      int alarms = 0;
      for (int trial = 0; trial < 3000; trial++) {
        Fid noise = Signals.noisy(new TimeAxis(points, 1e-3, 0), List.of(), 3, random);
        alarms += lenient.estimate(noise).lines().isEmpty() ? 0 : 1;
      }
      assertEquals(points + " points", 0.05, alarms / 3000.0, 0.016);
    }
  }

  @Test
  public void theTestLevelIsTheOneAskedFor() {
    Estimator lenient =
        new StepwiseSelection(
            new EstimatorSettings(
                EstimatorSettings.DEFAULTS.classes(), 0.001, 0.1, 40, Band.ALL, Band.NONE));
    for (Line line : THREE.subList(0, 2)) {
      int promoted = 0;
      for (int trial = 0; trial < 1500; trial++) {
        Estimate estimate = lenient.estimate(Signals.noisy(AXIS, List.of(line), 0.05, random));
        promoted += Signals.nearest(estimate, line, AXIS).line().order() > line.order() ? 1 : 0;
      }
      assertEquals(0.1, promoted / 1500.0, 0.025);
    }
  }

  @Test
  public void errorsMatchTheReportedBounds() {
    TimeAxis axis = new TimeAxis(256, 1e-3, 0.004);
    double[][] squares = new double[3][5];
    int right = 0;
    for (int trial = 0; trial < 400; trial++) {
      Estimate estimate = estimator.estimate(Signals.noisy(axis, THREE, 0.04, random));
      if (estimate.lines().size() != 3
          || THREE.stream()
              .anyMatch(
                  line -> Signals.nearest(estimate, line, axis).line().order() != line.order())) {
        continue;
      }
      right++;
      for (Line line : THREE) {
        FittedLine found = Signals.nearest(estimate, line, axis);
        for (int p = 0; p < line.parameterCount(); p++) {
          squares[line.order()][p] +=
              Math.pow(Signals.error(found.line(), line, p, axis) / found.sd().parameter(p), 2);
        }
      }
    }
    assertTrue(right + " right", right > 385);
    for (Line line : THREE) {
      for (int p = 0; p < line.parameterCount(); p++) {
        assertEquals(1, Math.sqrt(squares[line.order()][p] / right), 0.12);
      }
    }
  }

  @Test
  public void findsACubicLineOnlyOnRequest() {
    List<Line> lines = List.of(new Line(1, 0, 50, 3, 20, 900), new Line(1, 1, -200, 8, 200));
    Fid fid = Signals.noisy(AXIS, lines, 0.002, random);
    EstimatorSettings all = EstimatorSettings.DEFAULTS.withClasses(EnumSet.allOf(LineClass.class));
    assertRecovers(lines, new StepwiseSelection(all).estimate(fid), AXIS, 4);
    assertTrue(estimator.estimate(fid).shapes().stream().allMatch(line -> line.order() < 3));
  }

  @Test
  public void keepsToTheAllowedClasses() {
    Fid fid = Signals.noisy(AXIS, THREE, 0.05, random);
    for (EnumSet<LineClass> classes :
        List.of(
            EnumSet.of(LineClass.VOIGT),
            EnumSet.of(LineClass.LORENTZIAN, LineClass.VOIGT),
            EnumSet.of(LineClass.SINUSOID, LineClass.VOIGT))) {
      Estimate estimate =
          new StepwiseSelection(EstimatorSettings.DEFAULTS.withClasses(classes)).estimate(fid);
      assertEquals(3, estimate.lines().size());
      assertTrue(estimate.shapes().stream().allMatch(line -> classes.contains(line.lineClass())));
    }
  }

  @Test
  public void aShapeOutsideTheModelGetsNoCancellingLines() {
    for (int trial = 0; trial < 10; trial++) {
      Fid fid = Signals.noisy(AXIS, List.of(), 0.002, random);
      double chirp = 20 + 100 * random.nextDouble();
      for (int n = 0; n < fid.points(); n++) {
        double t = AXIS.time(n);
        fid.real()[n] += 20 * t * Math.exp(-25 * t) * Math.cos(300 * t + chirp * t * t);
        fid.imaginary()[n] += 20 * t * Math.exp(-25 * t) * Math.sin(300 * t + chirp * t * t);
      }
      Estimate estimate = estimator.estimate(fid);
      assertFalse(estimate.lines().isEmpty());
      assertTrue(estimate.shapes().stream().allMatch(line -> line.amplitude() < 1));
    }
  }

  @Test
  public void noiseIsMeasuredWhereTheLinesAre() {
    TimeAxis axis = new TimeAxis(2048, 1e-3, 0);
    Fid white = Signals.noisy(axis, List.of(), 1, random);
    double[] pairs = new double[4096];
    for (int k = 0; k < 2048; k++) {
      double response = Math.abs(k - 1024) < 450 ? 0.1 : 1;
      pairs[2 * k] = response * white.real()[k] * Math.sqrt(2048);
      pairs[2 * k + 1] = response * white.imaginary()[k] * Math.sqrt(2048);
    }
    Fft.inverse(pairs);
    Fid fid = Fid.of(axis, List.of(new Line(5, 0, 10, 15)));
    for (int n = 0; n < 2048; n++) {
      fid.real()[n] += pairs[2 * n];
      fid.imaginary()[n] += pairs[2 * n + 1];
    }
    Estimate estimate = estimator.estimate(fid);
    assertEquals(1, estimate.lines().size());
    assertEquals(1, estimate.noiseSd(), 0.08);
  }

  @Test
  public void decisionsExplainEachClass() {
    Estimate estimate = estimator.estimate(Signals.noisy(AXIS, THREE, 0.02, random));
    for (FittedLine fitted : estimate.lines()) {
      List<Integer> granted = new ArrayList<>();
      fitted.decisions().stream()
          .filter(Decision::passed)
          .forEach(decision -> granted.add(decision.term()));
      for (int term = 0; term <= fitted.line().order(); term++) {
        assertTrue(fitted.decisions().toString(), granted.contains(term));
      }
      Decision last = fitted.decisions().get(fitted.decisions().size() - 1);
      assertEquals(fitted.line().order() == 2, last.passed());
    }
  }

  @Test
  public void theShortestFidsDoNotFail() {
    for (int points = 1; points < 20; points++) {
      Estimate estimate =
          estimator.estimate(
              Signals.noisy(new TimeAxis(points, 1e-3, 0), THREE.subList(0, 1), 1e-3, random));
      assertTrue(estimate.noiseSd() > 0);
      assertEquals(
          points + " points",
          points > 3,
          estimate.shapes().stream().anyMatch(line -> Math.abs(line.frequency() - 111) < 1));
    }
  }

  @Test
  public void misfitThatFillsTheBandGrowsFewLinesAndNoneThatCancel() {
    TimeAxis axis = new TimeAxis(1024, 5e-4, 0);
    Random random = new Random(8);
    int extra = 0;
    for (int trial = 0; trial < 10; trial++) {
      Fid fid = Signals.noisy(axis, List.of(new Line(1, 0, 200, 10)), 0.1, random);
      for (int n = 0; n < axis.points(); n++) {
        double broadening = Math.exp(-Math.PI * 3 * axis.time(n));
        fid.real()[n] *= broadening;
        fid.imaginary()[n] *= broadening;
      }
      List<Line> lines = new StepwiseSelection(EstimatorSettings.DEFAULTS).estimate(fid).shapes();
      extra += lines.size() - 1;
      assertEquals(1, lines.stream().mapToDouble(Line::amplitude).max().orElseThrow(), 0.1);
    }
    assertEquals(0, extra, 10);
  }
}
