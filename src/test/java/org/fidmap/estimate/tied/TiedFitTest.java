package org.fidmap.estimate.tied;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fidmap.Signals;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** A doublet and a singlet with one phase and one B0 shift, as a prior table would tie them. */
public class TiedFitTest {
  private static final TimeAxis AXIS = new TimeAxis(512, 1e-3, 0);
  private static final double SPLITTING = 12;
  private static final Set<LineClass> CLASSES = EnumSet.of(LineClass.LORENTZIAN, LineClass.VOIGT);

  private final Random random = new Random(5);
  private final LineSelection selection = new LineSelection();
  private final TiedFit fit = new TiedFit(selection);

  /** The doublet's members share their amplitude and decay. No width may exceed 20 Hz. */
  private static TiedModel model(double singletReach) {
    TiedModel.Builder builder = new TiedModel.Builder(100);
    Term phase = builder.variable(Variable.free(0));
    Term amplitude = builder.variable(Variable.nonNegative(1));
    Term frequency = builder.variable(Variable.around(100, 3));
    TiedModel.Decay decay = decay(builder);
    builder.add(amplitude, phase, frequency, decay);
    builder.add(amplitude, phase, frequency.plus(SPLITTING), decay);
    builder.add(
        builder.variable(Variable.nonNegative(1)),
        phase,
        builder.variable(Variable.around(-150, singletReach)),
        decay(builder));
    return builder.build();
  }

  private static TiedModel.Decay decay(TiedModel.Builder builder) {
    return builder.decay(
        DecayLaw.FULL_WIDTH,
        builder.variable(new Variable(5, 0, 20)),
        builder.variable(new Variable(0, 0, 1)),
        builder.variable(Variable.nonNegative(0)),
        CLASSES);
  }

  /** A Voigt doublet and a Lorentzian singlet. */
  private static List<Line> truth(double phase, double shift) {
    return new ArrayList<>(
        List.of(
            new Line(2, phase, 100 + shift, 8, 120),
            new Line(2, phase, 100 + SPLITTING + shift, 8, 120),
            new Line(1, phase, -150 + shift, 20)));
  }

  private Estimate estimate(TiedModel model, List<Line> lines, double noiseSd) {
    fit.start(Signals.noisy(AXIS, lines, noiseSd, random), model, EstimatorSettings.DEFAULTS);
    fit.explainDominant();
    selection.fit().refine(ModelFit.ROUGH);
    StepwiseSelection.run(selection, fit.rules());
    return fit.finish(model.size(), ModelFit.EXACT);
  }

  @Test
  public void tiesHoldExactlyAndEachGroupGetsItsClassAtAnyPhase() {
    for (double phase = -3; phase < 3.1; phase++) {
      List<Line> truth = truth(phase, 0);
      List<Line> lines = estimate(model(3), truth, 0.01).shapes();
      assertEquals(3, lines.size());
      assertEquals(lines.get(0).amplitude(), lines.get(1).amplitude(), 0);
      assertEquals(SPLITTING, lines.get(1).frequency() - lines.get(0).frequency(), 1e-9);
      for (int j = 0; j < lines.size(); j++) {
        assertEquals(truth.get(j).lineClass(), lines.get(j).lineClass());
        assertEquals(truth.get(j).amplitude(), lines.get(j).amplitude(), 0.02);
        assertEquals(phase, lines.get(j).phase(), 0.01);
      }
    }
  }

  @Test
  public void theBoundIsTheScatterOfTheEstimatesAndBelowThatOfFreeLines() {
    List<Line> truth = truth(1, 0);
    int trials = 300;
    double squares = 0;
    double bound = 0;
    for (int trial = 0; trial < trials; trial++) {
      FittedLine first = estimate(model(3), truth, 0.1).lines().get(0);
      squares += Math.pow(first.line().amplitude() - 2, 2) / trials;
      bound += first.sd().amplitude() / trials;
    }
    assertEquals(1, Math.sqrt(squares) / bound, 0.12);
    ModelFit free = new LineFit().start(Fid.of(AXIS, truth), truth, Band.NONE);
    assertTrue(bound < 0.8 * free.information(0, 0.1 * 0.1).sd(0, Line.AMPLITUDE));
  }

  @Test
  public void theShiftAndTheDelayAreFound() {
    List<Line> truth = truth(0.5, 6);
    truth.replaceAll(
        line -> line.withAmplitude(line.amplitude(), 2 * Math.PI * 1.2e-3 * line.frequency()));
    estimate(
        model(3).withField(Variable.around(4, 10)).withDelay(Variable.around(0, 2e-3)),
        truth,
        0.01);
    assertEquals(6, fit.fieldShift(), 0.02);
    assertEquals(1.2e-3, fit.delay(), 1e-5);
  }

  @Test
  public void aWidthStopsOnItsBound() {
    List<Line> truth = truth(0, 0);
    truth.set(2, new Line(1, 0, -150, Math.PI * 24));
    assertEquals(20, estimate(model(3), truth, 0.05).shapes().get(2).width(), 0.01);
  }

  @Test
  public void aLineThatStartsFarFromItsPeakMovesThere() {
    List<Line> truth = truth(0, 0);
    truth.set(2, truth.get(2).withFrequency(-215));
    List<Line> lines = estimate(model(80), truth, 0.02).shapes();
    assertEquals(3, lines.size());
    assertEquals(-215, lines.get(2).frequency(), 0.1);
  }

  @Test
  public void aPeakThatTheModelLacksBecomesAnExtraLineHoweverStrong() {
    for (double amplitude : new double[] {0.3, 100}) {
      List<Line> truth = truth(0, 0);
      truth.add(new Line(amplitude, 2, 300, 40));
      List<Line> lines = estimate(model(3), truth, 0.02).shapes();
      assertEquals(4, lines.size());
      assertEquals(amplitude, lines.get(3).amplitude(), 0.04);
      assertEquals(2, lines.get(0).amplitude(), 0.04);
    }
  }
}
