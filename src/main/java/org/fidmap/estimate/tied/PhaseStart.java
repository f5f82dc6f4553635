package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.signal.Line;

/**
 * Starts phases, the delay and amplitudes from the data, since a table cannot know the receiver's
 * phase or scale.
 */
final class PhaseStart {
  /** Delays are tried this often in a turn of the line farthest from the pivot. */
  private static final int TRIES_A_TURN = 24;

  /**
   * The lines that share an amplitude and a phase, as one complex number of their energy's root.
   */
  private static final class Cluster {
    final int phase;
    final double distance;
    double real;
    double imaginary;
    double norm;

    Cluster(int phase, double distance) {
      this.phase = phase;
      this.distance = distance;
    }
  }

  private final TiedState state;
  private final List<Cluster> clusters;

  private PhaseStart(TiedFit fit) {
    state = fit.state();
    List<Line> free = fit.freeAmplitudes();
    Map<Long, Cluster> byVariables = new LinkedHashMap<>();
    for (int j = 0; j < state.size(); j++) {
      TiedLine tied = state.model().line(j);
      if (tied.phase().factor() != 1) {
        continue;
      }
      double distance =
          tied.patterned() ? state.value(tied.frequency()) - state.model().pivot() : 0;
      Cluster cluster =
          byVariables.computeIfAbsent(
              (long) tied.phase().variable() << 32 | tied.amplitude().variable(),
              key -> new Cluster(tied.phase().variable(), distance));
      Line line = free.get(j);
      double seen = line.envelope(fit.axis().start());
      double energy =
          seen
              * seen
              / (1 + 2 * Math.PI * line.width() * fit.axis().duration())
              * fit.axis().points();
      double factor = tied.amplitude().factor();
      double angle = line.phase() - state.line(j).phase();
      cluster.real += energy * factor * line.amplitude() * Math.cos(angle);
      cluster.imaginary += energy * factor * line.amplitude() * Math.sin(angle);
      cluster.norm += energy * factor * factor;
    }
    clusters = new ArrayList<>(byVariables.values());
  }

  /**
   * Moves a fit to the phases, delay and amplitudes that suit its present frequencies and widths.
   */
  static void apply(TiedFit fit) {
    double variance = fit.cost() / fit.axis().points();
    PhaseStart start = new PhaseStart(fit);
    fit.set(start.turned(start.bestDelay(1e-3 * variance)));
    fit.fitAmplitudes();
  }

  /** The change of delay that aligns the clusters best. Near ties go to the smaller change. */
  private double bestDelay(double nearTie) {
    Variable delay = state.model().variable(TiedModel.DELAY);
    double farthest = 0;
    for (Cluster cluster : clusters) {
      farthest = Math.max(farthest, Math.abs(cluster.distance));
    }
    double span = delay.high() - delay.low();
    int tries = (int) Math.ceil(span * farthest * TRIES_A_TURN);
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int n = 0; n <= tries && tries > 0; n++) {
      double change = delay.low() + span * n / tries - state.value(TiedModel.DELAY);
      double[] sums = sums(change);
      double score = -nearTie * Math.abs(change / span);
      for (int v = 0; v < sums.length; v += 2) {
        score += Math.sqrt(sums[v] * sums[v] + sums[v + 1] * sums[v + 1]);
      }
      if (score > highest) {
        highest = score;
        best = change;
      }
    }
    return best;
  }

  /** For each phase variable, its clusters' energies added as (real, imaginary) at their angles. */
  private double[] sums(double delayChange) {
    double[] sums = new double[2 * state.model().variables()];
    for (Cluster cluster : clusters) {
      double size =
          Math.sqrt(cluster.real * cluster.real + cluster.imaginary * cluster.imaginary)
              / cluster.norm;
      double turn = 2 * Math.PI * delayChange * cluster.distance;
      double cosine = size * Math.cos(turn);
      double sine = size * Math.sin(turn);
      sums[2 * cluster.phase] += cluster.real * cosine + cluster.imaginary * sine;
      sums[2 * cluster.phase + 1] += cluster.imaginary * cosine - cluster.real * sine;
    }
    return sums;
  }

  private TiedState turned(double delayChange) {
    double[] sums = sums(delayChange);
    double[] values = state.values();
    values[TiedModel.DELAY] += delayChange;
    for (Cluster cluster : clusters) {
      int v = cluster.phase;
      Variable bounds = state.model().variable(v);
      double angle = state.value(v) + Math.atan2(sums[2 * v + 1], sums[2 * v]);
      double middle = (bounds.clamp(angle - 2 * Math.PI) + bounds.clamp(angle + 2 * Math.PI)) / 2;
      values[v] = middle + Math.IEEEremainder(angle - middle, 2 * Math.PI);
    }
    return state.withValues(values);
  }
}
