package org.fidmap.phantom;

import java.util.List;
import java.util.SplittableRandom;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * The sinusoid, Lorentzian and Voigt line of Elvander, Swärd and Jakobsson's experiment, with a
 * millisecond for each sample. Every voxel is one trial, with phases of its own.
 */
final class PaperLines implements Design {
  private static final double DWELL = 1e-3;
  private static final Acquisition FACTS = Acquisition.of(new TimeAxis(200, DWELL, 0), 100, "1H");

  @Override
  public int usualPoints() {
    return FACTS.axis().points();
  }

  @Override
  public Acquisition acquisition(int points) {
    return FACTS.withAxis(new TimeAxis(points, DWELL, 0));
  }

  @Override
  public double fieldShift(Place place) {
    return 0;
  }

  @Override
  public List<TrueLine> lines(Place place, SplittableRandom random) {
    return List.of(
        line("voigt", random, 1.5, 1 / (150 * DWELL), 1e-5 / (DWELL * DWELL)),
        line("sinusoid", random, 0.7),
        line("lorentzian", random, 0.5, 1 / (200 * DWELL)));
  }

  private static TrueLine line(
      String name, SplittableRandom random, double radiansASample, double... decay) {
    double hz = radiansASample / (2 * Math.PI * DWELL);
    return new TrueLine(
        name, FACTS.ppm(hz), new Line(1, random.nextDouble(-Math.PI, Math.PI), hz, decay));
  }
}
