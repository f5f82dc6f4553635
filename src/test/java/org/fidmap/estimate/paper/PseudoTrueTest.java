package org.fidmap.estimate.paper;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** Propositions 1 and 2 against brute-force fits, and the search that rests on them. */
public class PseudoTrueTest {
  private final Random random = new Random(1);

  @Test
  public void aSinusoidFitFindsWhatPropositionOneSays() {
    for (int trial = 0; trial < 30; trial++) {
      TimeAxis axis = randomAxis();
      Line line = randomLine(1 + trial % 3, axis);
      assertSameLine(bruteForce(Fid.of(axis, List.of(line)), 0), PseudoTrue.sinusoid(line, axis));
    }
  }

  @Test
  public void aLorentzianFitFindsWhatPropositionTwoSays() {
    for (int trial = 0; trial < 30; trial++) {
      TimeAxis axis = randomAxis();
      Line line = randomLine(1 + trial % 3, axis);
      Line fitted = bruteForce(Fid.of(axis, List.of(line)), 1);
      assertSameLine(fitted, PseudoTrue.lorentzian(line, axis));
      PseudoTrue.Bracket bracket = PseudoTrue.bracket(line, axis);
      assertTrue(fitted.beta() > bracket.low() - 1e-4 && fitted.beta() < bracket.high() + 1e-4);
      assertTrue(line.order() == 1 || fitted.beta() > line.beta());
    }
  }

  @Test
  public void thePapersVoigtLineHasThePapersBound() {
    Line line = new Line(1, 0, 0, 1 / 150.0, 1e-5);
    double bound = PseudoTrue.bracket(line, new TimeAxis(200, 1, 0)).high() - line.beta();
    assertEquals(1e-5 * (199 + 198), bound, 1e-12);
  }

  @Test
  public void theBracketedSearchRecoversAVoigtLineFromItsLorentzianFit() {
    for (int trial = 0; trial < 30; trial++) {
      TimeAxis axis = randomAxis();
      Line line = randomLine(2, axis);
      Line lorentzian = PseudoTrue.lorentzian(line, axis);
      Line found = DecaySearch.promote(Fid.of(axis, List.of(line)), lorentzian, 2);
      assertEquals(line.beta(), found.beta(), 0.03 * lorentzian.beta());
      assertEquals(line.amplitude(), found.amplitude(), 0.03 * line.amplitude());
      assertEquals(1, PseudoTrue.lorentzian(found, axis).beta() / lorentzian.beta(), 0.005);
    }
  }

  private TimeAxis randomAxis() {
    return new TimeAxis(30 + random.nextInt(50), 1e-3, random.nextInt(3) * 1e-3);
  }

  private Line randomLine(int order, TimeAxis axis) {
    double[] decay = new double[order];
    Arrays.setAll(decay, k -> random.nextDouble(0.2, 4) / Math.pow(axis.duration(), k + 1));
    return new Line(
        random.nextDouble(0.5, 5), random.nextDouble(-3, 3), random.nextDouble(-400, 400), decay);
  }

  private static void assertSameLine(Line fitted, Line predicted) {
    assertEquals(fitted.amplitude(), predicted.amplitude(), 1e-5);
    assertEquals(0, Math.IEEEremainder(fitted.phase() - predicted.phase(), 2 * Math.PI), 1e-5);
    assertEquals(fitted.frequency(), predicted.frequency(), 1e-4);
    assertEquals(fitted.beta(), predicted.beta(), 1e-4);
  }

  /** Least squares on ever finer grids, starting from the whole band. */
  private static Line bruteForce(Fid data, int order) {
    Line best = new Line(0, 0, 0, 0);
    double most = 0;
    int reach = 100;
    for (double step = 5; step > 1e-6; step /= 2) {
      Line centre = best;
      for (int i = -reach; i <= reach; i++) {
        for (int j = -3 * order; j <= 3 * order; j++) {
          Line shape = new Line(1, 0, centre.frequency() + i * step, centre.beta() + 8 * j * step);
          Fid unit = Fid.of(data.axis(), List.of(shape));
          double re = 0;
          double im = 0;
          for (int n = 0; n < data.points(); n++) {
            re += unit.real()[n] * data.real()[n] + unit.imaginary()[n] * data.imaginary()[n];
            im += unit.real()[n] * data.imaginary()[n] - unit.imaginary()[n] * data.real()[n];
          }
          if ((re * re + im * im) / unit.energy() > most) {
            most = (re * re + im * im) / unit.energy();
            best = shape.withAmplitude(Math.hypot(re, im) / unit.energy(), Math.atan2(im, re));
          }
        }
      }
      reach = 3;
    }
    return best;
  }
}
