package org.fidmap.estimate.water;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/**
 * A cascade of all-pass filters with zeros on one FID's water. Fitting its output equals fitting
 * the water with as many free Lorentzian lines, at no cost in the fit: white noise stays white, and
 * any other line is only multiplied by a known gain and moved forward by a millisecond or so.
 */
public final class WaterFilter {
  private final List<Complex> poles;
  private final List<Complex> amplitudes;
  private final TimeAxis axis;
  private final Band gap;
  private final int ramp;
  private final Water water;

  /** The frequency of the water's peak, and the largest magnitude of its signal. */
  public record Water(double hz, double amplitude) {}

  /**
   * Water that outlasts the FID would ring in the filter, so most of it is subtracted first, as
   * these amplitudes of the poles, and the last {@code ramp} samples are faded out.
   */
  WaterFilter(
      List<Complex> poles,
      List<Complex> amplitudes,
      TimeAxis axis,
      Band gap,
      int ramp,
      Water water) {
    this.amplitudes = List.copyOf(amplitudes);
    this.poles = List.copyOf(poles);
    this.axis = axis;
    this.gap = gap;
    this.ramp = ramp;
    this.water = water;
  }

  /** The frequencies that belong to the water. */
  public Band gap() {
    return gap;
  }

  public Water water() {
    return water;
  }

  /** How many samples, from the first, stay fit for use. */
  int usablePoints() {
    return axis.points() - ramp;
  }

  /** The filtered samples that are fit for use. */
  public Fid apply(Fid fid) {
    return filtered(fid).slice(0, usablePoints());
  }

  /**
   * The FID less its water, on its own time axis, given the other lines as far as they are known.
   * Beyond {@link #usablePoints} it fades into those lines.
   */
  public Fid subtract(Fid fid, Fid otherLines, int baselineSamples) {
    Fid rest = filtered(fid.minus(otherLines));
    // Undone, the baseline would ring in the water's band. So it only gets back the phase that the
    // filter gives to all distant frequencies.
    double turn = 0;
    for (Complex pole : poles) {
      turn -= Math.atan2(-pole.getImaginary(), -pole.getReal());
    }
    Fid baseline = Fid.of(axis, List.of());
    for (int n = 0; n < baselineSamples; n++) {
      baseline.real()[n] = rest.real()[n] * Math.cos(turn) - rest.imaginary()[n] * Math.sin(turn);
      baseline.imaginary()[n] =
          rest.real()[n] * Math.sin(turn) + rest.imaginary()[n] * Math.cos(turn);
      rest.real()[n] = 0;
      rest.imaginary()[n] = 0;
    }
    AllPass.applyAdjoint(poles, rest.real(), rest.imaginary());
    return otherLines.plus(rest).plus(baseline);
  }

  /**
   * The water in a signal: the least-squares fit of the fewest of its decaying exponentials that
   * leave no more than the given energy of it. Further ones would begin to take broad signal too.
   */
  public Fid fittedTo(Fid signal, double energyLeft) {
    double enough = filtered(signal).energy() + energyLeft;
    Projection projection = new Projection(signal.real(), signal.imaginary());
    // It shares the projection's arrays, and so follows it.
    Fid rest = new Fid(axis, projection.residualReal, projection.residualImaginary);
    for (int k = 0; k < poles.size() && rest.energy() > enough; k++) {
      double[] real = new double[signal.points()];
      double[] imaginary = new double[signal.points()];
      Projection.addExponential(Complex.ONE, poles.get(k), real, imaginary);
      // Through the earlier filters, so that a repeated pole still adds a direction.
      AllPass.applyAdjoint(poles.subList(0, k), real, imaginary);
      projection.add(real, imaginary);
    }
    return signal.minus(rest);
  }

  /** The lines and bounds of the FID itself, from those of the filtered FID. */
  public Estimate restore(Estimate filtered) {
    List<Line> lines = new ArrayList<>();
    List<double[][]> jacobians = new ArrayList<>();
    for (FittedLine fitted : filtered.lines()) {
      Response response = response(fitted.line());
      Line line = response.undo(fitted.line());
      lines.add(line);
      jacobians.add(response.jacobian(fitted.line(), line));
    }
    return filtered.withValues(lines, filtered.covariance().transformed(lines, jacobians));
  }

  /** The factor by which the filter has scaled a line of the filtered FID. */
  public double gain(Line line) {
    return response(line).gain().abs();
  }

