package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.signal.Fid;

/**
 * The phase that turns a voxel's lines into absorption shapes: {@code radians + 2π·f·delay}.
 *
 * @param delay a dead time that the lines' phases show and the scan's header lacks, in seconds
 */
record Phasing(double radians, double delay) {
  private static final double LONGEST_DELAY = 0.004;

  /** Any two phases lie on a straight line, so it takes three to show a delay. */
  private static final int FEWEST_LINES = 3;

  /** What a delay must gain in agreement, from 0 to 1, for each turn across the lines. */
  private static final double COST_OF_A_TURN = 0.04;

  private static final double AGREEMENT_WITHOUT_DELAY = 0.9;

  static Phasing of(List<NamedLine> all, Fid data) {
    List<NamedLine> lines = new ArrayList<>();
    for (NamedLine line : all) {
      if (line.role() == Role.METABOLITE || line.role() == Role.EXTRA) {
        lines.add(line);
      }
    }
    if (lines.isEmpty()) {
      lines = all;
    }
    if (lines.isEmpty()) {
      return new Phasing(Math.atan2(data.imaginary()[0], data.real()[0]), 0);
    }
    double delay = lines.size() < FEWEST_LINES ? 0 : delay(lines);
    double[] mean = meanPhasor(lines, delay);
    return new Phasing(Math.atan2(mean[1], mean[0]), delay);
  }

  private static double delay(List<NamedLine> lines) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (NamedLine line : lines) {
      lowest = Math.min(lowest, line.line().frequency());
      highest = Math.max(highest, line.line().frequency());
    }
    double span = highest - lowest;
    double best = agreement(lines, 0);
    if (best > AGREEMENT_WITHOUT_DELAY) {
      return 0;
    }
    double delay = 0;
    int steps = (int) (32 * Math.min(8, span * LONGEST_DELAY));
    for (int step = -steps / 4; step <= steps; step++) {
      double turns = step / 32.0;
      double score = agreement(lines, turns / span) - COST_OF_A_TURN * Math.abs(turns);
      if (score > best) {
        best = score;
        delay = turns / span;
      }
    }
    return delay;
  }

  private static double agreement(List<NamedLine> lines, double delay) {
    double[] mean = meanPhasor(lines, delay);
    return Math.hypot(mean[0], mean[1]);
  }

  /** Tall lines count most, since they are what the eye judges. */
  private static double[] meanPhasor(List<NamedLine> lines, double delay) {
    double[] sum = new double[2];
    double total = 0;
    for (NamedLine named : lines) {
      double weight = named.line().amplitude() / Math.sqrt(1 + named.line().width());
      double angle = named.line().phase() - 2 * Math.PI * named.line().frequency() * delay;
      sum[0] += weight * Math.cos(angle);
      sum[1] += weight * Math.sin(angle);
      total += Math.abs(weight);
    }
    return total > 0 ? new double[] {sum[0] / total, sum[1] / total} : new double[] {1, 0};
  }
}
