package org.fidmap.mapping.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.noise.Noise;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Neighbourhood;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.signal.Line;

/** What pooling says of one component in every cell: whether the line is there, and its class. */
final class PooledClass {
  /** A weak line stays if at least this share of the cells around has it too. */
  private static final double SUPPORT = 0.3;

  private final EvidenceTable.Column column;
  private final EstimatorSettings settings;
  private final byte[] fitted;
  private final List<TermPooling> terms = new ArrayList<>();

  /** Pools a column, from which it drops the weak lines that stand alone. */
  PooledClass(
      EvidenceTable.Column column,
      boolean[] searched,
      Neighbourhood neighbourhood,
      EstimatorSettings settings) {
    this.column = column;
    this.settings = settings;
    fitted = column.orders.clone();
    int[] near = neighbourhood.buffer();
    for (int cell = 0; cell < fitted.length; cell++) {
      if (column.has(cell)
          && !column.sure[cell]
          && !isSupported(searched, near, neighbourhood.around(cell, 1, near))) {
        column.clear(cell);
      }
    }
    double threshold = Noise.normalQuantile(settings.level());
    for (int k = 0; k < column.values.length; k++) {
      terms.add(new TermPooling(neighbourhood, column.values[k], column.sds[k], threshold));
    }
  }

  Set<String> names() {
    return column.names;
  }

  /** The order that the cell's line is to have, or {@link Advice#ABSENT}. */
  int order(int cell) {
    if (!column.has(cell) || isFixed(cell)) {
      return column.orders[cell];
    }
    int order = terms.size();
    while (order > 0 && !terms.get(order - 1).has(cell)) {
      order--;
    }
    return settings.allowedOrder(order);
  }

  /** Whether the cell was fitted with another order, or with a line that is to go. */
  boolean overrules(int cell) {
    return order(cell) != fitted[cell];
  }

  /** The tests for the line's last term and for the next. */
  List<Decision> decisions(int cell, Line line) {
    if (!column.has(cell) || isFixed(cell)) {
      return List.of();
    }
    if (settings.classes().size() == 1) {
      return List.of(Decision.fixed(line));
    }
    List<Decision> decisions = new ArrayList<>(2);
    int order = order(cell);
    for (int term = order > settings.lowestOrder() ? order : order + 1;
        term <= Math.min(terms.size(), order + 1);
        term++) {
      decisions.add(terms.get(term - 1).decision(cell, term, line));
    }
    return decisions;
  }

  /** The probability of the class that the cell's line has; absent if that was not pooled. */
  OptionalDouble probability(int cell, Line line, FitSetup setup) {
    if (!column.has(cell) || isFixed(cell)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        ClassProbability.ofClass(
            line,
            setup,
            term ->
                terms
                    .get(term - 1)
                    .probability(cell, ClassProbability.largest(term, line, setup))));
  }

  private boolean isFixed(int cell) {
    return !terms.isEmpty() && column.sds[0][cell] == 0;
  }

  private boolean isSupported(boolean[] searched, int[] near, int count) {
    int having = 0;
    int asked = 0;
    for (int i = 0; i < count; i++) {
      having += fitted[near[i]] >= 0 ? 1 : 0;
      asked += searched[near[i]] ? 1 : 0;
    }
    return having > 0 && having >= SUPPORT * asked;
  }
}
