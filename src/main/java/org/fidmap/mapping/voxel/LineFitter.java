package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.TermEvidence;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.select.LineSelection;
import org.fidmap.estimate.select.SelectionRules;
import org.fidmap.estimate.select.StepwiseSelection;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.mapping.voxel.VoxelFitter.Evidence;
import org.fidmap.mapping.voxel.VoxelFitter.Outcome;

/**
 * Fits a voxel with lines: any that are given, then the template's, each tested where it is
 * expected, and then any others that the search finds. The template gives starts and places; every
 * value comes from the voxel's own samples. A line's tag is its component.
 */
abstract class LineFitter implements VoxelFitter {
  final FitSetup setup;
  final boolean pooled;
  final LineSelection selection = new LineSelection();
  final TemplateAssignment naming;
  final ExpectedLines expected;
  private final BaselineLength baseline;
  private final VoxelFitBuilder builder;

  /** A fitter for a template whose components are numbered after those of the given lines. */
  LineFitter(FitSetup setup, List<String> givenNames, LineTemplate template) {
    this.setup = setup;
    pooled = setup.isPooled();
    naming = new TemplateAssignment(setup, givenNames, template);
    expected = new ExpectedLines(setup, selection, naming);
    baseline = new BaselineLength(setup);
    builder = new VoxelFitBuilder(setup);
  }

  /**
   * Starts the selection and fits its first lines. Returns its rules, unless there is no signal.
   */
  abstract Optional<SelectionRules> start(VoxelSignal signal, Advice advice);

  /** Follows the search. */
  abstract void settle(VoxelSignal signal, SelectionRules rules);

  /** The last refinement, and the lines in the voxel's original samples. */
  abstract Estimate finish(VoxelSignal signal);

  /** The B0 shift in Hz that the finished lines give, or NaN. */
  abstract double shift(Estimate estimate);

  /** What the fit says of a line's decay terms, for the pooling. */
  abstract List<TermEvidence> terms(int j);

  @Override
  public Outcome fit(VoxelSignal read, Advice advice) {
    VoxelSignal signal = setup.skip() < 0 ? read.withSkip(baseline.samples(read)) : read;
    Optional<SelectionRules> rules = start(signal, advice);
    if (rules.isPresent()) {
      expected.addFromResidual(rules.get());
      if (search(rules.get())) {
        search(rules.get());
      }
      settle(signal, rules.get());
      expected.conclude();
    }
    List<Evidence> evidence = pooled ? evidence() : List.of();
    Estimate estimate = finish(signal);
    double shift = shift(estimate);
    List<LineLabel> labels = naming.labels(selection, estimate, shift);
    return new Outcome(assemble(signal, estimate, labels, shift), evidence);
  }

  /** The voxel's result, with a row for each line. */
  VoxelFit assemble(VoxelSignal signal, Estimate estimate, List<LineLabel> labels, double shift) {
    return builder.assemble(signal, estimate, labels, shift);
  }

  /** Selects among all lines. Returns whether a template's line has then left its limits. */
  private boolean search(SelectionRules rules) {
    Model before = selection.model();
    StepwiseSelection.run(selection, rules);
    return selection.model() != before && expected.addFromResidual(rules);
  }

  /**
   * One entry for each component. Given lines that share a class are one, numbered as the first.
   */
  private List<Evidence> evidence() {
    Model model = selection.model();
    Map<Integer, List<Integer>> byClass = new LinkedHashMap<>();
    for (int j = 0; j < model.size(); j++) {
      if (!selection.isFound(j)) {
        byClass.computeIfAbsent(model.component(j).group(), group -> new ArrayList<>()).add(j);
      }
    }
    List<Evidence> evidence = new ArrayList<>();
    for (List<Integer> lines : byClass.values()) {
      List<String> names = new ArrayList<>();
      for (int j : lines) {
        names.add(naming.label(selection.tag(j)).name());
      }
      int j = lines.get(0);
      boolean sure = j < selection.given() || expected.standsAlone(j) || expected.isRequired(j);
      evidence.add(new Evidence(selection.tag(j), names, model.order(j), sure, terms(j)));
    }
    return evidence;
  }

  /** Each decay term's evidence from a line's own samples; none if its class is not open. */
  final List<TermEvidence> ownTerms(int j) {
    int highest = selection.settings().highestOrder();
    boolean open = selection.model().group(selection.model().component(j).group()).isOpen();
    List<TermEvidence> terms = new ArrayList<>();
    for (int k = 1; k <= highest && open; k++) {
      terms.add(selection.fit().information(highest).decayTerm(j, k));
    }
    return terms;
  }
}
