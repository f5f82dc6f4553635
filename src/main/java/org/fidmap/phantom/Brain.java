package org.fidmap.phantom;

import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.TimeAxis;

/**
 * A head at 3 T and an echo time of 288 ms, where lactate is an upright doublet. It has scalp
 * lipid, ventricles, a lesion and residual water. Lines are Voigt in front and Lorentzian behind.
 */
final class Brain implements Design {
  private static final Acquisition FACTS =
      new Acquisition(new TimeAxis(512, 1 / 1250.0, 0), 123.25, "1H", 4.65, 0.288, 1.5);
  private static final double SKULL = 0.84;
  private static final double VOIGT_BORDER = -0.25;

  @Override
  public int usualPoints() {
    return FACTS.axis().points();
  }

  @Override
  public Acquisition acquisition(int points) {
    return FACTS.withAxis(new TimeAxis(points, FACTS.axis().dwell(), 0));
  }

  @Override
  public double fieldShift(Place place) {
    double fromSinus = place.from(0, 0.9).radius(0.5, 0.45, 2);
    return 9 * place.x() + 4 * place.z() - 5 * place.y() + 26 * Math.exp(-fromSinus * fromSinus);
  }

  @Override
  public List<TrueLine> lines(Place place, SplittableRandom random) {
    double depth = place.radius(0.84, 0.96, 1.6);
    if (depth > 1) {
      return List.of();
    }
    double gamma = place.y() > VOIGT_BORDER ? 70 + 50 * place.y() : 0;
    double phase = 0.5 + 0.6 * place.x() - 0.3 * place.y();
    Spectrum spectrum = new Spectrum(FACTS, fieldShift(place), phase, gamma);
    if (depth > SKULL) {
      spectrum.singlet("Lip09", 0.90, 0.9, 55);
      spectrum.singlet("Lip13", 1.30, 4, 65);
    } else {
      addMetabolites(spectrum, place, depth / SKULL);
    }
    // Suppression leaves water that no single line describes.
    spectrum.singlet("Water", 4.64, random.nextDouble(3, 6), 16);
    spectrum.singlet("Water", 4.70, random.nextDouble(1, 2), 28);
    return spectrum.lines();
  }

  private static void addMetabolites(Spectrum spectrum, Place place, double depth) {
    double grey = depth * depth;
    boolean ventricle =
        place.from(0.14, 0.05).radius(0.1, 0.3, 0.5) < 1
            || place.from(-0.14, 0.05).radius(0.1, 0.3, 0.5) < 1;
    double tissue = ventricle ? 0.45 : 1;
    double fromLesion = place.from(0.36, -0.36).radius(0.24, 0.24, 0.6);
    double lesion = fromLesion < 1 ? 1 - 0.5 * fromLesion * fromLesion : 0;
    if (lesion > 0) {
      spectrum.multiplet("Lac", 1.31, 0.7 * lesion * (1 + place.time()), 7, 2, 6.93);
    }
    double creatine = tissue * (0.48 + 0.14 * grey) * (1 - 0.3 * lesion);
    spectrum.singlet("NAA", 2.01, tissue * (1.05 - 0.1 * grey) * (1 - 0.7 * lesion), 9);
    spectrum.singlet("Cr", 3.03, creatine, 12);
    spectrum.singlet("Cho", 3.21, tissue * (0.52 - 0.12 * grey) * (1 + lesion), 10.5);
    spectrum.singlet("Cr2", 3.92, 0.45 * creatine, 15);
  }
}
