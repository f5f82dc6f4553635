package org.fidmap.estimate.water;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fidmap.Signals;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Metabolites under water of any shape. */
public class WaterFilterTest {
  private static final TimeAxis AXIS = new TimeAxis(1000, 5e-4, 0.001);
  private static final List<Line> METABOLITES =
      List.of(
          new Line(1, 0.5, 325, 5, 150), new Line(0.8, -1, 110, 15), new Line(0.7, 2, 180, 6, 120));

  private final Random random = new Random(11);
  private final WaterFinder finder = new WaterFinder(AXIS, 0, 52);

  private Fid wet(double size, double leastDecay, double sd) {
    List<Line> lines = new ArrayList<>(METABOLITES);
    for (int i = 0; i < 5; i++) {
      lines.add(
          new Line(
              size * random.nextDouble(),
              6 * random.nextDouble(),
              24 * random.nextDouble() - 12,
              leastDecay * (1 + 2 * random.nextDouble()),
              10 * leastDecay * random.nextDouble()));
    }
    return Signals.noisy(AXIS, lines, sd, random);
  }

  private Estimate estimate(Fid fid, double sd) {
    WaterFilter filter = finder.find(fid, sd * sd).orElseThrow();
    return filter.restore(
        new StepwiseSelection(EstimatorSettings.DEFAULTS.withGap(filter.gap()))
            .estimate(filter.apply(fid)));
  }

  private void assertHonest(double size, double leastDecay) {
    double[] squares = new double[4];
    int count = 0;
    int strays = 0;
    for (int trial = 0; trial < 150; trial++) {
      Estimate estimate = estimate(wet(size, leastDecay, 0.03), 0.03);
      strays +=
          (int) estimate.shapes().stream().filter(line -> Math.abs(line.frequency()) > 70).count()
              - METABOLITES.size();
      for (Line truth : METABOLITES) {
        FittedLine found = Signals.nearest(estimate, truth, AXIS);
        if (found.line().order() == truth.order()) {
          count++;
          for (int p = 0; p < squares.length; p++) {
            squares[p] +=
                Math.pow(Signals.error(found.line(), truth, p, AXIS) / found.sd().parameter(p), 2);
          }
        }
      }
    }
    assertTrue(count + " classes right, " + strays + " strays", count > 440 && strays < 12);
    for (double square : squares) {
      assertEquals(1, Math.sqrt(square / count), 0.12);
    }
  }

  @Test
  public void waterThatDiesAwayLeavesValuesAndBoundsRight() {
    assertHonest(100, 10);
  }

  @Test
  public void waterThatOutlastsTheFidLeavesValuesAndBoundsRight() {
    assertHonest(40, 0.5);
  }

  @Test
  public void withoutNoiseTheErrorIsFarBelowAPercent() {
    Estimate estimate = estimate(wet(50, 10, 0), 1e-7);
    for (Line truth : METABOLITES) {
      assertEquals(
          truth.amplitude(), Signals.nearest(estimate, truth, AXIS).line().amplitude(), 2e-3);
    }
  }

  @Test
  public void aFidWithoutWaterGetsNoFilter() {
    assertFalse(finder.find(Signals.noisy(AXIS, METABOLITES, 0.03, random), 9e-4).isPresent());
  }

  @Test
  public void subtractingLeavesTheOtherLinesAndTheNoise() {
    Fid fid = wet(100, 10, 0.03);
    Fid lines = Fid.of(AXIS, METABOLITES);
    Fid rest = finder.find(fid, 9e-4).orElseThrow().subtract(fid, lines, 0).minus(lines);
    assertEquals(9e-4, rest.energy() / AXIS.points(), 1.5e-4);
  }
}
