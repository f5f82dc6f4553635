package org.fidmap.mapping.tissue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.estimate.EstimatorSettings;
import org.fidmap.estimate.model.FreeLines;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.solve.ModelFit;
import org.fidmap.mapping.Role;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/** The fit of a scan's mean spectrum, in which all that its voxels share is free. */
final class MeanFit {
  /** The rows of the four singlets that free lines would fit. */
  private static final List<String> SINGLETS = List.of("NAA", "Cr", "Cho", "Cr2");

  private final MeanSpectrum mean;
  private final MoleculeFit fitted;

  private MeanFit(MeanSpectrum mean, MoleculeFit fitted) {
    this.mean = mean;
    this.fitted = fitted;
  }

  /** Absent if the mean has no signal. */
  static Optional<MeanFit> of(
      MeanSpectrum mean, TissueSignals signals, EstimatorSettings settings) {
    // The window holds the flatness that the voxels were fitted with.
    MoleculeModel molecules = MoleculeModel.uncalibrated(signals, settings.classes(), 0);
    MoleculeFit fitted = new MoleculeFit(molecules, Optional.empty(), settings);
    DecayPrior vague = DecayPrior.vague(signals.field());
    DecayPrior prior =
        new DecayPrior(
            mean.decay().beta(),
            mean.decay().gamma(),
            vague.betaVariance(),
            vague.gammaVariance(),
            0);
    fitted.load(mean.fid(), 0, mean.window(), mean.noise(), prior);
    if (!fitted.start()) {
      return Optional.empty();
    }
    fitted.fixClass(LineClass.VOIGT.order());
    fitted.settle();
    return Optional.of(new MeanFit(mean, fitted));
  }

  /** Lets tests add terms and lines. */
  void select() {
    fitted.run();
  }

  TissueSignals signals() {
    return fitted.molecules.signals();
  }

  /** Minus the log of the posterior density, to compare one basis with another. */
  double badness() {
    double variance = fitted.selection.noiseVariance();
    return signals().fitted().band().bins() * Math.log(variance) + fitted.fit.cost() / variance;
  }

  int clearSinglets(double sds) {
    return fitted.clearSinglets(sds);
  }

  /** The FWHM of NAA in ppm. */
  double width() {
    return fitted.fit.model().line(0).width() / signals().acquisition().mhz();
  }

  /** The energy of misfit and of extra lines other than lipid, over that of the metabolites. */
  double unexplained() {
    double extra =
        fitted.extras.rows().stream()
            .filter(row -> row.role() != Role.LIPID)
            .mapToDouble(row -> fitted.fit.energy(row.component()))
            .sum();
    return TissueRows.misfit(fitted, mean.noise()) + extra / fitted.metaboliteEnergy();
  }

  /** By how many noise variances the molecules fit better than four free singlets do. */
  double leadOverSinglets() {
    ModelFit fit = fitted.fit;
    Model molecules = fit.model();
    double cost = fit.cost();
    Model.Builder builder = new Model.Builder();
    for (Outputs.Row row : fitted.molecules.outputs().plus(fitted.extras.rows()).rows()) {
      if (SINGLETS.contains(row.name()) || row.component() >= fitted.selection.given()) {
        double[] values = row.terms().stream().mapToDouble(molecules::value).toArray();
        Line line =
            new Line(
                Math.max(values[0], fitted.scale() / 10),
                values[1],
                values[2],
                values[3],
                values[4]);
        FreeLines.add(builder, line, Set.of(LineClass.VOIGT), FreeLines.Range.ANY, fit.axis());
      }
    }
    fit.set(builder.build());
    fit.refine(ModelFit.ROUGH);
    double lead = (fit.cost() - cost) / fitted.selection.noiseVariance();
    fit.set(molecules);
    return lead;
  }

  /** What the fit settles, given the calibration with which the voxels of the mean were fitted. */
  ScanCalibration calibration(ScanCalibration earlier) {
    MoleculeModel molecules = fitted.molecules;
    Model model = fitted.fit.model();
    double scale = fitted.scale();
    Map<String, Double> shared = new HashMap<>(molecules.sharedValues(model, scale));
    shared.put(
        MoleculeModelBuilder.FLATNESS,
        earlier.shared().getOrDefault(MoleculeModelBuilder.FLATNESS, MoleculeModel.LEAST_FLATNESS)
            + model.value(molecules.shape().flatness));
    Population usual =
        molecules
            .healthy()
            .learned(
                molecules.amplitudes().stream()
                    .map(each -> model.value(each.term()) / scale)
                    .toList(),
                mean.amplitudes());
    DecayPrior decay =
        new DecayPrior(
            model.value(molecules.shape().beta),
            model.value(molecules.shape().gamma),
            mean.decay().betaVariance(),
            mean.decay().gammaVariance(),
            0);
    return new ScanCalibration(Map.copyOf(shared), usual, decay, mean.strengths(), systematic());
  }

  /** The covariance with the shared terms free, less that with them held, at a scale of 1. */
  private double[][] systematic() {
    Outputs outputs = fitted.molecules.outputs();
    ModelFit fit = fitted.fit;
    Model model = fit.model();
    double[][] covariance = outputs.covariance(model, fit.information(0));
    fit.set(fitted.molecules.withSharedHeld(model));
    double[][] held = outputs.covariance(fit.model(), fit.information(0));
    fit.set(model);
    double[] scales = new double[covariance.length];
    Arrays.setAll(scales, a -> outputs.isAmplitude(a) ? fitted.scale() : 1);
    for (int a = 0; a < covariance.length; a++) {
      for (int b = 0; b <= a; b++) {
        covariance[a][b] = (covariance[a][b] - held[a][b]) / scales[a] / scales[b];
      }
      covariance[a][a] = Math.max(0, covariance[a][a]);
    }
    return covariance;
  }
}
