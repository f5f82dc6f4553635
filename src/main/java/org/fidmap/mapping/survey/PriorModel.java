package org.fidmap.mapping.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.estimate.model.Variable;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.FieldSearch;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.voxel.PriorFitter;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.option.PriorOptions;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/**
 * The lines of a prior-knowledge table, and those that it lacks.
 *
 * @param delay the first-order phase that a voxel may have
 * @param extras the lines that the table lacks and several voxels have
 */
public record PriorModel(
    FitSetup setup, PriorTable table, Variable delay, List<TemplateLine> extras)
    implements ScanModel {
  /** The strongest voxels settle the scan's first-order phase. */
  private static final int DELAY_VOTERS = 7;

  /** The model for a table that {@link PriorChecks#suit} has passed. */
  public static PriorModel of(Survey survey, PriorTable table) {
    FitSetup setup = survey.setup();
    Variable delay = setup.isPooled() ? commonDelay(survey, table) : anyDelay(setup, table);
    return new PriorModel(setup, table, delay, List.of());
  }

  @Override
  public FieldPattern pattern() {
    return PriorPattern.of(setup, table);
  }

  @Override
  public VoxelFitter fitter() {
    return new PriorFitter(setup, table, delay, extras);
  }

  @Override
  public Set<String> names() {
    Set<String> names = new HashSet<>(table.names());
    extras.forEach(extra -> names.add(extra.label().name()));
    return names;
  }

  @Override
  public ScanModel learn(FitPasses passes, Parallel parallel) {
    List<Cluster> recurring =
        UnassignedLines.recurring(setup, passes.fits(), names(), List.of(), parallel.progress());
    PriorModel learned =
        new PriorModel(setup, table, delay, components(setup, table.names(), recurring));
    passes.fitAround(recurring, learned::fitter);
    return learned;
  }

  @Override
  public Notes notes(ScanFit fit) {
    boolean searched = !setup.settings().get(PriorOptions.NO_EXTRA_LINES);
    return Notes.NONE
        .step(
            "The lines of the table kept its bounds and ties, and the residual was "
                + (searched ? "" : "not ")
                + "searched for others.")
        .plus(PriorChecks.notes(setup, table, fit));
  }

  /**
   * The strongest first, since a weak line cannot be tested beside a strong one that is missing.
   */
  static List<TemplateLine> components(
      FitSetup setup, List<String> names, List<Cluster> recurring) {
    List<TemplateLine> unnamed =
        new ArrayList<>(
            LineTemplate.EMPTY
                .plus(recurring, setup.cells(), 0, new PeakAssignment(setup), setup.tolerances())
                .components());
    unnamed.sort(Comparator.comparingDouble(component -> -component.peak().snr()));
    List<LineLabel> labels =
        PriorFitter.extraLabels(setup, names, unnamed.stream().map(TemplateLine::peak).toList());
    List<TemplateLine> components = new ArrayList<>();
    for (int k = 0; k < unnamed.size(); k++) {
      components.add(
          new TemplateLine(labels.get(k), unnamed.get(k).peak(), unnamed.get(k).share()));
    }
    return components;
  }

  private static Variable anyDelay(FitSetup setup, PriorTable table) {
    Ties.Phase phase = Ties.of(setup.settings()).phase();
    boolean firstOrder =
        phase == Ties.Phase.FIRST_ORDER || (phase == Ties.Phase.FREE && table.firstOrderPhase());
    return firstOrder ? Ties.ANY_DELAY : Variable.fixed(0);
  }

  /**
   * A dead time is the same in every voxel. Weak voxels would pick the slope that suits their
   * noise, so each may only turn the outermost lines by a quarter turn from the strong ones' slope.
   */
  private static Variable commonDelay(Survey survey, PriorTable table) {
    FitSetup setup = survey.setup();
    Variable any = anyDelay(setup, table);
    double span = PriorPattern.of(setup, table).span();
    if (any.low() == any.high() || survey.samples().isEmpty() || span == 0) {
      return any;
    }
    PriorFitter fitter = new PriorFitter(setup, table, any, List.of());
    FieldSearch search = new FieldSearch(setup, PriorPattern.of(setup, table));
    VoxelReader reader = new VoxelReader(setup);
    double[] delays =
        survey.samples().stream()
            .sorted(
                Comparator.comparingDouble(
                    sample -> -sample.peaks().stream().mapToDouble(Peak::strength).sum()))
            .limit(DELAY_VOTERS)
            .mapToDouble(
                sample ->
                    reader.with(
                        sample.cell(),
                        signal ->
                            fitter
                                    .fit(signal, Advice.at(search.shift(sample.cell())))
                                    .fit()
                                    .lines()
                                    .isEmpty()
                                ? Double.NaN
                                : fitter.delay(),
                        fault -> Double.NaN))
            .filter(Double::isFinite)
            .toArray();
    return delays.length == 0
        ? any
        : Variable.around(Quantiles.of(delays, 0.5), Math.min(any.high(), 0.25 / span));
  }
}
