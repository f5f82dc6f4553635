package org.fidmap.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * One line of a basis molecule, measured apart from its others. A Gaussian filter isolates it, and
 * turns a Voigt line into another whose logarithm is still a quadratic, so that the filter can be
 * undone exactly.
 *
 * @param misfit the RMS error of the line's logarithm: near 0 for a singlet
 */
record Singlet(Line line, double misfit) {
  /** The filter's sd in time, times the distance to the next line: that line keeps 3e-6. */
  private static final double ISOLATION = 0.8;

  /** The filter is cut off at this many sd. */
  private static final double REACH = 4.5;

  /** The line is followed until this share of it is left, or for this many steps of half an sd. */
  private static final double FAINTEST = 0.05;

  private static final int MOST_STEPS = 200;
  private static final int FEWEST_STEPS = 6;

  /** A Gaussian term that changes the logarithm by less than this is rounding. */
  private static final double NEGLIGIBLE = 2e-3;

  /** The filtered signal at one time. */
  private record Point(double time, double size, double angle) {}

  /** Measures the line near a frequency, with no other within {@code gapHz}. */
  static Optional<Singlet> measure(Fid fid, double hz, double gapHz) {
    double sd = ISOLATION / gapHz;
    List<Point> points = filtered(fid, hz, sd);
    if (points.size() < FEWEST_STEPS || Math.abs(hz) > fid.axis().bandwidth() / 2) {
      return Optional.empty();
    }
    double[] logs = points.stream().mapToDouble(point -> Math.log(point.size())).toArray();
    double[] angles = points.stream().mapToDouble(Point::angle).toArray();
    double[] decay = polynomial(points, logs, 3);
    if (-decay[2] * Math.pow(points.get(points.size() - 1).time(), 2) < NEGLIGIBLE) {
      decay = polynomial(points, logs, 2);
    }
    double[] turn = polynomial(points, angles, 2);
    // exp(a − bt − γt²) has become exp(a + (b²σ²/2 − bt − γt²) / D) / √D, with D = 1 + 2γσ².
    double d = 1 / (1 + 2 * decay[2] * sd * sd);
    double beta = -decay[1] * d;
    double omega = turn[1] * d;
    double amplitude =
        Math.sqrt(d) * Math.exp(decay[0] - (beta * beta - omega * omega) * sd * sd / (2 * d));
    double phase = turn[0] + beta * omega * sd * sd / d;
    Line line =
        new Line(amplitude, phase, hz + omega / (2 * Math.PI), beta, Math.abs(decay[2]) * d);
    double misfit = Math.hypot(error(points, logs, decay), error(points, angles, turn));
    return amplitude > 0 && Double.isFinite(amplitude)
        ? Optional.of(new Singlet(line, misfit))
        : Optional.empty();
  }

  private static List<Point> filtered(Fid fid, double hz, double sd) {
    TimeAxis axis = fid.axis();
    int reach = (int) Math.min(fid.points(), Math.ceil(REACH * sd / axis.dwell()));
    double[] cos = new double[2 * reach + 1];
    double[] sin = new double[2 * reach + 1];
    for (int k = 0; k < cos.length; k++) {
      double t = (k - reach) * axis.dwell();
      double weight =
          Math.exp(-t * t / (2 * sd * sd)) * axis.dwell() / (sd * Math.sqrt(2 * Math.PI));
      cos[k] = weight * Math.cos(2 * Math.PI * hz * t);
      sin[k] = -weight * Math.sin(2 * Math.PI * hz * t);
    }
    List<Point> points = new ArrayList<>();
    int step = Math.max(1, (int) (sd / axis.dwell() / 2));
    for (int n = reach; n + reach < fid.points() && points.size() < MOST_STEPS; n += step) {
      double re = 0;
      double im = 0;
      for (int k = 0, at = n - reach; k < cos.length; k++, at++) {
        re += fid.real()[at] * cos[k] - fid.imaginary()[at] * sin[k];
        im += fid.real()[at] * sin[k] + fid.imaginary()[at] * cos[k];
      }
      double size = Math.hypot(re, im);
      if (size <= (points.isEmpty() ? 0 : FAINTEST * points.get(0).size())) {
        break;
      }
      double last = points.isEmpty() ? 0 : points.get(points.size() - 1).angle();
      double angle = Math.atan2(im, re) - 2 * Math.PI * hz * axis.time(n);
      points.add(
          new Point(axis.time(n), size, last + Math.IEEEremainder(angle - last, 2 * Math.PI)));
    }
    return points;
  }

  /** Three coefficients, of which the first {@code terms} are fitted with the sizes as weights. */
  private static double[] polynomial(List<Point> points, double[] values, int terms) {
    double[][] design = new double[values.length][terms];
    double[] weighted = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double weight = points.get(i).size() / points.get(0).size();
      weighted[i] = weight * values[i];
      for (int term = 0; term < terms; term++) {
        design[i][term] = weight * Math.pow(points.get(i).time(), term);
      }
    }
    return Arrays.copyOf(
        new QRDecomposition(new Array2DRowRealMatrix(design, false))
            .getSolver()
            .solve(new ArrayRealVector(weighted, false))
            .toArray(),
        3);
  }

  private static double error(List<Point> points, double[] values, double[] polynomial) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < values.length; i++) {
      double t = points.get(i).time();
      double weight = Math.pow(points.get(i).size() / points.get(0).size(), 2);
      sum +=
          weight * Math.pow(values[i] - polynomial[0] - t * (polynomial[1] + t * polynomial[2]), 2);
      weights += weight;
    }
    return Math.sqrt(sum / weights);
  }
}
