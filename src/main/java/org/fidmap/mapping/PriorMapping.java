package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.fidmap.estimate.tied.Variable;
import org.fidmap.mapping.Clusters.Cluster;
import org.fidmap.mapping.Clusters.Sighting;
import org.fidmap.mapping.PooledFitter.Advice;
import org.fidmap.mapping.Template.Slot;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.prior.PriorTable;
import org.fidmap.scan.Parallel;

/** The passes of a fit with prior knowledge. */
final class PriorMapping {
  /** The strongest voxels settle the scan's first-order phase. */
  private static final int DELAY_VOTERS = 7;

  private PriorMapping() {}

  /** Fits voxels from their own samples alone. One a thread. */
  static Function<VoxelSignal, VoxelFit> independent(Plan plan, PriorTable table) {
    PriorFitter fitter = new PriorFitter(plan, table, anyDelay(plan, table), List.of());
    BlindFitter blind = new BlindFitter(plan);
    return signal ->
        fitter
            .fit(
                plan.skip() < 0 ? signal.withSkip(blind.baselineSamples(signal)) : signal,
                Advice.NONE)
            .fit();
  }

  /** Fits every voxel with its neighbours' help, and returns the names that all voxels share. */
  static Set<String> pooled(
      Survey survey, PriorTable table, Parallel parallel, List<VoxelFit> store) {
    Plan plan = survey.plan();
    Variable delay = commonDelay(survey, table);
    PooledMapping mapping = new PooledMapping(plan, parallel, store);
    mapping.fitAll(() -> new PriorFitter(plan, table, delay, List.of()));
    Set<String> names = new HashSet<>(table.names());
    List<Cluster> recurring = Strays.recurring(plan, store, names, List.of());
    List<Slot> extras = slots(plan, table, recurring);
    if (!extras.isEmpty()) {
      List<Integer> cells =
          recurring.stream()
              .flatMap(cluster -> cluster.sightings().stream())
              .map(Sighting::cell)
              .toList();
      mapping.refitAround(cells, () -> new PriorFitter(plan, table, delay, extras));
    }
    mapping.poolClasses(() -> new PriorFitter(plan, table, delay, extras));
    extras.forEach(slot -> names.add(slot.label().name()));
    return names;
  }

  /**
   * The strongest first, since a weak line cannot be tested beside a strong one that is missing.
   */
  private static List<Slot> slots(Plan plan, PriorTable table, List<Cluster> recurring) {
    List<Slot> unnamed =
        new ArrayList<>(
            Template.EMPTY
                .plus(recurring, plan.cells(), 0, new Namer(plan), plan.scales())
                .slots());
    unnamed.sort(Comparator.comparingDouble(slot -> -slot.peak().snr()));
    List<Label> labels =
        new ExtraLines(plan, table.names(), List.of())
            .labels(unnamed.stream().map(Slot::peak).toList());
    List<Slot> slots = new ArrayList<>();
    for (int k = 0; k < unnamed.size(); k++) {
      slots.add(new Slot(labels.get(k), unnamed.get(k).peak(), unnamed.get(k).share()));
    }
    return slots;
  }

  private static Variable anyDelay(Plan plan, PriorTable table) {
    Ties.Phase phase = Ties.of(plan.settings()).phase();
    boolean firstOrder =
        phase == Ties.Phase.FIRST_ORDER || (phase == Ties.Phase.FREE && table.firstOrderPhase());
    return firstOrder ? Ties.ANY_DELAY : Variable.fixed(0);
  }

  /**
   * A dead time is the same in every voxel. Weak voxels would pick the slope that suits their
   * noise, so each may only turn the outermost lines by a quarter turn from the strong ones' slope.
   */
  private static Variable commonDelay(Survey survey, PriorTable table) {
    Plan plan = survey.plan();
    Variable any = anyDelay(plan, table);
    double span = PriorPattern.of(plan, table).span();
    if (any.low() == any.high() || survey.samples().isEmpty() || span == 0) {
      return any;
    }
    PriorFitter fitter = new PriorFitter(plan, table, any, List.of());
    VoxelReader reader = new VoxelReader(plan);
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
