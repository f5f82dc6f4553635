package org.fidmap.estimate.paper;

import java.util.List;
import java.util.Random;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Test signals. */
final class Signals {
  static final TimeAxis AXIS = new TimeAxis(200, 1e-3, 0);

  private Signals() {}

  static Fid noisy(TimeAxis axis, List<Line> lines, double variance, Random random) {
    Fid fid = Fid.of(axis, lines);
    double sd = Math.sqrt(variance / 2);
    for (int n = 0; n < axis.points(); n++) {
      fid.real()[n] += sd * random.nextGaussian();
      fid.imaginary()[n] += sd * random.nextGaussian();
    }
    return fid;
  }
}
