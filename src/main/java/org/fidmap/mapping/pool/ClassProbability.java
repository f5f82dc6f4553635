package org.fidmap.mapping.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.signal.Line;

/**
 * The posterior probability of a line's class. A decay term is as likely absent as present, and if
 * present it is equally likely to have any value up to the one that gives the line's whole width.
 * So a line that is too weak to show its class has a probability near a half.
 */
public final class ClassProbability {
  /** Beyond this many sd a normal distribution has nothing that matters here. */
  private static final double FAR = 6;

  /** A FID of duration T resolves decay as a line does that decays at this many times 1/T. */
  private static final double WINDOW_RATE = 4;

  private ClassProbability() {}

  /** A fit whose lines have the probabilities that its own tests give. */
  public static VoxelFit added(VoxelFit fit, FitSetup setup) {
    if (fit.lines().isEmpty() || Estimators.isPaper(setup.settings())) {
      return fit;
    }
    List<NamedLine> lines = new ArrayList<>();
    for (NamedLine line : fit.lines()) {
      lines.add(line.withClassProbability(own(line.fit(), setup)));
    }
    return fit.withLines(lines);
  }

  /** That the line's last term is there and the next is not, given each term's probability. */
  static double ofClass(Line line, FitSetup setup, IntToDoubleFunction ofTerm) {
    int order = line.order();
    return (order > setup.estimator().lowestOrder() ? ofTerm.applyAsDouble(order) : 1)
        * (order < setup.estimator().highestOrder() ? 1 - ofTerm.applyAsDouble(order + 1) : 1);
  }

  /** The value at which a term alone would give about the line's width. */
  static double largest(int term, Line line, FitSetup setup) {
    double rate = Math.PI * setup.tolerances().peakWidth(line);
    return term == 1 ? rate : Math.pow(rate, term) / (4 * Math.log(2));
  }

  /** The probability of a term whose unbounded estimate is z times its sd. */
  static double ofTerm(double z, double sd, double largest) {
    double range = largest / sd;
    if (z > 2 * FAR) {
      return 1;
    }
    if (range < 1 / (FAR * FAR)) {
      return 0.5;
    }
    // Far outside the prior's range an estimate speaks of another shape, and says no more.
    double seen = Math.max(-FAR / 2, Math.min(z, range + FAR / 2));
    double factor = Math.sqrt(2 * Math.PI) / range * (normal(range - seen) - normal(-seen));
    return ofLogOdds(Math.log(factor) + seen * seen / 2);
  }

  static double ofLogOdds(double odds) {
    return 1 / (1 + Math.exp(-odds));
  }

  private static double own(FittedLine fitted, FitSetup setup) {
    Line line = fitted.line();
    if (fitted.decisions().stream().anyMatch(test -> test.step() == Decision.Step.FIXED)) {
      return 1;
    }
    return ofClass(
        line,
        setup,
        term -> ofTerm(z(fitted, term), sd(fitted, term, setup), largest(term, line, setup)));
  }

  private static double z(FittedLine fitted, int term) {
    double z =
        term > fitted.line().order()
            ? Double.NaN
            : fitted.line().decay(term) / fitted.sd().decay(term);
    for (Decision test : fitted.decisions()) {
      z = test.term() == term && term > fitted.line().order() ? test.statistic() : z;
    }
    return z;
  }

  /** That of a term which was not fitted follows from the frequency's, as for an isolated line. */
  private static double sd(FittedLine fitted, int term, FitSetup setup) {
    if (term <= fitted.line().order()) {
      return fitted.sd().decay(term);
    }
    double rate =
        Math.hypot(Math.PI * fitted.line().width(), WINDOW_RATE * setup.tolerances().resolution());
    return 2 * Math.PI * fitted.sd().frequency() * Math.pow(rate, term - 1);
  }

  private static double normal(double x) {
    return x > FAR ? 1 : x < -FAR ? 0 : (1 + Erf.erf(x / Math.sqrt(2))) / 2;
  }
}
