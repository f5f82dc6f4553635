package org.fidmap.mapping.pool;

import org.fidmap.estimate.Decision;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.signal.Line;

/**
 * Decides in which cells one line has one decay term. Each cell first pools the tests of the nearby
 * cells, from its own side of any border. Cells then weigh their own evidence against their
 * neighbours' verdicts, as in a Potts model, until none moves.
 */
final class TermPooling {
  /** A cell with this z needs no help. */
  private static final double DECISIVE = 7;

  /** Estimates that differ by more sd than this belong to different regions. */
  private static final double AGREEMENT = 3.5;

  /** Even within one tissue a term varies by this share. */
  private static final double LEAST_SPREAD = 0.15;

  /** The log odds that it takes to differ from all neighbours. */
  private static final double COHESION = 6;

  private static final int MOST_SWEEPS = 12;

  private final Neighbourhood neighbourhood;
  private final float[] values;
  private final float[] sds;
  private final double threshold;
  private final int[] near;
  private final int[] sides;
  private final boolean[] has;
  private final boolean[] settled;
  private final float[] pooled;
  private final float[] odds;
  private final float[] ownOdds;

  /** The z of some cells, each standard normal if none has the term. */
  private static final class Pool {
    int count;
    double sum;
    double positiveSquares;

    void add(double z) {
      double clipped = Math.max(-AGREEMENT, Math.min(AGREEMENT, z));
      count++;
      sum += clipped;
      positiveSquares += clipped > 0 ? clipped * clipped : 0;
    }

    /**
     * Stouffer's z, which sees a small term that all cells have; or, scaled down for its longer
     * tail, that of the positive squares, which sees a term that differs much from cell to cell.
     */
    double z() {
      return Math.max(
          sum / Math.sqrt(count),
          0.6 * (positiveSquares - 0.5 * count) / Math.sqrt(1.25 * Math.max(count, 9)));
    }

    /** By how many sd this part of a pool lies below the rest of it. */
    double below(Pool whole) {
      int rest = whole.count - count;
      return rest > 0
          ? ((whole.sum - sum) / rest - sum / count) / Math.sqrt(1.0 / rest + 1.0 / count)
          : 0;
    }
  }

  /**
   * Pools estimates of a term.
   *
   * @param sds zero where the cell lacks the line
   * @param threshold the z that the test level asks for
   */
  TermPooling(Neighbourhood neighbourhood, float[] values, float[] sds, double threshold) {
    this.neighbourhood = neighbourhood;
    this.values = values;
    this.sds = sds;
    this.threshold = threshold;
    near = neighbourhood.buffer();
    sides = neighbourhood.buffer();
    has = new boolean[values.length];
    settled = new boolean[values.length];
    pooled = new float[values.length];
    odds = new float[values.length];
    ownOdds = new float[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      double close = isOpen(cell) ? closeZ(cell) : 0;
      settled[cell] = !isOpen(cell) || close > DECISIVE;
      pooled[cell] = (float) (settled[cell] ? close : pooledZ(cell));
      has[cell] = sds[cell] > 0 && (!isOpen(cell) || pooled[cell] > threshold);
    }
    for (int cell = 0; cell < values.length; cell++) {
      ownOdds[cell] = settled[cell] ? 0 : (float) oddsAlone(cell);
    }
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

  /**
   * The z of the whole pool, or of a half of it that clearly has less of the term than the rest.
   */
  private double pooledZ(int cell) {
    Pool whole = new Pool();
    Pool[] halves = new Pool[Neighbourhood.SIDES];
    for (int side = 0; side < halves.length; side++) {
      halves[side] = new Pool();
      halves[side].add(z(cell));
    }
    whole.add(z(cell));
    for (int i = neighbourhood.around(cell, neighbourhood.wideRadius(), near, sides) - 1;
        i >= 0;
        i--) {
      if (isOpen(near[i])
          || (sds[near[i]] > 0
              && values[near[i]] - values[cell] < AGREEMENT * (sds[cell] + sds[near[i]]))) {
        whole.add(z(near[i]));
        for (int left = sides[i]; left != 0; left &= left - 1) {
          halves[Integer.numberOfTrailingZeros(left)].add(z(near[i]));
        }
      }
    }
    double z = whole.z();
    for (Pool half : halves) {
      z = half.count > 1 && half.below(whole) > AGREEMENT - 0.5 ? Math.min(z, half.z()) : z;
    }
    return z;
  }

  /**
   * The log odds for the term from the cell's own estimate: that it is like the terms of the nearby
   * cells that have one, with as much spread as they show, against that it is zero.
   */
  private double oddsAlone(int cell) {
    int count = neighbourhood.around(cell, neighbourhood.wideRadius(), near);
    double weights = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      if (has[near[i]]) {
        double value = values[near[i]] / sds[cell];
        double sd = sds[near[i]] / sds[cell];
        double weight = 1 / (1 + sd * sd);
        weights += weight;
        sum += weight * value;
        squares += weight * (value * value - sd * sd);
      }
    }
    double z = z(cell);
    double own = 0;
    if (sum > 0) {
      double usual = sum / weights;
      double variance =
          1 + Math.max(squares / weights - usual * usual, Math.pow(LEAST_SPREAD * usual, 2));
      // Far below zero an estimate speaks of another shape, and no more against the term.
      double seen = Math.max(z, -2);
      own = (seen * seen - Math.pow(seen - usual, 2) / variance - Math.log(variance)) / 2;
    }
    return z > AGREEMENT ? Math.max(own, z * z / 2) : own;
  }

  /** The z of a cell and those that touch it, if all lean towards the term; else 0. */
  private double closeZ(int cell) {
    double sum = z(cell);
    int count = neighbourhood.around(cell, 1, near);
    for (int i = 0; i < count; i++) {
      if (!(sds[near[i]] > 0 && z(near[i]) > 0)) {
        return 0;
      }
      sum += Math.min(AGREEMENT, z(near[i]));
    }
    return z(cell) > AGREEMENT / 2 ? sum / Math.sqrt(count + 1) : 0;
  }

  private boolean sweep() {
    double coupling = Math.min(2, COHESION / Math.max(1, neighbourhood.touching()));
    boolean moved = false;
    for (int cell = 0; cell < values.length; cell++) {
      if (settled[cell]) {
        continue;
      }
      int votes = 0;
      for (int i = neighbourhood.around(cell, 1, near) - 1; i >= 0; i--) {
        votes += sds[near[i]] > 0 ? (has[near[i]] ? 1 : -1) : 0;
      }

      odds[cell] = (float) (ownOdds[cell] + coupling * votes + (pooled[cell] > threshold ? 1 : -1));
      moved |= has[cell] != (odds[cell] > 0);
      has[cell] = odds[cell] > 0;
    }
    return moved;
  }
}
