package org.fidmap.estimate.solve;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fidmap.Signals;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.Carrier;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** The sums, bounds and tests of a fit, against plain numerical ones. */
public class ModelFitTest {
  private final Random random = new Random(3);

  private static ModelFit fitOf(Fid fid, List<Line> lines) {
    return new LineFit().start(fid, lines, Band.NONE);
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
      Covariance covariance = fitOf(Fid.of(axis, lines), lines).information(0, 0.3).covariance();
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
      ModelFit simple = fitOf(fid, List.of());
      simple.set(oneLine(truth.withOrder(1), FreeLines.Range.ANY, axis));
      ModelFit rich = fitOf(fid, List.of(truth));
      simple.refine(ModelFit.EXACT);
      rich.refine(ModelFit.EXACT);
      double ratio = Math.sqrt(2 * (simple.cost() - rich.cost()) / 1e-4);
      assertEquals(ratio, simple.information(2, 1e-4).term(0, 2).z(), 0.08 * ratio);
      assertEquals(ratio, rich.information(2, 1e-4).term(0, 2).z(), 0.08 * ratio);
      assertEquals(simple.line(0).beta(), rich.information(2, 1e-4).term(0, 1).value(), 0.1);
    }
  }

  @Test
  public void aFitKeepsToItsLimits() {
    TimeAxis axis = new TimeAxis(512, 1e-3, 0);
    ModelFit fit = fitOf(Fid.of(axis, List.of(new Line(1, 0, 100, 40))), List.of());
    fit.set(oneLine(new Line(1, 0, 96, 10), new FreeLines.Range(new Band(90, 98), 8), axis));
    fit.refine(ModelFit.EXACT);
    assertEquals(98, fit.line(0).frequency(), 1e-9);
    assertEquals(8, fit.line(0).width(), 1e-9);
  }

  @Test
  public void aPriorCombinesWithTheSamplesByPrecision() {
    TimeAxis axis = new TimeAxis(512, 1e-3, 0);
    Line truth = new Line(1, 0, 100, 20);
    ModelFit fit = fitOf(Fid.of(axis, List.of(truth)), List.of(truth));
    int beta = fit.model().component(0).term(Line.FREQUENCY + 1).variable();
    FisherInformation alone = fit.information(0, 1e-3);
    double sd = Math.sqrt(alone.covariance(beta, beta));
    fit.weighPriors(1e-3);
    fit.set(fit.model().withVariable(beta, Variable.nonNegative(20).withPrior(20 + 2 * sd, sd)));
    fit.refine(ModelFit.EXACT);
    FisherInformation joint = fit.information(0, 1e-3);
    assertEquals(20 + sd, fit.line(0).beta(), 0.03 * sd);
    assertEquals(sd / Math.sqrt(2), joint.sd(0, Line.FREQUENCY + 1), 0.02 * sd);
    assertEquals(Math.log(2), joint.logDeterminant() - alone.logDeterminant(), 0.1);
  }

  @Test
  public void anOptionalTermOfEitherSignIsAddedOnlyWhereItIsNeeded() {
    TimeAxis axis = new TimeAxis(512, 1e-3, 0);
    Model.Builder builder = new Model.Builder();
    Term beta = builder.variable(Variable.nonNegative(15));
    int[] own = new int[3];
    List<Line> truth = new ArrayList<>();
    for (int j = 0; j < own.length; j++) {
      Term offset = builder.variable(Variable.free(0));
      builder.group(TermGroup.optional(offset));
      own[j] = offset.variable();
      Term amplitude = builder.variable(Variable.nonNegative(1));
      List<Term> terms = List.of(amplitude, Term.ZERO, Term.constant(100 * j), beta.plus(offset));
      builder.add(new Component(Carrier.SINUSOID, terms, Component.NO_GROUP));
      truth.add(new Line(1, 0, 100 * j, j == 1 ? 14 : 20));
    }
    LineSelection selection = new LineSelection();
    selection.start(
        Signals.noisy(axis, truth, 0.03, random), builder.build(), EstimatorSettings.DEFAULTS);
    selection.refit();
    StepwiseSelection.run(selection, SelectionRules.NONE);
    assertEquals(3, selection.size());
    assertEquals(0, selection.model().value(own[0]), 0);
    assertEquals(-6, selection.model().value(own[1]), 0.6);
    assertEquals(0, selection.model().value(own[2]), 0);
  }

  private static Model oneLine(Line start, FreeLines.Range range, TimeAxis axis) {
    Set<LineClass> classes = EstimatorSettings.DEFAULTS.classes();
    return FreeLines.add(new Model.Builder(), start, classes, range, axis).build();
  }
}
