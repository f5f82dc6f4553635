package org.fidmap.scan;

/**
 * A window in time that a header declares. Most headers name only its shape, and the widths are
 * then NaN.
 *
 * @param shape in lower case, such as "exponential" or "hanning"
 * @param lorentzianHz the FWHM that it adds to a line: a factor exp(-π Hz t)
 * @param gaussianHz the FWHM of its Gaussian part: a factor exp(-(π Hz t)² / (4 ln 2))
 */
public record Apodisation(String shape, double lorentzianHz, double gaussianHz) {
  public static Apodisation ofUnknownWidth(String shape) {
    return new Apodisation(shape, Double.NaN, Double.NaN);
  }

  public boolean hasWidths() {
    return Double.isFinite(lorentzianHz) && Double.isFinite(gaussianHz);
  }
}
