package org.fidmap.mapping;

import org.fidmap.estimate.Decision;
import org.fidmap.signal.Line;

/**
 * Decides in which cells one line has one decay term. First each cell pools the estimates of all
 * nearby cells that agree with its own. That lets a region spread over its border, so cells then
 * weigh their own evidence against their neighbours' verdicts, as in a Potts model, until none
 * moves.
 */
final class TermPooling {
  /** A cell with this z needs no help. */
  private static final double DECISIVE = 7;

  /** Estimates that differ by more sd than this belong to different regions. */
  private static final double AGREEMENT = 3.5;

  /** The term that a cell is tested for is at most this many of its sd. */
  private static final double LARGEST_EFFECT = 5;

  /** The log odds that it takes to differ from all neighbours. */
  private static final double COHESION = 6;

  private static final int MOST_SWEEPS = 12;

  private final Lattice lattice;
  private final float[] values;
  private final float[] sds;
  private final double threshold;
  private final int[] near;
  private final boolean[] has;
  private final float[] pooled;
  private final float[] odds;
  private final float[] effects;

  /**
   * Pools estimates of a term.
   *
   * @param sds zero where the cell lacks the line
   * @param threshold the z that the test level asks for
   */
  TermPooling(Lattice lattice, float[] values, float[] sds, double threshold) {
    this.lattice = lattice;
    this.values = values;
    this.sds = sds;
    this.threshold = threshold;
    near = lattice.buffer();
    has = new boolean[values.length];
    pooled = new float[values.length];
    odds = new float[values.length];
    effects = new float[values.length];
    poolAll();
    int sweeps = 0;
    while (sweeps < MOST_SWEEPS && sweep()) {
      sweeps++;
    }
  }

  boolean has(int cell) {
    return has[cell];
  }

  /** The test that settled a cell. */
  Decision decision(int cell, int term, Line line) {
    if (z(cell) > DECISIVE) {
      return new Decision(Decision.Step.FINAL_TEST, term, line, z(cell), threshold);
    }
    return has[cell] == (pooled[cell] > threshold)
        ? new Decision(Decision.Step.POOLED, term, line, pooled[cell], threshold)
        : new Decision(Decision.Step.REGION, term, line, odds[cell], 0);
  }

  private double z(int cell) {
    return values[cell] / sds[cell];
  }

  private boolean isOpen(int cell) {
    return sds[cell] > 0 && !(z(cell) > DECISIVE);
  }

  private void poolAll() {
    float[] surely = new float[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      if (sds[cell] > 0) {
        Mean close =
            isOpen(cell)
                ? pool(cell, lattice.around(cell, 1, near))
                : new Mean(values[cell], sds[cell]);
        surely[cell] = (float) (close.value() - 1.5 * close.sd());
        has[cell] = !isOpen(cell);
      }
    }
    for (int cell = 0; cell < values.length; cell++) {
      if (isOpen(cell)) {
        int count = lattice.around(cell, lattice.wideRadius(), near);
        Mean wide = pool(cell, count);
        pooled[cell] = (float) (wide.value() / wide.sd());
        has[cell] = pooled[cell] > threshold;
        // The size of the term where it is present nearby: the alternative to having none.
        double size = Math.max(0, wide.value());
        for (int i = 0; i < count; i++) {
          size = Math.max(size, surely[near[i]]);
        }
        effects[cell] = (float) Math.min(LARGEST_EFFECT, size / sds[cell]);
      }
    }
  }

  private record Mean(double value, double sd) {}

  private Mean pool(int cell, int count) {
    double variance = (double) sds[cell] * sds[cell];
    double weights = 1 / variance;
    double sum = values[cell] / variance;
    for (int i = 0; i < count; i++) {
      double other = (double) sds[near[i]] * sds[near[i]];
      double difference = values[near[i]] - values[cell];
      if (other > 0 && difference * difference < AGREEMENT * AGREEMENT * (variance + other)) {
        // A far sharper neighbour would otherwise decide alone.
        double weight = 1 / Math.max(other, variance / 4);
        weights += weight;
        sum += weight * values[near[i]];
      }
    }
    return new Mean(sum / weights, 1 / Math.sqrt(weights));
  }

  private boolean sweep() {
    double coupling = Math.min(2, COHESION / Math.max(1, lattice.touching()));
    boolean moved = false;
    for (int cell = 0; cell < values.length; cell++) {
      if (!isOpen(cell)) {
        continue;
      }
      int votes = 0;
      for (int i = lattice.around(cell, 1, near) - 1; i >= 0; i--) {
        votes += sds[near[i]] > 0 ? (has[near[i]] ? 1 : -1) : 0;
      }
      double effect = z(cell) > AGREEMENT ? Math.max(effects[cell], z(cell)) : effects[cell];
      double pooledSay = pooled[cell] > threshold ? 1 : -1;
      odds[cell] = (float) (effect * z(cell) - effect * effect / 2 + coupling * votes + pooledSay);
      moved |= has[cell] != (odds[cell] > 0);
      has[cell] = odds[cell] > 0;
    }
    return moved;
  }
}
