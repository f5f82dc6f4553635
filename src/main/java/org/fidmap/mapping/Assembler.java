package org.fidmap.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.signal.Line;

/** Turns a voxel's estimate and labels into its result. */
final class Assembler {
  /** White noise exceeds this residual power near a line about once in ten thousand voxels. */
  private static final double POOR_QUALITY = 2.5;

  private final Plan plan;
  private final Quantities quantities;
  private final Optional<BlindTies> ties;

  Assembler(Plan plan) {
    this.plan = plan;
    quantities = new Quantities(plan);
    Ties asked = Ties.of(plan.settings());
    ties =
        asked.any() && plan.inputs().prior().isEmpty()
            ? Optional.of(new BlindTies(plan, asked))
            : Optional.empty();
  }

  /**
   * The result for an estimate of the original samples.
   *
   * @param shift the field shift in Hz; NaN if it is unknown, which leaves the ppm uncorrected
   */
  VoxelFit assemble(VoxelSignal signal, Estimate found, List<Label> labels, double shift) {
    Estimate tied = ties.isPresent() ? ties.get().refit(signal, found, labels) : found;
    // A scan with a baseline also has lines too weak to keep, which move the others as noise does.
    Estimate estimate = signal.skip() > 0 ? tied.countingMisfit() : tied;
    boolean[] reported = new boolean[labels.size()];
    List<NamedLine> lines = new ArrayList<>();
    double snr = 0;
    for (int j = 0; j < labels.size(); j++) {
      FittedLine fitted = estimate.lines().get(j);
      Line line = fitted.line();
      if (!Double.isFinite(line.amplitude() + line.frequency() + fitted.sd().amplitude())) {
        throw new ArithmeticException("a line is not finite");
      }
      double ppm = plan.acquisition().ppm(line.frequency() - (Double.isNaN(shift) ? 0 : shift));
      reported[j] = plan.ppmRange().contains(ppm);
      if (reported[j]) {
        lines.add(new NamedLine(labels.get(j).name(), labels.get(j).role(), ppm, fitted));
        snr = labels.get(j).role() == Role.BASELINE ? snr : Math.max(snr, estimate.snrs().get(j));
      }
    }
    lines.sort(Comparator.comparingDouble(NamedLine::ppm));
    VoxelMeasures measures =
        new VoxelMeasures(
            estimate.noiseSd(),
            snr,
            labels.isEmpty() ? Double.NaN : shift,
            estimate.fitQuality(),
            signal.skip() * plan.acquisition().axis().dwell(),
            signal.water().isPresent() ? signal.water().get().water().amplitude() : Double.NaN);
    if (lines.isEmpty()) {
      return new VoxelFit(
          Status.EMPTY, "no line stands above the noise", measures, lines, List.of());
    }
    boolean poor = estimate.fitQuality() > POOR_QUALITY;
    String reason =
        poor
            ? "the residual near the lines has "
                + Labels.decimal(Math.min(1e30, estimate.fitQuality()), 1)
                + " times the noise's power"
            : "";
    return new VoxelFit(
        poor ? Status.POOR_FIT : Status.OK,
        reason,
        measures,
        lines,
        quantities.of(estimate, labels, reported));
  }
}
