package org.fidmap.mapping.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Chooses one shift for each cell from its candidates, as the mode of a Markov random field. A
 * shift's merit is its score, less a cost for its distance from the neighbours' shift and another
 * for that from the water peak. Both costs are quadratic and capped, so a voxel that shows the
 * whole pattern may jump, and one with a single tall line may not. Their scales are learned from
 * the scan. The surest cells are settled first, and the others follow them.
 */
final class SmoothField {
  /** The cost of a jump: more than one clear line scores, and less than two. */
  private static final double JUMP = 4.2;

  /** A pattern of one or two lines has no more to show, so a jump costs only this share of it. */
  private static final double JUMP_SHARE = 0.55;

  /** Suppression distorts water, so leaving it costs only this share of a jump. */
  private static final double WATER_SHARE = 0.6;

  /** What is left of a jump's cost where the neighbours' shift makes no sense of the spectrum. */
  private static final double REFUTED_SHARE = 0.1;

  /** A choice is sure if it leads every other by this share of a jump. */
  private static final double SURE_SHARE = 0.35;

  /** The sd of a difference is taken as this many times its upper quartile, for heavy tails. */
  private static final double SPREAD = 1.5;

  /** Shifts further apart than this many sd disagree. */
  private static final double DISAGREEMENT = 3;

  private static final int FEWEST_WATER_PEAKS = 5;
  private static final int MOST_SWEEPS = 4;

  private final FieldSearch.@Nullable Candidates[] cells;
  private final Neighbourhood neighbourhood;
  private final int[] near;
  private final double[] values;
  private final double noise;
  private final double jump;
  private final double[] minorLines;

  /** The usual difference in Hz between neighbours, and between the lines' shift and water's. */
  private final double step;

  private double waterSpread = Double.NaN;
  private double waterOffset = Double.NaN;

  /** NaN until a cell is settled. */
  final float[] shifts;

  /** A shift, its own score, and its lead in merit over the best that disagrees with it. */
  private record Choice(int cell, double shift, double score, double lead) {}

  SmoothField(
      FieldSearch.@Nullable Candidates[] cells,
      FieldSearch search,
      Neighbourhood neighbourhood,
      double jitter) {
    this.cells = cells;
    this.neighbourhood = neighbourhood;
    near = neighbourhood.buffer();
    values = new double[near.length];
    minorLines = search.minorLines();
    noise = search.noiseScore();
    jump = Math.min(JUMP, JUMP_SHARE * search.fullScore());
    shifts = new float[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      FieldSearch.Candidates own = cells[cell];
      shifts[cell] = own != null && isSureAlone(own) ? own.shifts[0] : Float.NaN;
    }
    step = Math.max(jitter, usualStep());
    learnWater(jitter);
  }

