package org.fidmap.io.render;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.Test;

/** Numbers on screen. */
public class FiguresTest {
  @Test
  public void aValueEndsAtItsUncertaintysSecondDigit() {
    assertEquals("12.35 ± 0.21", Figures.withUncertainty(12.3456, 0.2149));
    assertEquals("12350 ± 210", Figures.withUncertainty(12345.6, 214.9));
    assertEquals("-0.50 ± 0.10", Figures.withUncertainty(-0.5, 0.0999));
    assertEquals("2.00 ± 0.50", Figures.withUncertainty(2, 0.5));
    assertEquals("(1.235 ± 0.021)e-11", Figures.withUncertainty(12.3456e-12, 0.2149e-12));
    assertEquals("(1.235 ± 0.021)e13", Figures.withUncertainty(12.3456e12, 0.2149e12));
  }

  @Test
  public void anUncertaintyThatIsAbsentTinyOrInfiniteStaysReadable() {
    assertEquals("2.5", Figures.withUncertainty(2.5, 0));
    assertEquals("2.5", Figures.withUncertainty(2.5, Double.NaN));
    assertEquals("2.5 ± 3e-15", Figures.withUncertainty(2.5, 3e-15));
    assertEquals("2.5 ± ∞", Figures.withUncertainty(2.5, Double.POSITIVE_INFINITY));
    assertEquals("–", Figures.withUncertainty(Double.NaN, 1));
  }

  @Test
  public void ticksAreRound() {
    assertEquals(List.of("-0.1", "0", "0.1", "0.2", "0.3"), labels(new DisplayRange(-0.1, 0.3)));
    assertEquals(List.of("0", "5e5", "1e6", "1.5e6"), labels(new DisplayRange(0, 1.7e6)));
  }

  @Test
  public void valuesHaveTheDigitsThatTheirUncertaintyAllows() {
    assertEquals("2.0134 ± 0.0012", Figures.withUncertainty(2.013449, 0.00123));
    assertEquals("(1.235 ± 0.046)e-9", Figures.withUncertainty(1.23456e-9, 4.56e-11));
    assertEquals("12300 ± 4600", Figures.withUncertainty(12345, 4567));
    assertEquals("24.6 ± 4.0", Figures.withUncertainty(24.61, 4.01));
    assertEquals("0", Figures.withUncertainty(0, 0));
  }

  private static List<String> labels(DisplayRange range) {
    return Figures.ticks(range, 5).stream().map(tick -> Figures.tick(tick, range)).toList();
  }

  @Test
  public void ticksLieInTheirRangeAtAnyScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      double scale = Math.pow(10, 24 * random.nextDouble() - 12);
      double low = scale * 10 * random.nextGaussian();
      DisplayRange range = new DisplayRange(low, low + scale);
      List<Double> ticks = Figures.ticks(range, 6);
      assertTrue(range + " " + ticks, ticks.size() >= 2 && ticks.size() <= 7);
      for (double tick : ticks) {
        assertEquals(0.5, range.fraction(Double.parseDouble(Figures.tick(tick, range))), 0.5001);
      }
    }
  }
}
