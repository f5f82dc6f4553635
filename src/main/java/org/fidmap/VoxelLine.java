package org.fidmap;

import java.util.List;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.NamedLine;
import org.fidmap.scan.Acquisition;

/** One line of one voxel: a row of components.csv. */
public final class VoxelLine {
  /** In the order of {@link org.fidmap.signal.Line#parameter}. */
  private static final List<LineQuantity> PARAMETERS =
      List.of(
          LineQuantity.AMPLITUDE,
          LineQuantity.PHASE,
          LineQuantity.FREQUENCY,
          LineQuantity.BETA,
          LineQuantity.GAMMA,
          LineQuantity.DELTA);

  private final NamedLine line;
  private final Acquisition acquisition;

  VoxelLine(NamedLine line, Acquisition acquisition) {
    this.line = line;
    this.acquisition = acquisition;
  }

  /** Such as {@code NAA} or {@code 2.35ppm}; unique within the voxel. */
  public String name() {
    return line.name();
  }

  /** {@code sinusoid}, {@code lorentzian}, {@code voigt} or {@code cubic}. */
  public String lineClass() {
    return line.line().lineClass().label();
  }

  /** {@code metabolite}, {@code extra}, {@code water}, {@code lipid} or {@code baseline}. */
  public String role() {
    return line.role().label();
  }

  /** A value by its column, such as {@code amplitude}, {@code amplitude_sd} or {@code ppm}. */
  public double value(String quantity) {
    return Keys.find("quantity", quantity, List.of(LineQuantity.values()), LineQuantity::key)
        .of(line, acquisition);
  }

  /**
   * The covariance of two of this line's parameters: {@code amplitude}, {@code phase_rad}, {@code
   * frequency_hz}, {@code beta_per_s}, {@code gamma_per_s2} or {@code delta_per_s3}. It is 0 for a
   * term that the line lacks. A result folder of format 1 has only variances, and gives NaN for the
   * rest.
   */
  public double covariance(String parameter, String other) {
    int p = PARAMETERS.indexOf(Keys.find("parameter", parameter, PARAMETERS, LineQuantity::key));
    int q = PARAMETERS.indexOf(Keys.find("parameter", other, PARAMETERS, LineQuantity::key));
    return line.fit().correlations().between(p, q)
        * value(parameter + "_sd")
        * value(other + "_sd");
  }

  /** The tests that found the line and gave it its class, in words and in order. */
  public List<String> decisions() {
    return line.fit().decisions().stream().map(Decision::explain).toList();
  }

  @Override
  public String toString() {
    return name() + " (" + lineClass() + ") at " + (float) line.ppm() + " ppm";
  }
}
