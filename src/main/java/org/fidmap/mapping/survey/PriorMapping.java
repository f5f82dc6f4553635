package org.fidmap.mapping.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.fidmap.estimate.tied.Variable;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.PeakClusters.Detection;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.PooledMapping;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.mapping.voxel.BlindFitter;
import org.fidmap.mapping.voxel.ExtraLines;
import org.fidmap.mapping.voxel.PooledFitter.Advice;
import org.fidmap.mapping.voxel.PriorFitter;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Parallel;

/** The passes of a fit with prior knowledge. */
public final class PriorMapping {
  /** The strongest voxels settle the scan's first-order phase. */
  private static final int DELAY_VOTERS = 7;

  private PriorMapping() {}

  /** Fits voxels from their own samples alone. One a thread. */
  public static Function<VoxelSignal, VoxelFit> independent(FitSetup setup, PriorTable table) {
    PriorFitter fitter = new PriorFitter(setup, table, anyDelay(setup, table), List.of());
    BlindFitter blind = new BlindFitter(setup);
    return signal ->
        fitter
            .fit(
                setup.skip() < 0 ? signal.withSkip(blind.baselineSamples(signal)) : signal,
                Advice.NONE)
            .fit();
  }

  /** Fits every voxel with its neighbours' help, and returns the names that all voxels share. */
  public static Set<String> pooled(
      Survey survey, PriorTable table, Parallel parallel, List<VoxelFit> store) {
    FitSetup setup = survey.setup();
    Variable delay = commonDelay(survey, table);
    PooledMapping mapping = new PooledMapping(setup, parallel, store);
    mapping.fitAll(() -> new PriorFitter(setup, table, delay, List.of()));
    Set<String> names = new HashSet<>(table.names());
    List<Cluster> recurring = UnassignedLines.recurring(setup, store, names, List.of());
    List<TemplateLine> extras = components(setup, table, recurring);
    if (!extras.isEmpty()) {
      List<Integer> cells =
          recurring.stream()
              .flatMap(cluster -> cluster.detections().stream())
              .map(Detection::cell)
              .toList();
      mapping.refitAround(cells, () -> new PriorFitter(setup, table, delay, extras));
    }
    mapping.poolClasses(() -> new PriorFitter(setup, table, delay, extras));
    extras.forEach(component -> names.add(component.label().name()));
    return names;
  }

  /**
   * The strongest first, since a weak line cannot be tested beside a strong one that is missing.
   */
  private static List<TemplateLine> components(
      FitSetup setup, PriorTable table, List<Cluster> recurring) {
    List<TemplateLine> unnamed =
        new ArrayList<>(
            LineTemplate.EMPTY
                .plus(recurring, setup.cells(), 0, new PeakAssignment(setup), setup.tolerances())
                .components());
    unnamed.sort(Comparator.comparingDouble(component -> -component.peak().snr()));
    List<LineLabel> labels =
        new ExtraLines(setup, table.names(), List.of())
            .labels(unnamed.stream().map(TemplateLine::peak).toList());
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
                            fitter.fit(signal, Advice.NONE).fit().lines().isEmpty()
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