  /** Settles every cell that has candidates. */
  void solve(Progress progress, String stage) {
    PriorityQueue<Choice> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Choice choice) -> -choice.lead())
                .thenComparingInt(Choice::cell));
    BitSet queued = new BitSet();
    for (int cell = 0; cell < cells.length; cell++) {
      if (!Float.isNaN(shifts[cell])) {
        enqueueAround(cell, queue, queued);
      }
    }
    grow(queue, queued);
    // A region with no sure cell starts from its best one.
    List<Choice> seeds = new ArrayList<>();
    for (int cell = 0; cell < cells.length; cell++) {
      if (isOpen(cell)) {
        seeds.add(choose(cell));
      }
    }
    seeds.sort(queue.comparator());
    for (Choice seed : seeds) {
      if (isOpen(seed.cell())) {
        queue.add(seed);
        grow(queue, queued);
      }
    }
    for (int sweep = 1; sweep <= MOST_SWEEPS && sweep(); sweep++) {
      progress.report(stage, sweep, MOST_SWEEPS);
    }
  }

  /** How far in Hz a fit may end from the map and still agree with it. */
  double tolerance() {
    return DISAGREEMENT * step;
  }

  boolean usesWater() {
    return !Double.isNaN(waterOffset);
  }

  /**
   * Whether the cell's own spectrum and its surroundings disagree, and neither wins clearly: it
   * leaves its neighbours by a small lead or on one line, or follows them with nothing of its own
   * to show for it.
   */
  boolean isInDoubt(int cell) {
    FieldSearch.Candidates own = cells[cell];
    if (own == null) {
      return false;
    }
    Choice choice = choose(cell);
    if (Math.abs(choice.shift() - expected(cell)) > tolerance()) {
      return choice.lead() < SURE_SHARE * jump || choice.score() < jump;
    }
    return Math.abs(own.shifts[0] - choice.shift()) > tolerance()
        && own.scores[0] > choice.score() + SURE_SHARE * jump
        && !(Math.abs(choice.shift() - own.water + waterOffset) < DISAGREEMENT * waterSpread);
  }

  private void grow(PriorityQueue<Choice> queue, BitSet queued) {
    while (!queue.isEmpty()) {
      int cell = queue.remove().cell();
      shifts[cell] = (float) choose(cell).shift();
      enqueueAround(cell, queue, queued);
    }
  }

  private void enqueueAround(int cell, PriorityQueue<Choice> queue, BitSet queued) {
    for (int other : Arrays.copyOf(near, neighbourhood.around(cell, 1, near))) {
      if (isOpen(other) && !queued.get(other)) {
        queued.set(other);
        queue.add(choose(other));
      }
    }
  }

  /** Lets every cell choose again, now that all around it are settled. True if one has moved. */
  private boolean sweep() {
    boolean moved = false;
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] != null) {
        float shift = (float) choose(cell).shift();
        moved |= Math.abs(shift - shifts[cell]) > step;
        shifts[cell] = shift;
      }
    }
    return moved;
  }

  private boolean isOpen(int cell) {
    return cells[cell] != null && Float.isNaN(shifts[cell]);
  }

  private boolean isSureAlone(FieldSearch.Candidates own) {
    double rival = Math.max(noise, own.scores.length > 1 ? own.scores[1] : 0);
    return own.scores[0] - rival > SURE_SHARE * jump;
  }

  /** Where the spectrum shows nothing, the neighbours' shift and the water's are candidates too. */
  private Choice choose(int cell) {
    FieldSearch.Candidates own = Objects.requireNonNull(cells[cell]);
    double expected = expected(cell);
    double water = own.water - waterOffset;
    int count = own.shifts.length;
    double[] places = new double[count + 2];
    double[] merits = new double[count + 2];
    int best = count;
    for (int k = count + 1; k >= 0; k--) {
      places[k] = k < count ? own.shifts[k] : k == count ? expected : water;
      merits[k] =
          (k < count ? own.scores[k] : noise)
              - cost(
                  places[k] - expected,
                  step,
                  Double.isNaN(water) && refutes(places[k], expected) ? REFUTED_SHARE * jump : jump)
              - cost(places[k] - water, waterSpread, WATER_SHARE * jump);
    }
    for (int k = 0; k < places.length; k++) {
      if (!Double.isNaN(places[k]) && (Double.isNaN(places[best]) || merits[k] > merits[best])) {
        best = k;
      }
    }
    double lead = best < count ? merits[best] - (noise - jump) : 0;
    for (int k = 0; k < places.length; k++) {
      if (Math.abs(places[k] - places[best]) > tolerance()) {
        lead = Math.min(lead, merits[best] - merits[k]);
      }
    }
    return new Choice(cell, places[best], best < count ? own.scores[best] : noise, lead);
  }

  /**
   * Whether the neighbours' shift would make a minor line of the peak that the cell takes for its
   * main one, with no water to ask. Between heart and chest wall the field can jump by the distance
   * from PCr to γ-ATP.
   */
  private boolean refutes(double shift, double expected) {
    for (double distance : minorLines) {
      if (Math.abs(shift - expected - distance) < 2 * step) {
        return true;
      }
    }
    return false;
  }

  /** Zero where the distance is unknown. */
  private static double cost(double distance, double sd, double cap) {
    return Double.isNaN(distance) ? 0 : Math.min(cap, distance * distance / (2 * sd * sd));
  }

  /** The median shift of the settled cells around; NaN if there is none. */
  private double expected(int cell) {
    int found = 0;
    for (int i = neighbourhood.around(cell, 1, near) - 1; i >= 0; i--) {
      values[found] = shifts[near[i]];
      found += Double.isNaN(values[found]) ? 0 : 1;
    }
    Arrays.sort(values, 0, found);
    return found == 0 ? Double.NaN : values[found / 2];
  }

  private double usualStep() {
    double[] steps =
        IntStream.range(0, cells.length)
            .filter(cell -> !Float.isNaN(shifts[cell]))
            .mapToDouble(cell -> Math.abs(shifts[cell] - expected(cell)))
            .filter(Double::isFinite)
            .toArray();
    return steps.length == 0 ? 0 : SPREAD * Quantiles.of(steps, 0.75);
  }

  private void learnWater(double jitter) {
    double[] offsets =
        IntStream.range(0, cells.length)
            .mapToDouble(
                cell -> {
                  FieldSearch.Candidates own = cells[cell];
                  return own == null ? Double.NaN : own.water - shifts[cell];
                })
            .filter(Double::isFinite)
            .toArray();
    if (offsets.length >= FEWEST_WATER_PEAKS) {
      waterOffset = Quantiles.of(offsets, 0.5);
      double[] misses = Arrays.stream(offsets).map(each -> Math.abs(each - waterOffset)).toArray();
      waterSpread = Math.max(jitter, SPREAD * Quantiles.of(misses, 0.75));
    }
  }
}
