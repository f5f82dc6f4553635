package org.fidmap.phantom;

import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.TimeAxis;

/**
 * The 31P spectra of a calf at 3 T, with a dead time, the multiplets of ATP and a field that varies
 * by more than 1 ppm. One muscle works: it turns PCr into Pi, and is more acid than the rest.
 */
final class Muscle implements Design {
  private static final Acquisition FACTS =
      new Acquisition(new TimeAxis(1024, 1 / 2500.0, 0.0004), 49.9, "31P", 0, Double.NaN, 2);
  private static final double ALPHA_BETA_HZ = 16.3;
  private static final double BETA_GAMMA_HZ = 15.4;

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
    return 28 * place.x() + 30 * place.y() * place.y() + 8 * place.z() - 6;
  }

  @Override
  public List<TrueLine> lines(Place place, SplittableRandom random) {
    boolean bone = place.from(-0.25, 0.45).radius(0.18, 0.18, Double.POSITIVE_INFINITY) < 1;
    if (bone || place.radius(0.9, 0.85, Double.POSITIVE_INFINITY) > 1) {
      return List.of();
    }
    boolean works = place.from(0.15, -0.45).radius(0.55, 0.32, 1.5) < 1;
    double spent = works ? 0.2 + 0.35 * place.time() : 0;
    double coil = 1 - 0.25 * place.y();
    Spectrum spectrum = new Spectrum(FACTS, fieldShift(place), -0.4 + 0.5 * place.y(), 0);
    spectrum.multiplet("βATP", -16.15, 0.3 * coil, 24, 3, (ALPHA_BETA_HZ + BETA_GAMMA_HZ) / 2);
    spectrum.multiplet("αATP", -7.56, 0.3 * coil, 20, 2, ALPHA_BETA_HZ);
    spectrum.multiplet("γATP", -2.48, 0.3 * coil, 20, 2, BETA_GAMMA_HZ);
    spectrum.singlet("PCr", 0, (1 - spent) * coil, 14);
    spectrum.singlet("GPC", 2.95, 0.08 * coil, 22);
    spectrum.singlet("Pi", works ? 4.55 : 4.88, (0.14 + spent) * coil, 22);
    return spectrum.lines();
  }
}
