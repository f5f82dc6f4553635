package org.fidmap.estimate;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.fidmap.signal.LineClass;

/**
 * What an estimator may report, and how sure it must be.
 *
 * @param falseAlarm the probability of a line in a FID of pure noise
 * @param level the probability that a line gets a decay term which it does not have
 * @param band where lines are wanted. An estimator also returns those it met outside, since their
 *     tails reach in; they do not count towards {@code maxLines}.
 * @param gap frequencies that a filter has emptied, which hold neither lines nor noise
 */
public record EstimatorSettings(
    Set<LineClass> classes, double falseAlarm, double level, int maxLines, Band band, Band gap) {
  public static final EstimatorSettings DEFAULTS =
      new EstimatorSettings(
          EnumSet.range(LineClass.SINUSOID, LineClass.VOIGT),
          0.005,
          0.005,
          40,
          Band.ALL,
          Band.NONE);

  public EstimatorSettings {
    classes = Collections.unmodifiableSet(EnumSet.copyOf(classes));
  }

  public EstimatorSettings withClasses(Set<LineClass> others) {
    return new EstimatorSettings(others, falseAlarm, level, maxLines, band, gap);
  }

  public EstimatorSettings withGap(Band other) {
    return new EstimatorSettings(classes, falseAlarm, level, maxLines, band, other);
  }

  public EstimatorSettings withMaxLines(int most) {
    return new EstimatorSettings(classes, falseAlarm, level, most, band, gap);
  }

  public EstimatorSettings withFalseAlarm(double rate) {
    return new EstimatorSettings(classes, rate, level, maxLines, band, gap);
  }

  public int lowestOrder() {
    return orderAbove(-1);
  }

  public int highestOrder() {
    return orderBelow(LineClass.MAX_ORDER + 1);
  }

  /** The next allowed order up, or the same order if there is none. */
  public int orderAbove(int order) {
    for (int above = order + 1; above <= LineClass.MAX_ORDER; above++) {
      if (classes.contains(LineClass.ofOrder(above))) {
        return above;
      }
    }
    return order;
  }

  /** The next allowed order down, or the same order if there is none. */
  public int orderBelow(int order) {
    for (int below = order - 1; below >= 0; below--) {
      if (classes.contains(LineClass.ofOrder(below))) {
        return below;
      }
    }
    return order;
  }

  /** The least allowed order that is not below this one, or else the highest. */
  public int allowedOrder(int order) {
    return Math.min(highestOrder(), Math.max(order, orderAbove(order - 1)));
  }
}
