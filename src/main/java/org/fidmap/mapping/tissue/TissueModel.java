package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fidmap.estimate.spectral.SampledCarrier;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.survey.ScanModel;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.Numbers;

/**
 * A scan fitted with molecules.
 *
 * @param calibration absent where each voxel is fitted alone, with the shared terms as its own
 * @param firstPass present once the voxels have told each other of their decay
 */
record TissueModel(
    FitSetup setup,
    FieldPattern pattern,
    MoleculeModel molecules,
    Optional<ScanCalibration> calibration,
    Optional<FirstPass> firstPass,
    Optional<MoleculeCurves> curves)
    implements ScanModel {
  /** Noise alone may put β on its bound in this share of a scan's voxels. */
  private static final double CHANCE_SHARE = 0.1;

  /** The first fits of all cells, and the fields of β and γ that they give. */
  record FirstPass(FitPasses passes, DecayField field) {}

  static TissueModel of(
      FitSetup setup,
      FieldPattern pattern,
      TissueSignals signals,
      Optional<ScanCalibration> calibration) {
    MoleculeModel molecules =
        calibration
            .map(known -> MoleculeModel.calibrated(signals, setup.estimator().classes(), known))
            .orElseGet(
                () ->
                    MoleculeModel.uncalibrated(
                        signals, setup.estimator().classes(), MoleculeModel.LEAST_FLATNESS));
    MoleculeCurves curves =
        MoleculeCurves.empty(signals.nuisance(), carriers(molecules), setup.cells());
    return new TissueModel(
        setup, pattern, molecules, calibration, Optional.empty(), Optional.of(curves));
  }

  @Override
  public VoxelFitter fitter() {
    return new TissueFitter(this);
  }

  @Override
  public Set<String> names() {
    return molecules.outputs().rows().stream().map(Outputs.Row::name).collect(Collectors.toSet());
  }

  @Override
  public ScanModel learn(FitPasses passes, Parallel parallel) {
    DecayField field =
        new DecayField(
            setup.scan().grid(),
            setup.scan().frames(),
            cell -> TissueFitter.likelihood(passes.kept(cell)),
            cell -> TissueFitter.waterGamma(passes.kept(cell)),
            scanDecay(),
            molecules.signals().field());
    return new TissueModel(
        setup, pattern, molecules, calibration, Optional.of(new FirstPass(passes, field)), curves);
  }

  @Override
  public boolean refitsEveryCell() {
    return true;
  }

  @Override
  public Notes notes(ScanFit fit) {
    TimeAxis fitted = molecules.signals().fitted().band().axis();
    String shared =
        "Each molecule's shift and relative decay"
            + (molecules.signals().hasOwnMacromolecules()
                ? ", and the width of the macromolecules,"
                : ", and the spectrum of the macromolecules,");
    Notes notes =
        Notes.NONE
            .step(
                "The spectrum from 0.2 to 4.2 ppm was fitted with one phase, shift and decay polynomial a voxel, which allowed for a skewed or flat-topped distribution of B0; further terms and lines were added where tests asked for them.")
            .step(
                "Baseline, lipid and the tail of the water were modelled as broad lines with Gaussian priors whose strength the data set. Weak metabolites had heavy-tailed priors relative to the singlets; NAA, Cr, GPC, Glu and mI had none.")
            .step(
                shared
                    + (setup.isPooled()
                        ? " were estimated once, from the mean spectrum of the scan."
                        : " were fitted under Gaussian priors."));
    if (fitted.points() < molecules.signals().acquisition().axis().points()) {
      notes =
          notes.step(
              "The first "
                  + fitted.points()
                  + " samples were fitted, after which the signal had died.");
    }
    if (setup.inputs().water().isPresent()) {
      notes =
          notes.step(
              "The γ of the water reference informed each voxel's, as far as the two agreed.");
    }
    if (firstPass.isPresent()) {
      notes =
          notes.step(
              "β and γ had a prior from the "
                  + setup.neighbours()
                  + ", by Gaussian processes that allow for edges; amplitudes had no spatial prior.");
    }
    return notes
        .plus(floorWarning(fit))
        .step(
            "Uncertainties are posterior standard deviations, which include the baseline, the macromolecules, the shared estimates and any misfit in the residual.");
  }

  /** What is known of a cell's β and γ before its own samples are seen. */
  DecayPrior decayPrior(int cell) {
    return firstPass.map(first -> first.field().prior(cell)).orElseGet(this::scanDecay);
  }

  /** A β on its bound is no measurement, though its map looks like one. */
  private Notes floorWarning(ScanFit fit) {
    double floor = VoxelShape.leastBeta(molecules.signals());
    int fitted = 0;
    int onFloor = 0;
    for (VoxelFit voxel : fit.voxels()) {
      Optional<NamedLine> naa = voxel.line("NAA");
      fitted += naa.isPresent() ? 1 : 0;
      onFloor += naa.isPresent() && naa.get().line().beta() <= floor ? 1 : 0;
    }
    return onFloor <= CHANCE_SHARE * fitted
        ? Notes.NONE
        : Notes.NONE.warning(
            "In "
                + onFloor
                + " of "
                + fitted
                + " spectra β of NAA lies on its lower limit of "
                + Numbers.decimal(floor, 1)
                + " /s, because the lines have less wing than a Voigt shape allows. There β is no measurement, and γ is too low; the FWHM and ratios are less affected.");
  }

  private DecayPrior scanDecay() {
    return calibration
        .map(ScanCalibration::decay)
        .orElseGet(() -> DecayPrior.vague(molecules.signals().field()));
  }

  private static List<MoleculeCurves.Carrier> carriers(MoleculeModel molecules) {
    Set<String> broad =
        molecules.outputs().rows().stream()
            .filter(row -> row.role() == Role.BASELINE)
            .map(Outputs.Row::name)
            .collect(Collectors.toSet());
    List<MoleculeCurves.Carrier> carriers = new ArrayList<>();
    for (int j = 0; j < molecules.start().size(); j++) {
      String row = molecules.rowOfComponent().get(j);
      SampledCarrier carrier = (SampledCarrier) molecules.start().component(j).carrier();
      carriers.add(new MoleculeCurves.Carrier(row, broad.contains(row), carrier.fid()));
    }
    return carriers;
  }
}
