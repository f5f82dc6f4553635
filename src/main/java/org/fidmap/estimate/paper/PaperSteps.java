package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Decision.Step;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.paper.AtomClusters.Cluster;
import org.fidmap.estimate.paper.SparseEstimator.Solution;
import org.fidmap.estimate.paper.SpectrumTest.Neighbourhood;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** The five steps of the paper's algorithm on one FID. */
final class PaperSteps {
  /** Each round of seeds reaches 15 dB further down. */
  private static final int ROUNDS = 6;

  /** The test that follows the fit of each order. */
  private static final Step[] TEST_AFTER = {Step.SINUSOID_FIT, Step.LORENTZIAN_FIT, Step.VOIGT_FIT};

  private final Fid data;
  private final TimeAxis axis;
  private final EstimatorSettings settings;
  private final DecompositionFit fitter;
  private final SparseEstimator sparse;
  private final SpectrumTest test;

  PaperSteps(
      Fid data,
      EstimatorSettings settings,
      DecompositionFit fitter,
      SparseEstimator sparse,
      SpectrumTest test) {
    this.data = data;
    this.axis = data.axis();
    this.settings = settings;
    this.fitter = fitter;
    this.sparse = sparse;
    this.test = test;
  }

  /** The algorithm as the paper gives it. Steps 4 and 5 repeat if cubic lines are allowed. */
  Decomposition run() {
    Decomposition model = new Decomposition(List.of(), data);
    if (settings.highestOrder() == 0) {
      return extend(model).orElse(model);
    }
    if (settings.lowestOrder() == 0) {
      Solution sinusoids = sparse.sureIr(data, ROUNDS); // 1. Estimate all lines as sinusoids.
      model = testSinusoids(sinusoids); // 2. Test the residual's spectrum around each.
    }
    model = lorentzians(model.candidates()); // 3. Estimate the rejected ones as Lorentzian lines.
    for (int order = 1; order < settings.highestOrder(); order++) {
      model = testOrder(model, order); // 4. Test the spectrum around each of those.
      model = raiseRejected(model, order); // 5. Search for the rejected ones' next decay term.
    }
    return model;
  }

  /** The model with the lines that its residual still holds, if there are any. */
  Optional<Decomposition> extend(Decomposition model) {
    List<TestedLine> all = new ArrayList<>(model.candidates());
    Fid rest = model.residual();
    Solution found =
        settings.highestOrder() == 0
            ? sparse.sureIr(rest, ROUNDS)
            : sparse.dSure(rest, List.of(), 1);
    for (TestedLine candidate : found.candidates()) {
      all.add(candidate.with(candidate.line().withOrder(settings.allowedOrder(1))));
    }
    List<TestedLine> kept = withinLimits(all);
    return kept.size() > model.size() ? Optional.of(fit(kept)) : Optional.empty();
  }

  /** Step 2: one sinusoid for each of SURE-IR's clusters, and the spectrum test. */
  private Decomposition testSinusoids(Solution found) {
    List<Cluster> clusters = AtomClusters.of(found.atoms(), axis.points());
    Decomposition model =
        fit(clusters.stream().map(cluster -> found.candidate(cluster.top())).toList());
    List<Neighbourhood> all = new ArrayList<>();
    for (Line line : model.lines()) {
      Atom atom = Atom.like(line, axis);
      Cluster own =
          Collections.min(clusters, Comparator.comparingDouble(near -> near.top().distance(atom)));
      all.add(Neighbourhood.of(line.frequency(), own.reach() / (Math.PI * axis.dwell()), axis));
    }
    return tested(model, 0, all);
  }

  /**
   * Step 3: D-SURE on the residual plus the rejected lines. The accepted sinusoids are refitted
   * alongside, since step 1 left them biased by their neighbours' misfit.
   */
  private Decomposition lorentzians(List<TestedLine> sinusoids) {
    List<Atom> accepted =
        sinusoids.stream()
            .filter(sinusoid -> !rejected(sinusoid))
            .map(sinusoid -> Atom.like(sinusoid.line(), axis))
            .toList();
    List<TestedLine> found = new ArrayList<>();
    for (TestedLine candidate : sparse.dSure(data, accepted, ROUNDS).candidates()) {
      Line line = candidate.line();
      double reach = Math.max(1 / axis.duration(), line.width() / 2);
      found.add(
          sinusoids.stream()
              .filter(earlier -> apart(earlier.line(), line) < reach)
              .min(Comparator.comparingDouble(earlier -> apart(earlier.line(), line)))
              .map(earlier -> line.order() == 0 ? earlier.with(line) : candidate.after(earlier))
              .orElse(candidate));
    }
    return fit(withinLimits(found));
  }

  /** Step 4. A class that is not allowed needs no test. */
  private Decomposition testOrder(Decomposition model, int order) {
    return isAllowed(order) ? tested(model, order, model.neighbourhoods()) : model;
  }

  /** Step 5: the bracketed search, for each line alone. */
  private Decomposition raiseRejected(Decomposition model, int order) {
    List<TestedLine> raised = new ArrayList<>();
    for (TestedLine candidate : model.candidates()) {
      Line line = candidate.line();
      if (line.order() == order && (!isAllowed(order) || rejected(candidate))) {
        Fid alone = fitter.withLines(model.residual(), List.of(line));
        line = DecaySearch.promote(alone, line, settings.orderAbove(order));
      }
      raised.add(candidate.with(line));
    }
    return raised.equals(model.candidates()) ? model : fit(raised);
  }

  private boolean isAllowed(int order) {
    return settings.allowedOrder(order) == order;
  }

  private Decomposition tested(Decomposition fitted, int order, List<Neighbourhood> all) {
    double[] power = SpectrumTest.periodogram(fitted.residual());
    Decomposition model = fitted;
    for (int j = 0; j < model.size(); j++) {
      if (model.line(j).order() == order) {
        Decision decision =
            test.run(power, axis, all.get(j), all)
                .about(model.line(j), settings.orderAbove(order), TEST_AFTER[order]);
        model = model.with(j, decision);
      }
    }
    return model;
  }

  /** Whether the last test found the line's model too simple. */
  private static boolean rejected(TestedLine candidate) {
    return candidate.decisions().get(candidate.decisions().size() - 1).passed();
  }

  /** The first lines, up to the most allowed in the band, and a fixed number outside it. */
  private List<TestedLine> withinLimits(List<TestedLine> candidates) {
    List<TestedLine> kept = new ArrayList<>();
    int[] counts = new int[2];
    for (TestedLine candidate : candidates) {
      int side = settings.band().contains(candidate.line().frequency()) ? 0 : 1;
      int most = side == 0 ? settings.maxLines() : EstimatorSettings.DEFAULTS.maxLines();
      if (counts[side]++ < most && kept.size() < axis.points() / 4) {
        kept.add(candidate);
      }
    }
    return kept;
  }

  private Decomposition fit(List<TestedLine> starts) {
    return fitter.fit(data, starts, ModelFit.CLOSE);
  }

  private double apart(Line a, Line b) {
    return Math.abs(axis.wrap(a.frequency() - b.frequency()));
  }
}