  static void fade(double[] real, double[] imaginary, int ramp) {
    int length = real.length;
    for (int n = 0; n < ramp; n++) {
      double x = (n + 0.5) / ramp;
      double weight = x * x * x * (10 + x * (6 * x - 15));
      real[length - 1 - n] *= weight;
      imaginary[length - 1 - n] *= weight;
    }
  }

  private Fid filtered(Fid fid) {
    double[] real = fid.real().clone();
    double[] imaginary = fid.imaginary().clone();
    for (int k = 0; k < amplitudes.size(); k++) {
      Projection.addExponential(amplitudes.get(k).negate(), poles.get(k), real, imaginary);
    }
    fade(real, imaginary, ramp);
    AllPass.apply(poles, real, imaginary);
    return new Fid(axis, real, imaginary);
  }

  /** The filter at the line's complex frequency, taken at the time that carries most weight. */
  private Response response(Line line) {
    double time = axis.start() + 1 / (2 * Math.PI * line.width() + 2 / axis.duration());
    double bend = time * (2 * line.gamma() + 3 * line.decay(3) * time);
    double fall = Math.exp(-(line.beta() + bend) * axis.dwell());
    double turn = 2 * Math.PI * line.frequency() * axis.dwell();
    double zx = fall * Math.cos(turn);
    double zy = fall * Math.sin(turn);
    double gainX = 1;
    double gainY = 0;
    double slopeX = 0;
    double slopeY = 0;
    // In real numbers, since this runs many times a line: (z − p)/(1 − p̄z) and its log's slope.
    for (int k = 0; k < poles.size(); k++) {
      double px = poles.get(k).getReal();
      double py = poles.get(k).getImaginary();
      double aboveX = zx - px;
      double aboveY = zy - py;
      double belowX = 1 - px * zx - py * zy;
      double belowY = py * zx - px * zy;
      double below = belowX * belowX + belowY * belowY;
      double x = (aboveX * belowX + aboveY * belowY) / below;
      double y = (aboveY * belowX - aboveX * belowY) / below;
      double next = gainX * x - gainY * y;
      gainY = gainX * y + gainY * x;
      gainX = next;
      double weight = (1 - px * px - py * py) / ((aboveX * aboveX + aboveY * aboveY) * below);
      slopeX += weight * (aboveX * belowX - aboveY * belowY);
      slopeY -= weight * (aboveX * belowY + aboveY * belowX);
    }
    Complex slope = new Complex(slopeX, slopeY).multiply(new Complex(zx, zy));
    return new Response(new Complex(gainX, gainY), slope.multiply(axis.dwell()), bend);
  }

  /**
   * What the filter does to one line.
   *
   * @param advance the slope of the log gain, by which the envelope moves forward, in seconds
   * @param bend how much faster than at t = 0 the line decays where gain and slope were taken
   */
  private record Response(Complex gain, Complex advance, double bend) {
    Line undo(Line filtered) {
      double gamma = filtered.gamma();
      Complex logarithm = advance.multiply(gamma).add(bend).multiply(advance).negate();
      double phase =
          filtered.phase()
              + logarithm.getImaginary()
              - Math.atan2(gain.getImaginary(), gain.getReal());
      double[] decay = filtered.decays();
      for (int k = 1; k < decay.length; k++) {
        decay[k - 1] = Math.max(0, decay[k - 1] - (k + 1) * decay[k] * advance.getReal());
      }
      return new Line(
          filtered.amplitude() * Math.exp(logarithm.getReal()) / gain.abs(),
          phase - 2 * Math.PI * Math.rint(phase / (2 * Math.PI)),
          filtered.frequency() + gamma * advance.getImaginary() / Math.PI,
          decay);
    }

    /** Errors are those of a line whose t = 0 lies earlier by the advance. */
    double[][] jacobian(Line filtered, Line restored) {
      int size = filtered.parameterCount();
      double time = advance.getReal();
      double[][] jacobian = new double[size][size];
      for (int p = 0; p < size; p++) {
        jacobian[p][p] = 1;
      }
      jacobian[Line.AMPLITUDE][Line.AMPLITUDE] = restored.amplitude() / filtered.amplitude();
      jacobian[Line.PHASE][Line.FREQUENCY] = -2 * Math.PI * time;
      double weight = time;
      for (int k = 1; k <= filtered.order(); k++, weight *= -time) {
        jacobian[Line.AMPLITUDE][Line.FREQUENCY + k] = restored.amplitude() * weight;
        if (k > 1) {
          jacobian[Line.FREQUENCY + k - 1][Line.FREQUENCY + k] = -k * time;
        }
      }
      return jacobian;
    }
  }
}
