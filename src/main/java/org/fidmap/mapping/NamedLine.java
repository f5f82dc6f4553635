package org.fidmap.mapping;

import java.util.List;
import org.fidmap.estimate.FittedLine;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;

/**
 * A line of one voxel, as a row of components.csv has it.
 *
 * @param name unique within the voxel and frame
 * @param ppm the shift after the voxel's field correction
 * @param classProbability the posterior probability of the line's class; NaN where it is unknown
 * @param multiplet how the line is split; its amplitude is then the sum, and its width a member's
 */
public record NamedLine(
    String name,
    Role role,
    double ppm,
    FittedLine fit,
    double classProbability,
    Multiplet multiplet) {
  public NamedLine(String name, Role role, double ppm, FittedLine fit) {
    this(name, role, ppm, fit, Double.NaN, Multiplet.SINGLET);
  }

  public NamedLine withName(String other) {
    return new NamedLine(other, role, ppm, fit, classProbability, multiplet);
  }

  public NamedLine withFit(FittedLine other) {
    return new NamedLine(name, role, ppm, other, classProbability, multiplet);
  }

  public NamedLine withClassProbability(double probability) {
    return new NamedLine(name, role, ppm, fit, probability, multiplet);
  }

  /** The lines whose sum is this one's signal. */
  public List<Line> members() {
    return multiplet.lines(line());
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
