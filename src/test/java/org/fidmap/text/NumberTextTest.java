package org.fidmap.text;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** Numbers on screen. */
public class NumberTextTest {
  @Test
  public void aValueEndsAtItsUncertaintysSecondDigit() {
    assertEquals("12.35 ± 0.21", NumberText.withUncertainty(12.3456, 0.2149));
    assertEquals("12350 ± 210", NumberText.withUncertainty(12345.6, 214.9));
    assertEquals("-0.50 ± 0.10", NumberText.withUncertainty(-0.5, 0.0999));
    assertEquals("2.00 ± 0.50", NumberText.withUncertainty(2, 0.5));
    assertEquals("(1.235 ± 0.021)e-11", NumberText.withUncertainty(12.3456e-12, 0.2149e-12));
    assertEquals("(1.235 ± 0.021)e13", NumberText.withUncertainty(12.3456e12, 0.2149e12));
  }

  @Test
  public void anUncertaintyThatIsAbsentTinyOrInfiniteStaysReadable() {
    assertEquals("2.5", NumberText.withUncertainty(2.5, 0));
    assertEquals("2.5", NumberText.withUncertainty(2.5, Double.NaN));
    assertEquals("2.5 ± 3e-15", NumberText.withUncertainty(2.5, 3e-15));
    assertEquals("2.5 ± ∞", NumberText.withUncertainty(2.5, Double.POSITIVE_INFINITY));
    assertEquals("–", NumberText.withUncertainty(Double.NaN, 1));
  }

  @Test
  public void valuesHaveTheDigitsThatTheirUncertaintyAllows() {
    assertEquals("2.0134 ± 0.0012", NumberText.withUncertainty(2.013449, 0.00123));
    assertEquals("(1.235 ± 0.046)e-9", NumberText.withUncertainty(1.23456e-9, 4.56e-11));
    assertEquals("12300 ± 4600", NumberText.withUncertainty(12345, 4567));
    assertEquals("24.6 ± 4.0", NumberText.withUncertainty(24.61, 4.01));
    assertEquals("0", NumberText.withUncertainty(0, 0));
  }
}
