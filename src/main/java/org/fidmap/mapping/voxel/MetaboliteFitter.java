package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Covariance;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.prior.KnownResonance;
import org.fidmap.mapping.prior.MetaboliteSet;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Multiplet;

/**
 * Fits a voxel with known resonances as a table's lines are fitted, and reports each multiplet as
 * one row. One a thread.
 */
public final class MetaboliteFitter extends PriorFitter {
  private final MetaboliteSet set;
  private Optional<Trial> last = Optional.empty();

  /**
   * What a survey needs of a fit.
   *
   * @param estimate a line for each resonance of the set, then the extra lines
   * @param shift the B0 shift in Hz
   * @param delay the first-order phase, in seconds
   * @param misfit the residual's energy with the priors' penalty, in noise variances
   * @param gain the samples' energy less that misfit
   */
  public record Trial(Estimate estimate, double shift, double delay, double misfit, double gain) {}

  public MetaboliteFitter(FitSetup setup, MetaboliteSet set, List<TemplateLine> extras) {
    super(
        setup,
        set.lineNames(),
        axis ->
            set.model(
                setup.acquisition().withAxis(axis),
                setup.estimator().classes(),
                Math.max(setup.tolerances().widest(), 2 * set.width())),
        PriorPattern.of(setup, set),
        extras);
    this.set = set;
  }

  /** Fits a voxel from this B0 shift; absent if it holds only noise. */
  public Optional<Trial> trial(VoxelSignal signal, double shift) {
    fit(signal, Advice.at(shift));
    return last;
  }

  @Override
  Optional<SelectionRules> start(VoxelSignal signal, Advice advice) {
    selection.fit().weighPriors(signal.noiseVariance());
    last = Optional.empty();
    return super.start(signal, advice);
  }

  @Override
  VoxelFit assemble(VoxelSignal signal, Estimate members, List<LineLabel> found, double shift) {
    if (selection.given() == 0) {
      return super.assemble(signal, members, found, shift);
    }
    List<LineLabel> labels = new ArrayList<>();
    for (KnownResonance one : set.metabolites()) {
      labels.add(new LineLabel(one.name(), Role.METABOLITE, one.multiplet()));
    }
    for (LineLabel extra : found.subList(selection.given(), found.size())) {
      // A molecule that the survey did not meet is a metabolite all the same.
      boolean known =
          setup.names().entries().stream().anyMatch(entry -> entry.name().equals(extra.name()));
      labels.add(known ? new LineLabel(extra.name(), Role.METABOLITE) : extra);
    }
    Estimate rows = joined(members, labels, signal);
    double misfit = selection.fit().cost() / signal.noiseVariance();
    double gain = selection.data().energy() / signal.noiseVariance() - misfit;
    last = Optional.of(new Trial(rows, shift, delay(), misfit, gain));
    return super.assemble(signal, rows, labels, shift);
  }

  /** The estimate with one line for each label. A multiplet's members differ only by constants. */
  private Estimate joined(Estimate members, List<LineLabel> labels, VoxelSignal signal) {
    int[] firsts = new int[labels.size()];
    double[] scales = new double[labels.size()];
    List<Line> lines = new ArrayList<>();
    List<FittedLine> fitted = new ArrayList<>();
    List<Double> snrs = new ArrayList<>();
    int next = 0;
    for (int row = 0; row < labels.size(); row++) {
      Multiplet multiplet = labels.get(row).multiplet();
      firsts[row] = next;
      scales[row] = 1 / multiplet.share(0);
      Line first = members.lines().get(next).line();
      double offset = multiplet.offset(0);
      Line whole =
          new Line(
              first.amplitude() * scales[row],
              Math.IEEEremainder(first.phase() - 2 * Math.PI * delay() * offset, 2 * Math.PI),
              signal.original().axis().wrap(first.frequency() - offset),
              first.decays());
      lines.add(whole);
      fitted.add(members.lines().get(next));
      snrs.add(
          multiplet.members() == 1
              ? members.snrs().get(next)
              : Math.sqrt(Fid.of(signal.fid().axis(), multiplet.lines(whole)).energy())
                  / members.noiseSd());
      next += multiplet.members();
    }
    Covariance covariance = members.covariance().ofLines(lines, firsts, scales);
    return new Estimate(fitted, snrs, covariance, members.noiseSd(), members.fitQuality())
        .withValues(lines, covariance);
  }
}
