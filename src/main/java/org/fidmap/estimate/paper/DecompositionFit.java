package org.fidmap.estimate.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.Decision;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.sinusoid.LineFit;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;

/** Least-squares fits of models, by the joint fit that all methods share. One a thread. */
final class DecompositionFit {
  private static final int MOST_NEIGHBOURS = 4;

  /** Lines overlap within this many of their widths, where each width counts one bin more. */
  private static final double OVERLAP = 4;

  private final LineFit lineFit = new LineFit();
  private final ModelFit fit = lineFit.fit();

  /** The least noise variance to believe in these data. */
  double noiseFloor(Fid data) {
    return lineFit.start(data, List.of(), Band.NONE).kernel().noiseFloor();
  }

  /** Fits all lines at once. Of lines that would cancel each other, the weaker is given up. */
  Decomposition fit(Fid data, List<TestedLine> starts, double tolerance) {
    List<TestedLine> kept = new ArrayList<>(starts);
    while (refineCancels(data, kept.stream().map(TestedLine::line).toList(), tolerance)
        && kept.size() > 1) {
      kept.remove(weakerOfClosestPair());
    }
    for (int j = 0; j < kept.size(); j++) {
      kept.set(j, kept.get(j).with(fit.line(j)));
    }
    return new Decomposition(kept, lineFit.residual());
  }

  /** The residual with some lines added back. */
  Fid withLines(Fid residual, List<Line> lines) {
    List<Line> negated =
        lines.stream().map(line -> line.withAmplitude(-line.amplitude(), line.phase())).toList();
    lineFit.start(residual, negated, Band.NONE);
    return lineFit.residual();
  }

  /** The joint refinement that ends the method, with the noise and the bounds. */
  Estimate finish(Fid data, List<Line> starts, List<List<Decision>> decisions, Band gap) {
    lineFit.start(data, starts, gap).fitAmplitudes();
    fit.refineUnlessCancelling(ModelFit.EXACT);
    return fit.estimate(decisions);
  }

  /**
   * Refits a group of a model's lines from new starts, and leaves the others.
   *
   * @param starts one for each of the group; or one fewer, to remove its last line
   * @return nothing if the lines would cancel each other
   */
  Optional<Decomposition> refit(Decomposition model, List<Integer> group, List<Line> starts) {
    Fid data = withLines(model.residual(), group.stream().map(model::line).toList());
    if (refineCancels(data, starts, ModelFit.CLOSE) && starts.size() > 1) {
      return Optional.empty();
    }
    List<TestedLine> all = new ArrayList<>(model.candidates());
    for (int i = 0; i < starts.size(); i++) {
      all.set(group.get(i), all.get(group.get(i)).with(fit.line(i)));
    }
    if (starts.size() < group.size()) {
      all.remove((int) group.get(starts.size()));
    }
    return Optional.of(new Decomposition(all, lineFit.residual()));
  }

  /** The lines that overlap line j, most alike first, and last j itself. */
  static List<Integer> groupOf(Decomposition model, int j) {
    TimeAxis axis = model.residual().axis();
    List<Atom> atoms = model.lines().stream().map(line -> Atom.like(line, axis)).toList();
    Atom own = atoms.get(j);
    List<Integer> near = new ArrayList<>();
    for (int k = 0; k < model.size(); k++) {
      double widths = 2 * (own.rate() + atoms.get(k).rate()) + 4 * Math.PI / axis.points();
      if (k != j && own.distance(atoms.get(k)) < OVERLAP * widths) {
        near.add(k);
      }
    }
    near.sort(Comparator.comparingDouble(k -> -own.coherence(atoms.get(k), axis.points())));
    List<Integer> group = new ArrayList<>(near.subList(0, Math.min(MOST_NEIGHBOURS, near.size())));
    group.add(j);
    return group;
  }

  private boolean refineCancels(Fid data, List<Line> starts, double tolerance) {
    lineFit.start(data, starts, Band.NONE);
    if (starts.isEmpty()) {
      return false;
    }
    fit.fitAmplitudes();
    fit.refine(tolerance);
    return fit.cancels();
  }

  /** Lines cancel only where they are alike in shape and in size. */
  private int weakerOfClosestPair() {
    List<Atom> atoms = fit.lines().stream().map(line -> Atom.like(line, fit.axis())).toList();
    int weaker = atoms.size() - 1;
    double most = 0;
    for (int j = 0; j < atoms.size(); j++) {
      for (int k = 0; k < j; k++) {
        Atom a = atoms.get(j);
        Atom b = atoms.get(k);
        double share = 2 * Math.sqrt(a.energy() * b.energy()) / (a.energy() + b.energy());
        double closeness = share * share * a.coherence(b, fit.axis().points());
        if (closeness > most) {
          most = closeness;
          weaker = a.energy() < b.energy() ? j : k;
        }
      }
    }
    return weaker;
  }
}
