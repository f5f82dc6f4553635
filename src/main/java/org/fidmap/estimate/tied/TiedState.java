package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.TimeAxis;

/** A model with a value for each variable and a class for each line. Immutable. */
final class TiedState {
  private final TiedModel model;
  private final double[] values;

  /** By group, which is the number of the shape's variable. */
  private final int[] orders;

  private TiedState(TiedModel model, double[] values, int[] orders) {
    this.model = model;
    this.values = values;
    this.orders = orders;
  }

  /** The model's starts, with Lorentzian lines where those are allowed. */
  static TiedState start(TiedModel model) {
    return new TiedState(model, new double[0], new int[0]).extendedTo(model, 0);
  }

  private TiedState extendedTo(TiedModel larger, int firstNewLine) {
    double[] more = Arrays.copyOf(values, larger.variables());
    for (int v = values.length; v < more.length; v++) {
      more[v] = larger.variable(v).start();
    }
    int[] moreOrders = Arrays.copyOf(orders, more.length);
    for (int j = firstNewLine; j < larger.size(); j++) {
      moreOrders[larger.line(j).group()] = larger.line(j).decay().nearest(1);
    }
    return new TiedState(larger, more, moreOrders);
  }

  TiedModel model() {
    return model;
  }

  int size() {
    return model.size();
  }

  double value(int variable) {
    return values[variable];
  }

  double value(Term term) {
    return term.at(values);
  }

  /** A copy of all values. */
  double[] values() {
    return values.clone();
  }

  int order(int j) {
    return orders[model.line(j).group()];
  }

  /** This state with other values, each moved within its bounds. It takes the array over. */
  TiedState withValues(double[] others) {
    for (int v = 0; v < others.length; v++) {
      others[v] = model.variable(v).clamp(others[v]);
    }
    return new TiedState(model, others, orders);
  }

  TiedState withValue(int variable, double value) {
    double[] others = values();
    others[variable] = value;
    return withValues(others);
  }

  /** This state with other bounds for a variable. */
  TiedState withBounds(int variable, Variable bounds) {
    return new TiedState(model.with(variable, bounds), values, orders).withValues(values());
  }

  /** This state with another class for a line's group. New decay terms start at zero. */
  TiedState withOrder(int j, int order) {
    double[] others = values();
    for (int k = order(j) + 1; k <= order; k++) {
      others[model.line(j).decay().term(k).variable()] = 0;
    }
    return withOrderAsItStands(j, order).withValues(others);
  }

  /** This state with another class for a line's group, and the values that it has now. */
  TiedState withOrderAsItStands(int j, int order) {
    int[] changed = orders.clone();
    changed[model.line(j).group()] = order;
    return new TiedState(model, values, changed);
  }

  /** This state and one more line, tied to nothing. */
  TiedState plusFree(Line start, Set<LineClass> classes, TimeAxis axis) {
    return extendedTo(model.plusFree(start, classes, axis), size());
  }

  TiedState without(int j) {
    return new TiedState(model.without(j), values, orders);
  }

  /** A line as it stands: its amplitude may be negative, and nothing is wrapped. */
  Line line(int j) {
    TiedLine line = model.line(j);
    double frequency = value(line.frequency());
    double phase = value(line.phase());
    if (line.patterned()) {
      phase += 2 * Math.PI * values[TiedModel.DELAY] * (frequency - model.pivot());
      frequency += values[TiedModel.FIELD];
    }
    return new Line(value(line.amplitude()), phase, frequency, decays(j, 0, 0));
  }

  List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      lines.add(line(j));
    }
    return lines;
  }

  /** A line's decay terms after a change to its width (k = 1), shape (2) or cubic share (3). */
  double[] decays(int j, int k, double change) {
    TiedLine.Decay decay = model.line(j).decay();
    int order = order(j);
    double width = value(decay.width()) + (k == 1 ? change : 0);
    double shape = order < 2 ? 0 : value(decay.shape()) + (k == 2 ? change : 0);
    Variable range = model.variable(decay.width().variable());
    double first = decay.width().at(range.low());
    double second = decay.width().at(range.high());
    double rate = Math.PI * width;
    double[] all = {
      decay.law().beta(width, shape, Math.min(first, second), Math.max(first, second)),
      decay.law().gamma(width, shape),
      rate * rate * rate * (value(decay.cubic()) + (k == 3 ? change : 0))
    };
    for (int term = 0; term < all.length && change == 0; term++) {
      all[term] = Math.max(0, all[term]);
    }
    return Arrays.copyOf(all, order);
  }
}
