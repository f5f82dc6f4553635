package org.fidmap.mapping.result;

import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Line;

/**
 * A line of one voxel, as a row of components.csv has it.
 *
 * @param name unique within the voxel and frame
 * @param ppm the shift after the voxel's field correction
 */
public record NamedLine(String name, Role role, double ppm, FittedLine fit) {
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
