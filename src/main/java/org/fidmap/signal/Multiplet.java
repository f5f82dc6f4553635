package org.fidmap.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * The splitting of a resonance into evenly spaced lines, whose amplitudes are as binomial
 * coefficients.
 *
 * @param members 1 for a singlet
 * @param splitting the distance between neighbouring members in Hz; 0 for a singlet
 */
public record Multiplet(int members, double splitting) {
  public static final Multiplet SINGLET = new Multiplet(1, 0);

  /** A member's share of the amplitude. */
  public double share(int member) {
    double share = Math.pow(0.5, members - 1);
    for (int i = 0; i < member; i++) {
      share *= (members - 1.0 - i) / (i + 1);
    }
    return share;
  }

  /** A member's distance from the centre, in Hz. */
  public double offset(int member) {
    return (member - (members - 1) / 2.0) * splitting;
  }

  /** The distance between the outermost members, in Hz. */
  public double span() {
    return (members - 1) * splitting;
  }

  /** The members of a line that stands for the whole: its amplitude is their sum. */
  public List<Line> lines(Line whole) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < members; i++) {
      lines.add(
          new Line(
              whole.amplitude() * share(i),
              whole.phase(),
              whole.frequency() + offset(i),
              whole.decays()));
    }
    return lines;
  }
}
