package org.fidmap.mapping.voxel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fidmap.estimate.Estimate;
import org.fidmap.estimate.FittedLine;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelMeasures;
import org.fidmap.mapping.derived.Quantities;
import org.fidmap.mapping.naming.LineLabel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelSignal;
import org.fidmap.signal.Line;
import org.fidmap.text.Numbers;

/** Turns a voxel's estimate and labels into its result. */
final class VoxelFitBuilder {
  /** White noise exceeds this residual power near a line about once in ten thousand voxels. */
  private static final double POOR_QUALITY = 2.5;

  private final FitSetup setup;
  private final Quantities quantities;
  private final Optional<TiedRefit> ties;

  VoxelFitBuilder(FitSetup setup) {
    this.setup = setup;
    quantities = new Quantities(setup);
    Ties asked = Ties.of(setup.settings());
    ties =
        asked.any() && setup.inputs().prior().isEmpty()
            ? Optional.of(new TiedRefit(setup, asked))
            : Optional.empty();
  }

  /**
   * The result for an estimate of the original samples.
   *
   * @param shift the field shift in Hz; NaN if it is unknown, which leaves the ppm uncorrected
   */
  VoxelFit assemble(VoxelSignal signal, Estimate found, List<LineLabel> labels, double shift) {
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
      double ppm = setup.acquisition().ppm(line.frequency() - (Double.isNaN(shift) ? 0 : shift));
      reported[j] = setup.ppmRange().contains(ppm);
      if (reported[j]) {
        LineLabel label = labels.get(j);
        lines.add(
            new NamedLine(label.name(), label.role(), ppm, fitted, Double.NaN, label.multiplet()));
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
            signal.skip() * setup.acquisition().axis().dwell(),
            signal.water().isPresent() ? signal.water().get().water().amplitude() : Double.NaN);
    if (lines.isEmpty()) {
      return new VoxelFit(
          Status.EMPTY, "no line stands above the noise", measures, lines, List.of());
    }
    boolean poor = estimate.fitQuality() > POOR_QUALITY;
    String reason =
        poor
            ? "the residual near the lines has "
                + Numbers.decimal(Math.min(1e30, estimate.fitQuality()), 1)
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
