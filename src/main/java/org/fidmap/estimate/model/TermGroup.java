package org.fidmap.estimate.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fidmap.signal.LineClass;

/**
 * Variables that tests switch on one after another, such as β, γ and δ. The first {@code order} are
 * fitted, and the others are held at zero. Components that share a decay share a group, and so one
 * class. A group of one variable with the orders 0 and 1 is a single optional term.
 *
 * <p>The test of a variable is one-sided if it cannot be negative, and two-sided otherwise.
 *
 * @param orders those that are allowed, as bits: order k is {@code 1 << k}
 */
public record TermGroup(List<Integer> variables, int orders, int order) {
  public TermGroup {
    variables = List.copyOf(variables);
  }

  /** The decay of these classes, which starts at the allowed order nearest to the given one. */
  public static TermGroup of(Set<LineClass> classes, int order, List<Term> variables) {
    int orders = 0;
    for (LineClass allowed : classes) {
      orders |= allowed.order() <= variables.size() ? 1 << allowed.order() : 0;
    }
    List<Integer> numbers = new ArrayList<>();
    for (Term term : variables) {
      numbers.add(term.variable());
    }
    return new TermGroup(numbers, orders, order).nearest(order);
  }

  /** A variable that stays zero until a test asks for it. */
  public static TermGroup optional(Term variable) {
    return new TermGroup(List.of(variable.variable()), 0b11, 0);
  }

  /** The variable that comes with an order, from 1. */
  public int variable(int term) {
    return variables.get(term - 1);
  }

  public int highest() {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(orders);
  }

  /** The next allowed order up, or the present one if there is none. */
  public int above() {
    int higher = orders >> (order + 1);
    return higher == 0 ? order : order + 1 + Integer.numberOfTrailingZeros(higher);
  }

  /** The next allowed order down, or the present one if there is none. */
  public int below() {
    int lower = orders & ((1 << order) - 1);
    return lower == 0 ? order : Integer.SIZE - 1 - Integer.numberOfLeadingZeros(lower);
  }

  /** Whether there is more than one order to choose from. */
  public boolean isOpen() {
    return Integer.bitCount(orders) > 1;
  }

  /** The group at the least allowed order that is not below this one, or else at the highest. */
  TermGroup nearest(int wanted) {
    int from = Math.min(wanted, highest());
    return new TermGroup(variables, orders, from + Integer.numberOfTrailingZeros(orders >> from));
  }
}
