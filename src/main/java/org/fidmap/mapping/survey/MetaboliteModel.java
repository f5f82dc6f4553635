package org.fidmap.mapping.survey;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.PriorPattern;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.NameWarnings;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.prior.KnownMetabolites;
import org.fidmap.mapping.prior.KnownResonance;
import org.fidmap.mapping.prior.MetaboliteSet;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.voxel.MetaboliteFitter;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.option.PriorOptions;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.text.Numbers;

/**
 * The known resonances that a scan of 31P, 2H or 13C shows, and the lines that they lack.
 *
 * @param delay the dead time in seconds that the phases show, beyond the time axis's
 * @param extras the other lines that several voxels have
 */
record MetaboliteModel(FitSetup setup, MetaboliteSet set, double delay, List<TemplateLine> extras)
    implements ScanModel {
  /** The share of amplitude lost in an undeclared dead time that is worth a warning. */
  private static final double NOTABLE_LOSS = 0.05;

  /** Fewer lines can be aligned by a wrong dead time too. */
  private static final int LINES_FOR_DEAD_TIME = 4;

  /** Blood's 2-phosphate lies above this shift, and is named if this share of clear Pi does. */
  private static final double BLOOD_PPM = 5.15;

  private static final double BLOOD_SHARE = 0.15;

  /** An amplitude in sd from which a line's shift means something. */
  private static final double CLEAR = 3;

  @Override
  public FieldPattern pattern() {
    return PriorPattern.of(setup, set);
  }

  @Override
  public VoxelFitter fitter() {
    return new MetaboliteFitter(setup, set, extras);
  }

  @Override
  public Set<String> names() {
    Set<String> names = new HashSet<>(set.names());
    extras.forEach(extra -> names.add(extra.label().name()));
    return names;
  }

  @Override
  public ScanModel learn(FitPasses passes, Parallel parallel) {
    List<Cluster> recurring =
        UnassignedLines.recurring(setup, passes.fits(), names(), List.of(), parallel.progress());
    MetaboliteModel learned =
        new MetaboliteModel(
            setup, set, delay, PriorModel.components(setup, set.names(), recurring));
    passes.fitAround(recurring, learned::fitter);
    return learned;
  }

  @Override
  public Notes notes(ScanFit fit) {
    List<String> unphased =
        set.metabolites().stream()
            .filter(KnownResonance::ownPhase)
            .map(KnownResonance::name)
            .toList();
    Notes notes =
        Notes.NONE
            .step(
                "The molecules of a spectrum shared one phase"
                    + (unphased.isEmpty() ? "" : " (except " + String.join(", ", unphased) + ")")
                    + ", with the first-order phase of a further dead time of "
                    + Numbers.decimal(1000 * delay, 2)
                    + " ms, for which amplitudes were not corrected.")
            .step(
                "Gaussian priors held each molecule's shift near its usual one and its FWHM near that of "
                    + set.names().get(0)
                    + ", and the residual was "
                    + (setup.settings().get(PriorOptions.NO_EXTRA_LINES) ? "not " : "")
                    + "searched for other lines.");
    List<String> split =
        set.metabolites().stream()
            .filter(one -> one.multiplet().members() > 1)
            .map(KnownResonance::name)
            .toList();
    if (!split.isEmpty()) {
      notes =
          notes.step(
              "Each multiplet ("
                  + String.join(", ", split)
                  + ") was reported as one line, with the summed amplitude and the width of a member.");
    }
    return notes
        .plus(foldWarning())
        .plus(deadTimeWarning())
        .plus(bloodWarning(fit))
        .plus(NameWarnings.of(setup, fit));
  }

  private Notes foldWarning() {
    List<String> folded =
        set.metabolites().stream()
            .filter(one -> KnownMetabolites.folds(one, setup.acquisition()) > 0)
            .map(KnownResonance::name)
            .toList();
    return folded.isEmpty()
        ? Notes.NONE
        : Notes.NONE.warning(
            "These molecules lie outside the scan's band, and were fitted and are reported where they fold in: "
                + String.join(", ", folded)
                + ".");
  }

  private static Notes bloodWarning(ScanFit fit) {
    int clear = 0;
    int alkaline = 0;
    for (VoxelFit voxel : fit.voxels()) {
      Optional<NamedLine> phosphate =
          voxel.line("Pi").filter(pi -> pi.line().amplitude() > CLEAR * pi.fit().sd().amplitude());
      clear += phosphate.isPresent() ? 1 : 0;
      alkaline += phosphate.filter(pi -> pi.ppm() > BLOOD_PPM).isPresent() ? 1 : 0;
    }
    return alkaline > BLOOD_SHARE * clear
        ? Notes.NONE.warning(
            "Pi lies above "
                + BLOOD_PPM
                + " ppm in "
                + alkaline
                + " of "
                + clear
                + " spectra that show it. If they hold blood, as in the heart, then Pi, PC and the pH are of its 2,3-DPG; fit with --prior 31p-heart.")
        : Notes.NONE;
  }

  private Notes deadTimeWarning() {
    double widest = set.metabolites().stream().mapToDouble(set::width).max().orElse(0);
    double loss = -Math.expm1(-Math.PI * widest * delay);
    if (loss < NOTABLE_LOSS || set.size() < LINES_FOR_DEAD_TIME) {
      return Notes.NONE;
    }
    double start = setup.acquisition().axis().start();
    return Notes.NONE.warning(
        "The phases suggest that the first sample was taken "
            + Numbers.decimal(1000 * (start + delay), 2)
            + " ms after the excitation, not "
            + Numbers.decimal(1000 * start, 2)
            + " ms. If so, amplitudes are up to "
            + Math.round(100 * loss)
            + "% too low; give the true time in seconds with --dead-time.");
  }
}
