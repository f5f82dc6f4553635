package org.fidmap.estimate.model;

import java.util.Arrays;
import java.util.List;
import org.fidmap.signal.Line;

/** The part of a model that does not change with its values, and what follows from it. */
final class Structure {
  final Variable[] variables;
  final List<TermGroup> groups;
  final List<Component> components;
  final Term[][] terms;

  /** By variable: whether its group holds it at zero. */
  final boolean[] off;

  final boolean[] usedGroups;

  /** The variables that a fit moves, and those of them that have a prior. */
  final int[] fitted;

  final int[] withPriors;

  /** By component: whether its amplitude and phase are its own and unconstrained. */
  final boolean[] complex;

  private final int[] uses;

  Structure(List<Variable> allVariables, List<TermGroup> groups, List<Component> components) {
    variables = allVariables.toArray(new Variable[0]);
    this.groups = List.copyOf(groups);
    this.components = List.copyOf(components);
    uses = new int[variables.length];
    terms = new Term[components.size()][];
    for (int j = 0; j < terms.length; j++) {
      terms[j] = components.get(j).terms().toArray(new Term[0]);
      for (Term term : terms[j]) {
        term.count(uses);
      }
    }
    // A prior's mean may be made of variables that no component has.
    boolean[] followed = new boolean[variables.length];
    for (int v = 0; v < variables.length; v++) {
      if (uses[v] > 0 && !followed[v] && variables[v].hasPrior()) {
        followed[v] = true;
        variables[v].priorMean().count(uses);
        v = -1;
      }
    }
    off = new boolean[variables.length];
    usedGroups = new boolean[groups.size()];
    for (int g = 0; g < usedGroups.length; g++) {
      TermGroup group = groups.get(g);
      for (int k = 1; k <= group.variables().size(); k++) {
        off[group.variable(k)] |= k > group.order();
        usedGroups[g] |= uses[group.variable(k)] > 0;
      }
    }
    fitted = select(false);
    withPriors = select(true);
    complex = new boolean[terms.length];
    for (int j = 0; j < terms.length; j++) {
      complex[j] = isOwn(terms[j][Line.AMPLITUDE]) && isOwn(terms[j][Line.PHASE]);
    }
  }

  private int[] select(boolean needsPrior) {
    int[] chosen = new int[variables.length];
    int count = 0;
    for (int v = 0; v < variables.length; v++) {
      if (uses[v] > 0
          && !off[v]
          && !variables[v].isFixed()
          && (!needsPrior || variables[v].hasPrior())) {
        chosen[count++] = v;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  private boolean isOwn(Term term) {
    return term.isVariable()
        && uses[term.variable()] == 1
        && variables[term.variable()].isUnconstrained();
  }
}
