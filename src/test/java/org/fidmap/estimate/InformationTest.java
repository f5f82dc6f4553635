package org.fidmap.estimate;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.Signals;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The sums, bounds and tests of a fit, against plain numerical ones. */
public class InformationTest {
  private final Random random = new Random(3);

  private static JointFit fitOf(Fid fid, List<Line> lines) {
    JointFit fit = new JointFit();
    fit.load(fid);
    lines.forEach(line -> fit.add(line, Limits.NONE));
    return fit;
  }

  private static Line moved(Line line, int parameter, double by) {
    double[] values = new double[line.parameterCount()];
    Arrays.setAll(values, p -> line.parameter(p) + (p == parameter ? by : 0));
    return new Line(values[0], values[1], values[2], Arrays.copyOfRange(values, 3, values.length));
  }

  private static double[] derivative(Line line, int parameter, TimeAxis axis) {
    double step = 1e-5;
    Fid change =
        Fid.of(axis, List.of(moved(line, parameter, step)))
            .minus(Fid.of(axis, List.of(moved(line, parameter, -step))));
    double[] row = new double[2 * axis.points()];
    Arrays.setAll(row, n -> (n % 2 == 0 ? change.real() : change.imaginary())[n / 2] / (2 * step));
    return row;
  }

  @Test
  public void theBoundMatchesNumericalDerivatives() {
    for (int trial = 0; trial < 40; trial++) {
      TimeAxis axis =
          new TimeAxis(
              100 + random.nextInt(1500), 1e-3, random.nextInt(2) * 0.01 * random.nextDouble());
      List<Line> lines = new ArrayList<>();
      List<double[]> rows = new ArrayList<>();
      for (int j = 0; j < 4; j++) {
        Line line =
            new Line(
                    0.5 + random.nextDouble(),
                    random.nextDouble(),
                    -400 + 25 * j * j + 40 * j + 10 * random.nextDouble(),
                    20 * random.nextDouble(),
                    200 * random.nextDouble(),
                    500 * random.nextDouble())
                .withOrder(random.nextInt(4));
        lines.add(line);
        for (int p = 0; p < line.parameterCount(); p++) {
          rows.add(derivative(line, p, axis));
        }
      }
      RealMatrix jacobian = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
      RealMatrix bound =
          MatrixUtils.inverse(jacobian.multiply(jacobian.transpose())).scalarMultiply(0.3 / 2);
      Covariance covariance = fitOf(Fid.of(axis, lines), lines).information(0).covariance(0.3);
      int row = 0;
      for (int j = 0; j < lines.size(); j++) {
        for (int p = 0; p < lines.get(j).parameterCount(); p++, row++) {
          assertEquals(1, covariance.get(j, p, j, p) / bound.getEntry(row, row), 2e-3);
          assertEquals(
              bound.getEntry(row, 0),
              covariance.get(j, p, 0, 0),
              2e-3 * Math.sqrt(bound.getEntry(row, row) * bound.getEntry(0, 0)));
        }
      }
    }
  }

  @Test
  public void theEvidenceForATermIsTheSameFromEitherFit() {
    TimeAxis axis = new TimeAxis(512, 1e-3, 0.002);
    Line truth = new Line(1, 0.4, 90, 10, 1.5);
    for (int trial = 0; trial < 20; trial++) {
      Fid fid = Signals.noisy(axis, List.of(truth), 0.01, random);
      JointFit simple = fitOf(fid, List.of(truth.withOrder(1)));
      JointFit rich = fitOf(fid, List.of(truth));
      simple.refine(JointFit.EXACT);
      rich.refine(JointFit.EXACT);
      double ratio = Math.sqrt(2 * (simple.cost() - rich.cost()) / 1e-4);
      assertEquals(ratio, simple.information(2).term(0, 2, 1e-4).z(), 0.08 * ratio);
      assertEquals(ratio, rich.information(2).term(0, 2, 1e-4).z(), 0.08 * ratio);
      assertEquals(simple.line(0).beta(), rich.information(2).term(0, 1, 1e-4).value(), 0.1);
    }
  }

  @Test
  public void aFitKeepsToItsLimits() {
    TimeAxis axis = new TimeAxis(512, 1e-3, 0);
    JointFit fit = fitOf(Fid.of(axis, List.of(new Line(1, 0, 100, 40))), List.of());
    fit.add(new Line(1, 0, 96, 10), new Limits(new Band(90, 98), 8));
    fit.refine(JointFit.EXACT);
    assertEquals(98, fit.line(0).frequency(), 1e-9);
    assertEquals(8, fit.line(0).width(), 1e-9);
  }
}
