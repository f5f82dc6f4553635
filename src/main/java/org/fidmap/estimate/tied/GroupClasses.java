package org.fidmap.estimate.tied;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Noise;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.signal.Line;

/** Gives each group of tied lines its class: up by the score test, back by the test on the fit. */
final class GroupClasses {
  /** A term this many sd above the threshold is spared a trial fit. */
  private static final double SURE_MARGIN = 0.5;

  /** A strong line's misfit leaks onto others, so terms with less of the highest z wait a round. */
  private static final double LEADING_SHARE = 0.4;

  private final TiedFit fit;
  private final double normalQuantile;
  private final Map<Integer, List<Decision>> byGroup = new HashMap<>();

  /** The groups whose class is no longer open. */
  private final BitSet settled = new BitSet();

  GroupClasses(TiedFit fit, double normalQuantile) {
    this.fit = fit;
    this.normalQuantile = normalQuantile;
  }

  /** Closes the question for a line's group, with the class nearest to this one that it allows. */
  void settle(int j, int order) {
    TiedLine line = fit.state().model().line(j);
    settled.set(line.group());
    fit.set(fit.state().withOrder(j, line.decay().nearest(order)));
  }

  /** Adds the terms that the residual asks for. Returns whether there were any. */
  boolean promote() {
    boolean any = false;
    while (anyOpen(1) && promoteLeaders()) {
      any = true;
      fit.refine(TiedFit.ROUGH);
    }
    return any;
  }

  /** Takes back the terms that the joint fit does not need. */
  void demote() {
    BitSet tried = new BitSet();
    boolean changed = true;
    while (changed && anyOpen(-1)) {
      changed = false;
      Noise noise = fit.noise();
      GroupTests tests = new GroupTests(fit, noise.variance());
      for (int j = 0; j < fit.state().size() && !changed; j++) {
        if (isOpen(j, -1) && !tried.get(group(j)) && isDoubtful(j, tests, noise)) {
          changed = tryLower(j, noise);
          tried.set(group(j), !changed);
        }
      }
    }
  }

  /** For each line, why it has its class: the steps so far, and the tests as the fit stands. */
  List<List<Decision>> decisions(List<Line> lines, Noise noise) {
    List<List<Decision>> all = new ArrayList<>();
    GroupTests tests = anyOpen(1) || anyOpen(-1) ? new GroupTests(fit, noise.variance()) : null;
    double threshold = noise.student(normalQuantile);
    for (int j = 0; j < lines.size(); j++) {
      Line line = lines.get(j);
      List<Decision> decisions = new ArrayList<>();
      for (Decision step : byGroup.getOrDefault(group(j), List.of())) {
        decisions.add(
            new Decision(step.step(), step.term(), line, step.statistic(), step.threshold()));
      }
      if (decay(j).classes().size() == 1) {
        decisions.add(Decision.fixed(line));
      }
      if (tests != null
          && isOpen(j, -1)
          && decisions.stream().noneMatch(step -> step.term() == line.order())) {
        double z = tests.ofVariable(j, line.order()).z();
        decisions.add(
            z > threshold
                ? new Decision(Decision.Step.FINAL_TEST, line.order(), line, z, threshold)
                : Decision.fixed(line));
      }
      if (tests != null && isOpen(j, 1)) {
        int term = line.order() + 1;
        decisions.add(
            new Decision(
                Decision.Step.SCORE_TEST, term, line, tests.ofVariable(j, term).z(), threshold));
      }
      all.add(decisions);
    }
    return all;
  }

  private boolean promoteLeaders() {
    Noise noise = fit.noise();
    GroupTests tests = new GroupTests(fit, noise.variance());
    double threshold = noise.student(normalQuantile);
    TiedState before = fit.state();
    double[] zs = new double[before.size()];
    double highest = 0;
    for (int j = 0; j < zs.length; j++) {
      zs[j] = isOpen(j, 1) ? tests.ofVariable(j, before.order(j) + 1).z() : 0;
      highest = Math.max(highest, zs[j]);
    }
    TiedState after = before;
    for (int j = 0; j < zs.length; j++) {
      int order = before.order(j);
      if (zs[j] > Math.max(threshold, LEADING_SHARE * highest) && after.order(j) == order) {
        record(j, Decision.Step.SCORE_TEST, order + 1, zs[j], threshold);
        after = after.withOrder(j, decay(j).next(order, 1));
      }
    }
    fit.set(after);
    return highest > threshold;
  }

  /**
   * A line too weak to show its width is no sinusoid for that: the width that it started with
   * stands until the data contradict it.
   */
  private boolean isDoubtful(int j, GroupTests tests, Noise noise) {
    double threshold = noise.student(normalQuantile);
    int order = fit.state().order(j);
    TermEvidence evidence = tests.ofVariable(j, order);
    double start = fit.state().model().variable(decay(j).width().variable()).start();
    boolean keepsWidth =
        order == 1
            && fit.state().model().line(j).patterned()
            && start > 0
            && !(start - evidence.value() > threshold * evidence.sd());
    return !keepsWidth && evidence.z() < threshold + SURE_MARGIN;
  }

  /** The likelihood-ratio test for a group's last term. */
  private boolean tryLower(int j, Noise noise) {
    fit.refine(TiedFit.ROUGH);
    TiedState before = fit.state();
    double cost = fit.cost();
    double threshold = noise.student(normalQuantile);
    fit.set(before.withOrder(j, decay(j).next(before.order(j), -1)));
    fit.fitAmplitudes();
    fit.refine(TiedFit.ROUGH);
    double z = Math.sqrt(2 * Math.max(0, fit.cost() - cost) / noise.variance());
    if (z > threshold) {
      fit.set(before);
    }
    record(j, Decision.Step.FINAL_TEST, before.order(j), z, threshold);
    return z <= threshold;
  }

  private void record(int j, Decision.Step step, int term, double z, double threshold) {
    byGroup
        .computeIfAbsent(group(j), group -> new ArrayList<>())
        .add(new Decision(step, term, fit.state().line(j), z, threshold));
  }

  private boolean anyOpen(int direction) {
    for (int j = 0; j < fit.state().size(); j++) {
      if (isOpen(j, direction)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOpen(int j, int direction) {
    int order = fit.state().order(j);
    return !settled.get(group(j)) && decay(j).next(order, direction) != order;
  }

  private TiedLine.Decay decay(int j) {
    return fit.state().model().line(j).decay();
  }

  private int group(int j) {
    return fit.state().model().line(j).group();
  }
}
