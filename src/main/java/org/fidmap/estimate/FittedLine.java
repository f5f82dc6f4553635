package org.fidmap.estimate;

import java.util.List;
import org.fidmap.signal.Line;

/**
 * An estimated line.
 *
 * @param sd the root Cramér-Rao bound of each parameter, in that parameter's place
 * @param widthSd the same for {@link Line#width()}, in Hz
 * @param decisions why the line is there and has its class, in order
 */
public record FittedLine(
    Line line, Line sd, double widthSd, List<Decision> decisions, Correlations correlations) {
  public FittedLine {
    decisions = List.copyOf(decisions);
  }

  /** A line whose correlations are unknown. */
  public FittedLine(Line line, Line sd, double widthSd, List<Decision> decisions) {
    this(line, sd, widthSd, decisions, Correlations.UNKNOWN);
  }

  public FittedLine withCorrelations(Correlations others) {
    return new FittedLine(line, sd, widthSd, decisions, others);
  }

  public FittedLine withDecisions(List<Decision> others) {
    return new FittedLine(line, sd, widthSd, others, correlations);
  }
}
