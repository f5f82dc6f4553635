package org.fidmap.phantom;

import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.TimeAxis;

/**
 * The 13C spectra of an abdomen at 3 T in the minute after a bolus of hyperpolarised pyruvate. The
 * bolus is strongest in a vessel, and a tumour makes three times the lactate of the tissue around
 * it. A single frame shows the tenth second.
 */
final class Pyruvate implements Design {
  private static final Acquisition FACTS =
      new Acquisition(
          new TimeAxis(256, 1 / 1250.0, 0.001), 32.13, "13C", 174, Double.NaN, Double.NaN);

  /** The first frame's time after the bolus arrives, and the length of the series, in seconds. */
  private static final double FIRST = 10;

  private static final double DURATION = 45;

  /** Pyruvate peaks at this time, and magnetisation decays with this one, in seconds. */
  private static final double PEAK = 14;

  private static final double LIFETIME = 22;

  private static final int STEPS = 50;

  @Override
  public int usualPoints() {
    return FACTS.axis().points();
  }

  @Override
  public Acquisition acquisition(int points) {
    return FACTS.withAxis(new TimeAxis(points, FACTS.axis().dwell(), FACTS.axis().start()));
  }

  @Override
  public double fieldShift(Place place) {
    return 14 * place.x() - 10 * place.y() * place.y() + 4 * place.z() + 3;
  }

  @Override
  public List<TrueLine> lines(Place place, SplittableRandom random) {
    if (place.radius(0.9, 0.75, Double.POSITIVE_INFINITY) > 1) {
      return List.of();
    }
    boolean vessel = place.from(-0.3, -0.3).radius(0.22, 0.22, Double.POSITIVE_INFINITY) < 1;
    boolean tumour = place.from(0.35, 0.2).radius(0.35, 0.35, 1) < 1;
    double seconds = FIRST + DURATION * place.time();
    double pyruvate = (vessel ? 2.5 : 1) * bolus(seconds);
    double made = vessel ? 0 : converted(seconds);
    Spectrum spectrum = new Spectrum(FACTS, fieldShift(place), 0.8 + 0.4 * place.x(), 120);
    spectrum.singlet("Bic", 161.0, (tumour ? 0.001 : 0.004) * made, 16);
    spectrum.singlet("Pyr", 171.0, pyruvate, 14);
    spectrum.singlet("Ala", 176.6, 0.006 * made, 20);
    spectrum.singlet("PyrH", 179.4, 0.08 * pyruvate, 16);
    spectrum.singlet("Lac", 183.3, (tumour ? 0.045 : 0.015) * made, 20);
    return spectrum.lines().stream().filter(line -> line.line().amplitude() > 0).toList();
  }

  /** A gamma variate that peaks at 1. */
  private static double bolus(double seconds) {
    return Math.pow(seconds / PEAK * Math.exp(1 - seconds / PEAK), 3);
  }

  /** The signal of a product that is made at a rate of 1 per second. */
  private static double converted(double seconds) {
    double step = seconds / STEPS;
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
      double then = (i + 0.5) * step;
      sum += step * bolus(then) * Math.exp((then - seconds) / LIFETIME);
    }
    return sum;
  }
}
