package org.fidmap.mapping.pool;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.mapping.voxel.VoxelFitter.Evidence;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;

/** What every cell has to tell its neighbours. Threads may enter different cells at once. */
final class EvidenceTable {
  final boolean[] searched;

  private final int terms;
  private final Map<Integer, Column> columns = new ConcurrentHashMap<>();

  /** One component in all cells. */
  static final class Column {
    /** {@link VoxelFitter.Advice#ABSENT} where the cell lacks the line. */
    final byte[] orders;

    final boolean[] sure;

    /** By term and cell; the sd is zero where there is no estimate. */
    final float[][] values;

    final float[][] sds;

    /** The lines that the component stands for. */
    final Set<String> names = ConcurrentHashMap.newKeySet();

    private Column(int cells, int terms) {
      orders = new byte[cells];
      Arrays.fill(orders, (byte) VoxelFitter.Advice.ABSENT);
      sure = new boolean[cells];
      values = new float[terms][cells];
      sds = new float[terms][cells];
    }

    boolean has(int cell) {
      return orders[cell] >= 0;
    }

    void clear(int cell) {
      orders[cell] = VoxelFitter.Advice.ABSENT;
      sure[cell] = false;
      for (float[] term : sds) {
        term[cell] = 0;
      }
    }
  }

  EvidenceTable(int cells, int terms) {
    this.terms = terms;
    searched = new boolean[cells];
  }

  Map<Integer, Column> columns() {
    return columns;
  }

  /** Enters a cell's outcome in place of any earlier one. */
  void enter(int cell, Outcome outcome) {
    if (searched[cell]) {
      columns.values().forEach(column -> column.clear(cell));
    }
    searched[cell] = outcome.fit().searched();
    for (Evidence evidence : outcome.evidence()) {
      Column column = column(evidence);
      column.orders[cell] = (byte) evidence.order();
      column.sure[cell] = evidence.sure();
      for (int k = 0; k < evidence.terms().size(); k++) {
        TermEvidence term = evidence.terms().get(k);
        column.values[k][cell] = (float) term.value();
        column.sds[k][cell] = (float) Math.min(1e30, term.sd());
      }
    }
  }

  private Column column(Evidence evidence) {
    Column column = columns.get(evidence.component());
    if (column == null) {
      column =
          columns.computeIfAbsent(
              evidence.component(), component -> new Column(searched.length, terms));
    }
    if (!column.names.containsAll(evidence.names())) {
      column.names.addAll(evidence.names());
    }
    return column;
  }
}
