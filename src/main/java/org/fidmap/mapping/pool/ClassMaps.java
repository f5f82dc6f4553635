package org.fidmap.mapping.pool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.estimate.Decision;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/** Where each component of a scan is present, and with which class, by the pooled evidence. */
public final class ClassMaps {
  private final Map<Integer, PooledClass> components;
  private final Map<String, PooledClass> byName = new HashMap<>();
  private final Notes notes;

  private ClassMaps(Map<Integer, PooledClass> components, Notes notes) {
    this.components = components;
    this.notes = notes;
    components.values().forEach(each -> each.names().forEach(name -> byName.put(name, each)));
  }

  static ClassMaps of(EvidenceTable table, FitSetup setup, Parallel parallel) {
    var columns = List.copyOf(table.columns().entrySet());
    Map<Integer, PooledClass> components = new ConcurrentHashMap<>();
    parallel.forEach(
        "Pooling",
        columns.size(),
        i ->
            components.put(
                columns.get(i).getKey(),
                new PooledClass(
                    columns.get(i).getValue(),
                    table.searched,
                    setup.neighbourhood(),
                    setup.estimator())));
    String step =
        "The evidence for each line"
            + (setup.estimator().classes().size() > 1 ? " and its class" : "")
            + " was pooled over "
            + setup.neighbours()
            + "; amplitudes were not smoothed.";
    return new ClassMaps(
        new TreeMap<>(components), columns.isEmpty() ? Notes.NONE : Notes.NONE.step(step));
  }

  /** What was done. */
  public Notes notes() {
    return notes;
  }

  /** Whether the cell was fitted with another class, or with a line that is to go. */
  boolean overrules(int cell) {
    return components.values().stream().anyMatch(component -> component.overrules(cell));
  }

  Map<Integer, Integer> orders(int cell) {
    Map<Integer, Integer> orders = new HashMap<>();
    components.forEach((number, component) -> orders.put(number, component.order(cell)));
    return orders;
  }

  /** A fit with the pooled tests and probability of each line's class. */
  VoxelFit explained(int cell, VoxelFit fit, FitSetup setup) {
    List<NamedLine> lines = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      PooledClass pooled = byName.get(line.name());
      if (pooled == null || pooled.order(cell) != line.line().order()) {
        lines.add(line);
        continue;
      }
      List<Decision> decisions = new ArrayList<>(line.fit().decisions());
      decisions.addAll(pooled.decisions(cell, line.line()));
      lines.add(
          line.withFit(line.fit().withDecisions(decisions))
              .withClassProbability(
                  pooled.probability(cell, line.line(), setup).orElse(line.classProbability())));
    }
    return fit.withLines(lines);
  }
}
