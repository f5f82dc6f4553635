package org.fidmap.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/**
 * What one method made of one FID. Errors are in the paper's units, where a sample lasts 1.
 *
 * @param truth the sinusoid, the Lorentzian and the Voigt line, each with its root bounds
 */
record Trial(TimeAxis axis, List<FittedLine> truth, List<FittedLine> found) {
  /** A line further than this from a true one, in bins, is not its estimate. */
  private static final double NEAR = 0.6;

  /** Whether there are three lines, and this one has its class. */
  boolean right(LineClass line) {
    return found.size() == truth.size()
        && match(line).filter(fitted -> fitted.line().lineClass() == line).isPresent();
  }

  boolean allRight() {
    return truth.stream().allMatch(fitted -> right(fitted.line().lineClass()));
  }

  double error(LineClass line, int parameter) {
    return error(match(line).orElseThrow().line(), line, parameter);
  }

  /** Nothing if the line was missed, or did not go through that step. */
  OptionalDouble error(LineClass line, EarlyEstimate estimate) {
    return match(line).stream()
        .flatMap(fitted -> fitted.decisions().stream())
        .filter(decision -> decision.step() == estimate.step())
        .mapToDouble(decision -> error(decision.line(), line, estimate.parameter()))
        .findFirst();
  }

  double bound(LineClass line, int parameter) {
    return truth.get(line.order()).sd().parameter(parameter) * unit(parameter);
  }

  /** The factor from seconds and hertz to samples and radians. */
  double unit(int parameter) {
    return parameter == Line.FREQUENCY
        ? 2 * Math.PI * axis.dwell()
        : Math.pow(axis.dwell(), parameter - Line.FREQUENCY);
  }

  private double error(Line estimate, LineClass line, int parameter) {
    double actual = truth.get(line.order()).line().parameter(parameter);
    return (estimate.parameter(parameter) - actual) * unit(parameter);
  }

  private Optional<FittedLine> match(LineClass line) {
    double hz = truth.get(line.order()).line().frequency();
    return found.stream()
        .filter(fitted -> Math.abs(fitted.line().frequency() - hz) * axis.duration() < NEAR)
        .max(Comparator.comparingDouble(fitted -> fitted.line().amplitude()));
  }
}
