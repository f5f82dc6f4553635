package org.fidmap.estimate.tied;

/**
 * How a width in Hz and a shape give β and γ. Fitting those two keeps a table's bounds simple
 * limits of one variable each. Under every law, shape 0 is the Lorentzian line of that width.
 */
public enum DecayLaw {
  /** The width is the full width at half height; the shape runs to 1, a Gaussian line. */
  FULL_WIDTH,
  /** The model of pyAMARES: β = π·width·(1 − g) and γ = π·width·g. */
  AMARES,
  /**
   * The shape is γ itself, so that lines of different widths can share it. The width runs through
   * the values of β that keep the full width within its bounds.
   */
  SHARED_GAMMA;

  /** The constants of the width formula in {@code LineWidth}, with B made exact for γ = 0. */
  private static final double A = 0.5346;

  private static final double B = (1 - A) * (1 - A);
  private static final double GAMMA_OF_ONE_HZ = Math.PI * Math.PI / (4 * Math.log(2));

  /** The γ of a Gaussian line of this width. */
  public static double gaussianGamma(double widthHz) {
    return GAMMA_OF_ONE_HZ * widthHz * widthHz;
  }

  double beta(double width, double shape, double narrowest, double widest) {
    if (this != SHARED_GAMMA) {
      return Math.PI * width * (1 - shape);
    }
    double least = lorentzianPart(narrowest, shape);
    double share = widest > narrowest ? (width - narrowest) / (widest - narrowest) : 0;
    return Math.PI * (least + share * (lorentzianPart(widest, shape) - least));
  }

  double gamma(double width, double shape) {
    double rest = 1 - A * (1 - shape);
    return switch (this) {
      case FULL_WIDTH -> gaussianGamma(width) * shape * (rest + (1 - A) * (1 - shape));
      case AMARES -> Math.PI * width * shape;
      case SHARED_GAMMA -> shape;
    };
  }

  private static double lorentzianPart(double width, double gamma) {
    double left = width * width - gamma / GAMMA_OF_ONE_HZ;
    if (left <= 0 || width <= 0) {
      return 0;
    }
    return left / (A * width + Math.sqrt(A * A * width * width - (A * A - B) * left));
  }
}
