package org.fidmap;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Signals with known truth, for tests. */
public final class Signals {
  private Signals() {}

  /** Lines in white noise with this standard deviation for a complex sample. */
  public static Fid noisy(TimeAxis axis, List<Line> lines, double sd, Random random) {
    Fid fid = Fid.of(axis, lines);
    for (int n = 0; n < axis.points(); n++) {
      fid.real()[n] += sd * Math.sqrt(0.5) * random.nextGaussian();
      fid.imaginary()[n] += sd * Math.sqrt(0.5) * random.nextGaussian();
    }
    return fid;
  }

  /** The estimated line that is nearest in frequency. */
  public static FittedLine nearest(Estimate estimate, Line truth, TimeAxis axis) {
    return estimate.lines().stream()
        .min(
            Comparator.comparingDouble(
                found -> Math.abs(axis.wrap(found.line().frequency() - truth.frequency()))))
        .orElseThrow();
  }

  /** The error of a parameter, with phases and frequencies taken round the circle. */
  public static double error(Line found, Line truth, int parameter, TimeAxis axis) {
    double difference = found.parameter(parameter) - truth.parameter(parameter);
    return switch (parameter) {
      case Line.PHASE -> Math.IEEEremainder(difference, 2 * Math.PI);
      case Line.FREQUENCY -> axis.wrap(difference);
      default -> difference;
    };
  }
}
