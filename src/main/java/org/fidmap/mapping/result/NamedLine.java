package org.fidmap.mapping.result;

import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Line;

/**
 * A line of one voxel, as a row of components.csv has it.
 *
 * @param name unique within the voxel and frame
 * @param ppm the shift after the voxel's field correction
 * @param classProbability the posterior probability of the line's class; NaN where it is unknown
 */
public record NamedLine(
    String name, Role role, double ppm, FittedLine fit, double classProbability) {
  public NamedLine(String name, Role role, double ppm, FittedLine fit) {
    this(name, role, ppm, fit, Double.NaN);
  }

  public NamedLine withName(String other) {
    return new NamedLine(other, role, ppm, fit, classProbability);
  }

  public NamedLine withFit(FittedLine other) {
    return new NamedLine(name, role, ppm, other, classProbability);
  }

  public NamedLine withClassProbability(double probability) {
    return new NamedLine(name, role, ppm, fit, probability);
  }

  /** The covariance of the amplitudes of two lines of one voxel; NaN where a result lacks it. */
  public double amplitudeCovariance(NamedLine other) {
    double correlation =
        name.equals(other.name) ? 1 : fit.correlations().withAmplitudeOf(other.fit.correlations());
    return correlation * fit.sd().amplitude() * other.fit.sd().amplitude();
  }

  public Line line() {
    return fit.line();
  }
}
